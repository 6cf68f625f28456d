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
	Debug  bool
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
}

func checkProgram(ctx context.Context, program *code.Code) (*tree.Program, *check.Checker, error) {
	checker := check.New(ctx, library.Class)
	typed, err := checker.Program(program)
	if err == nil {
		err = flow.Check(typed)
	}
	return typed, checker, err
}

// Link applies a whole program to the initial environment.
func Link(ctx context.Context, program *code.Code, options Options) ([]byte, Stats, error) {
	var stats Stats
	target, err := targets.Find(options.Target)
	if err != nil {
		return nil, stats, err
	}
	start := time.Now()
	typed, checker, err := checkProgram(ctx, program)
	if stats.Check = time.Since(start); err != nil {
		return nil, stats, err
	}
	if options.Output == Java {
		text, err := unparse.Program(ctx, typed)
		stats.Generate = time.Since(start) - stats.Check
		return text, stats, err
	}
	if options.Output == Object || options.Output == Shared {
		file, im, err := cLibrary(ctx, target, typed, checker, options)
		if err == nil {
			stats.Generate, stats.Methods, stats.CodeBytes = time.Since(start)-stats.Check, len(im.Functions), len(im.Text)
		}
		return file, stats, err
	}
	// A program that runs nothing can only have been linked to look at its methods.
	keepAll := options.Tier == Direct || typed.Main == nil && len(typed.Statements.Body.List) == 0
	lowered, err := lower.Executable(ctx, typed, checker, lower.Options{Target: target, KeepAll: keepAll, Borrows: options.Borrows, CollectAlways: options.CollectAlways})
	if err != nil {
		return nil, stats, err
	}
	if options.Output == IR {
		text, err := printIR(ctx, target, lowered, options)
		stats.Generate = time.Since(start) - stats.Check
		return text, stats, err
	}
	bodies, err := compile(ctx, target, lowered, options)
	if err != nil {
		return nil, stats, err
	}
	entry := machine.Symbol(len(bodies))
	bodies = append(bodies, target.Start(lowered.Roots[0]))
	lowered.Symbols = append(lowered.Symbols, machine.SymbolInfo{Name: machine.LibraryPrefix + "start"})
	lowered.Roots = append(lowered.Roots, entry)
	im := image.New(target, lowered, bodies)
	if err := elf.Place(im); err != nil {
		return nil, stats, err
	}
	var output []byte
	if options.Output == Listing {
		output = im.Listing()
	} else {
		output = elf.Executable(im, entry)
	}
	stats.Generate, stats.Methods, stats.CodeBytes = time.Since(start)-stats.Check, len(im.Functions), len(im.Text)
	return output, stats, nil
}
