// Package link turns a program's Code into machine code and files.
package link

import (
	"context"
	"time"

	"github.com/jrlink/jrlink/internal/check"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/elf"
	"github.com/jrlink/jrlink/internal/flow"
	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/library"
	"github.com/jrlink/jrlink/internal/lower"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/targets"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/unparse"
)

// Output is what a link produces.
type Output uint8

// The outputs.
const (
	Executable Output = iota
	Listing
	Java
	IR
	Object
	Shared
)

// Tier is a way of generating code.
type Tier uint8

// The tiers.
const (
	Optimising Tier = iota
	Direct
)

// Options are the choices of one link.
type Options struct {
	Target string // "" is the default
	Output Output
	Tier   Tier
	Debug  bool // adds DWARF to an Executable, an Object or a Shared library
	// Attribute asks for Stats.Bytes.
	Attribute bool
	// Check verifies the optimiser's work after each pass, and each register allocation.
	Check bool
	// CollectAlways makes the program collect garbage at every allocation, for tests.
	CollectAlways bool
	// Borrows generates code that would also work on arrays lent by a host.
	Borrows bool
	// Name is that of an Object or a Shared library, and Header, unless it is nil, gets its C header.
	Name   string
	Header *[]byte
}

// Stats say where a link's time and code went.
type Stats struct {
	Check, Generate time.Duration
	Methods         int
	CodeBytes       int
	// Bytes divides CodeBytes among the files that the code came from, with nil for the run-time
	// library and for Code that has no source.
	Bytes map[*source.File]int
}

// linker is a link whose program has been checked.
type linker struct {
	Options
	target  machine.Target
	program *tree.Program
	library lower.Library
}

func newLinker(ctx context.Context, target machine.Target, program *code.Code, options Options) (*linker, error) {
	checker := check.New(ctx, library.Class)
	typed, err := checker.Program(program)
	if err == nil {
		err = flow.Check(typed)
	}
	return &linker{options, target, typed, checker}, err
}

func (l *linker) lowering() lower.Options {
	return lower.Options{Target: l.target, Borrows: l.Borrows, CollectAlways: l.CollectAlways, Describe: l.Debug || l.Attribute}
}

// Link applies a whole program to the initial environment.
func Link(ctx context.Context, program *code.Code, options Options) ([]byte, Stats, error) {
	var stats Stats
	target, err := targets.Find(options.Target)
	if err != nil {
		return nil, stats, err
	}
	start := time.Now()
	l, err := newLinker(ctx, target, program, options)
	if stats.Check = time.Since(start); err != nil {
		return nil, stats, err
	}
	output, im, err := l.generate(ctx)
	if err != nil {
		return nil, stats, err
	}
	if stats.Generate = time.Since(start) - stats.Check; im != nil {
		stats.Methods, stats.CodeBytes = len(im.Functions), len(im.Text)
		if options.Attribute {
			stats.Bytes = im.BytesBySource()
		}
	}
	return output, stats, nil
}

// generate returns the output, and its image if it is made of machine code.
func (l *linker) generate(ctx context.Context) (output []byte, im *image.Image, err error) {
	switch l.Output {
	case Java:
		output, err = unparse.Program(ctx, l.program)
	case IR:
		output, err = l.printIR(ctx)
	case Listing:
		if im, _, err = l.process(ctx); err == nil {
			output = im.Listing()
		}
	case Executable:
		return l.executable(ctx)
	case Object, Shared:
		return l.cLibrary(ctx)
	}
	return output, im, err
}

func (l *linker) lowerProcess(ctx context.Context) (*machine.Program, error) {
	options := l.lowering()
	// A program that runs nothing can only have been linked to look at its methods.
	options.KeepAll = l.Tier == Direct || l.program.Main == nil && len(l.program.Statements.Body.List) == 0
	return lower.Executable(ctx, l.program, l.library, options)
}

// process returns the placed image of a program that is to run as a process, and its entry point.
func (l *linker) process(ctx context.Context) (*image.Image, machine.Symbol, error) {
	lowered, err := l.lowerProcess(ctx)
	if err != nil {
		return nil, 0, err
	}
	bodies, err := l.compile(ctx, lowered)
	if err != nil {
		return nil, 0, err
	}
	entry, start := machine.Symbol(len(bodies)), l.target.Start(lowered.Roots[0])
	start.Description = l.target.Platform().Debugging.Outermost()
	lowered.Symbols = append(lowered.Symbols, machine.SymbolInfo{Name: machine.LibraryPrefix + "start"})
	lowered.Roots = append(lowered.Roots, entry)
	im := image.New(l.target, lowered, append(bodies, start))
	return im, entry, elf.Place(im)
}

func (l *linker) executable(ctx context.Context) ([]byte, *image.Image, error) {
	if err := check.Runnable(l.program); err != nil {
		return nil, nil, err
	}
	im, entry, err := l.process(ctx)
	if err != nil {
		return nil, nil, err
	}
	return elf.Executable(im, entry, l.Debug), im, nil
}
