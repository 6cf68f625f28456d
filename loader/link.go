package loader

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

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
	Executable Output = iota // a static ELF program
	Listing                  // its machine code, as text that may change between releases
	Java                     // the program's Code, as Java source
	IR                       // its methods in the optimiser's SSA form, as text that may change between releases
	Object                   // a relocatable ELF object, whose public methods C can call
	Shared                   // the same as a shared library, for amd64 only
	// Component is the output of a partial link: a .jrb file that has the client's name and version
	// and imports nothing. Code is stored evaluated; any other result, such as a function that awaits
	// more arguments, is stored as the client and its arguments so far. No target or tier applies.
	Component
)

var linkOutputs = [...]link.Output{
	Executable: link.Executable, Listing: link.Listing, Java: link.Java, IR: link.IR, Object: link.Object, Shared: link.Shared,
}

// Tier is a way of generating code.
type Tier uint8

// The tiers.
const (
	Optimising = Tier(link.Optimising) // -O2: the fastest code
	Direct     = Tier(link.Direct)     // -O0: the fastest link
)

// LinkOptions are the choices of one link. The zero value makes an optimised amd64 executable.
type LinkOptions struct {
	Target string // "amd64" or "sparc"
	Output Output
	Tier   Tier
	Debug  bool   // add DWARF line tables and frame information; the machine code stays the same
	Stats  *Stats // if not nil, it is filled in, as far as the link got; measuring slows a link a little
	// Progress, if not nil, is told as each stage begins, in words that may change between releases.
	Progress func(stage string)

	// Name is that of an Object or a Shared library, which gets a function NAME_trap. The default is "jrlink".
	Name   string
	Header io.Writer // if not nil, it gets their C header
}

func (o *LinkOptions) progress(stage string) {
	if o.Progress != nil {
		o.Progress(stage)
	}
}

// Link applies the client to the arguments, in order, and returns the program that results.
// An argument is a *codevalue.Component, a codevalue.Code, an integer, a float, a bool, a
// string, or a slice or array of these.
func (l *Loader) Link(ctx context.Context, options LinkOptions, client *codevalue.Component, arguments ...any) ([]byte, error) {
	options.progress("running meta-code")
	var spent tally
	defer spent.fill(options.Stats)
	if options.Output > Component || options.Tier > Direct {
		return nil, fmt.Errorf("unknown output %d or tier %d", options.Output, options.Tier)
	}
	unit, values, err := l.admitted(client, arguments)
	if err != nil {
		return nil, err
	}
	spent.client = unit
	measured := options.Stats != nil
	if options.Output == Component {
		return l.stage(ctx, unit, values, measured, &spent)
	}
	library.Preload()
	evaluate := l.engine.Evaluate
	if measured {
		evaluate = l.engine.Profile
	}
	if spent.program, spent.usage, err = evaluate(ctx, unit, values); err != nil {
		return nil, err
	}
	options.progress("checking and generating code")
	var output, header []byte
	output, spent.generated, err = link.Link(ctx, spent.program, link.Options{
		Target:        options.Target,
		Output:        linkOutputs[options.Output],
		Tier:          link.Tier(options.Tier),
		Debug:         options.Debug,
		Attribute:     measured,
		Name:          options.Name,
		Header:        &header,
		Check:         os.Getenv("JRLINK_CHECK") != "",
		CollectAlways: os.Getenv("JRLINK_COLLECT_ALWAYS") != "",
	})
	if err != nil {
		return nil, err
	}
	if options.Header != nil {
		if _, err := options.Header.Write(header); err != nil {
			return nil, fmt.Errorf("cannot write the header: %w", err)
		}
	}
	return output, nil
}

// evaluate returns the Code of the whole program.
func (l *Loader) evaluate(ctx context.Context, client *codevalue.Component, arguments []any) (*code.Code, error) {
	unit, values, err := l.admitted(client, arguments)
	if err != nil {
		return nil, err
	}
	program, _, err := l.engine.Evaluate(ctx, unit, values)
	return program, err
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
