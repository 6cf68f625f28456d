package loader

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/library"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/loader/internal/sandbox"
)

// Output is what a link produces.
type Output uint8

// The outputs.
const (
	Executable = Output(link.Executable) // a static ELF program
	Listing    = Output(link.Listing)    // its machine code, as text
	Java       = Output(link.Java)       // the program's Code, as Java source
	IR         = Output(link.IR)         // its methods in the optimiser's SSA form, as text that may change between releases
	Object     = Output(link.Object)     // a relocatable ELF object, whose public methods C can call
	Shared     = Output(link.Shared)     // the same as a shared library, for amd64 only
)

// Tier is a way of generating code.
type Tier uint8

// The tiers.
const (
	Optimising = Tier(link.Optimising) // -O2: the fastest code
	Direct     = Tier(link.Direct)     // -O0: the fastest link
)

// LinkOptions are the choices of one link. The zero value makes an optimised amd64 executable.
type LinkOptions struct {
	Target string
	Output Output
	Tier   Tier
	Stats  *Stats // if not nil, it is filled in

	// Name is that of an Object or a Shared library, which gets a function NAME_trap. The default is "jrlink".
	Name   string
	Header *[]byte // if not nil, it is set to their C header
}

// Stats say where a link's time, fuel and code went.
type Stats struct {
	Prepare  time.Duration // compiling meta-code for this machine, or reading it from the cache
	Meta     time.Duration // running it, and reading the Code that it built
	Check    time.Duration // type checking
	Generate time.Duration // generating the output

	Fuel        int64
	MetaBytes   int64
	Combinators int64
	Methods     int
	CodeBytes   int
}

// Link applies the client to the arguments, in order, and returns the program that results.
// An argument is a *codevalue.Component, a codevalue.Code, an integer, a float, a bool, a
// string, or a slice or array of these.
func (l *Loader) Link(ctx context.Context, options LinkOptions, client *codevalue.Component, arguments ...any) ([]byte, error) {
	if options.Output == Component {
		return l.stage(ctx, options.Stats, client, arguments)
	}
	if options.Output > Shared || options.Tier > Direct {
		return nil, fmt.Errorf("unknown output %d or tier %d", options.Output, options.Tier)
	}
	library.Preload()
	program, usage, err := l.evaluate(ctx, client, arguments)
	if err != nil {
		return nil, err
	}
	output, stats, err := link.Link(ctx, program, link.Options{
		Target:        options.Target,
		Output:        link.Output(options.Output),
		Tier:          link.Tier(options.Tier),
		Name:          options.Name,
		Header:        options.Header,
		Check:         os.Getenv("JRLINK_CHECK") != "",
		CollectAlways: os.Getenv("JRLINK_COLLECT_ALWAYS") != "",
	})
	if err != nil {
		return nil, err
	}
	if options.Stats != nil {
		*options.Stats = Stats{
			Prepare: usage.Prepare, Meta: usage.Run, Check: stats.Check, Generate: stats.Generate,
			Fuel: usage.Fuel, MetaBytes: usage.Memory, Combinators: program.Size(),
			Methods: stats.Methods, CodeBytes: stats.CodeBytes,
		}
	}
	return output, nil
}

// evaluate returns the Code of the whole program.
func (l *Loader) evaluate(ctx context.Context, client *codevalue.Component, arguments []any) (*code.Code, sandbox.Usage, error) {
	unit, values, err := l.admitted(client, arguments)
	if err != nil {
		return nil, sandbox.Usage{}, err
	}
	return l.engine.Evaluate(ctx, unit, values)
}

// admitted returns a link's inputs, once they have met the loader's trusted keys and its lock.
func (l *Loader) admitted(client *codevalue.Component, arguments []any) (*jrb.Unit, []sandbox.Argument, error) {
	unit, values, err := l.inputs(client, arguments)
	if err == nil {
		err = l.policy.admit(unit, values)
	}
	return unit, values, err
}

func (l *Loader) inputs(client *codevalue.Component, arguments []any) (*jrb.Unit, []sandbox.Argument, error) {
	unit, err := l.linkable(client)
	if err != nil {
		return nil, nil, err
	}
	values := make([]sandbox.Argument, len(arguments))
	for i, argument := range arguments {
		if values[i], err = l.argument(argument, 0); err != nil {
			return nil, nil, fmt.Errorf("argument %d: %w", i+1, err)
		}
	}
	return unit, values, nil
}

// linkable returns a component with its imports found, as Open leaves it and Compile does not.
func (l *Loader) linkable(c *codevalue.Component) (*jrb.Unit, error) {
	unit := unwrap(c)
	if unit == nil {
		return nil, errors.New("the component is empty")
	}
	if len(unit.Resolved) == len(unit.Imports) {
		return unit, nil
	}
	private := *unit
	return &private, l.newFinder().resolve(&private)
}
