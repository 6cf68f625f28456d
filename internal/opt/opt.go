// Package opt is the -O2 tier's optimiser: passes over SSA, and the order in which a
// program's functions go through them. It asks a target only what it can do.
//
// Functions go through the early passes callees first, so that what is inlined is already
// simple. The whole program then loses its unused functions and parameters, and what is
// left goes through the late passes. Functions are worked on in parallel, but each
// depends only on finished ones, so the result does not depend on the number of cores.
package opt

import (
	"context"
	"fmt"
	"sync"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/parallel"
	"github.com/jrlink/jrlink/internal/ssa"
)

// pass is a transformation. It reports whether it has left anything for simplify to do.
type pass struct {
	name string
	run  func(*unit) bool
}

// Each pass leaves no dead values, and the counts of uses right.
var (
	earlyPasses = []pass{
		{"simplify", simplify},
		{"tailcalls", loopTailCalls},
		{"inline", inline},
		{"thread", threadJumps},
	}
	latePasses = []pass{
		{"trim", followTrimming},
		{"rotate", rotateLoops},
		{"ranges", applyRanges},
		{"hoist", hoistInvariants},
		{"version nests", versionNests},
		{"version loops", versionInnerLoops},
		{"ranges and indices", applyRangesLast},
		{"select", convertToSelects},
		{"divide", expandDivisions},
		{"instructions", selectInstructions},
	}
)

// Options are the choices of one optimisation.
type Options struct {
	Target machine.Target
	// Check verifies each function after each pass.
	Check bool
}

// program is what the passes may know of functions other than their own.
type program struct {
	Options
	*machine.Program
	funcs   []*ssa.Func // by symbol; nil for data, and for functions that are left to the direct tier
	summary []summary   // by symbol
}

// unit is one function being optimised.
type unit struct {
	*ssa.Func
	*program
	// Reused from pass to pass, to save allocation.
	table  valueTable
	memory memory
	known  facts
}

// Optimise calls finish with each function that the program needs, in parallel; workers
// are as for parallel.For. The function is nil if it is a stub, or too irregular to optimise.
func Optimise(ctx context.Context, source *machine.Program, options Options, newWorker func() func(machine.Symbol, *ssa.Func) error) error {
	p := &program{Options: options, Program: source, funcs: make([]*ssa.Func, len(source.Symbols))}
	// Each worker of a stage takes over the tables of one from the stage before.
	var units []*unit
	var taken int
	var mutex sync.Mutex
	takeUnit := func() *unit {
		mutex.Lock()
		defer mutex.Unlock()
		if taken++; taken > len(units) {
			units = append(units, &unit{program: p})
		}
		return units[taken-1]
	}
	for _, level := range p.summarise() {
		err := parallel.For(ctx, len(level), func() func(int) error {
			u := takeUnit()
			return func(i int) error { return u.early(level[i]) }
		})
		taken = 0
		if err != nil {
			return err
		}
	}
	needed := p.needed()
	p.trimParameters(needed)
	return parallel.For(ctx, len(needed), func() func(int) error {
		u, finish := takeUnit(), newWorker()
		return func(i int) error {
			if u.Func = p.funcs[needed[i]]; u.Func != nil {
				if err := u.run(latePasses, p.funcs); err != nil {
					return err
				}
			}
			if !p.Check {
				p.funcs[needed[i]] = nil // only verifying looks at other functions now
			}
			return finish(needed[i], u.Func)
		}
	})
}

func (u *unit) early(s machine.Symbol) error {
	if u.Symbols[s].Stub != nil {
		return nil
	}
	if u.Func = ssa.Build(u.Symbols[s].Func); u.Func == nil {
		return nil
	}
	u.RemoveDeadValues()
	if err := u.verify("building", nil); err != nil {
		return err
	}
	err := u.run(earlyPasses, nil)
	u.Analyse()
	size := ssa.Size(u.Blocks)
	// Each inlining takes time in proportion to the IDs, however few are still in use.
	if err == nil && size <= onlyCallSize && u.ValueIDs > 10*size+100 {
		u.Func = u.Renumbered()
	}
	u.funcs[s], u.summary[s].size = u.Func, size
	return err
}

func (u *unit) run(passes []pass, callees []*ssa.Func) error {
	for _, p := range passes {
		// A second round finds what the first one's folding of a loop has exposed.
		for name, again, round := p.name, p.run(u), 0; ; name, again, round = "simplify", simplify(u), round+1 {
			if err := u.verify(name, callees); err != nil {
				return err
			}
			if !again || round == 2 {
				break
			}
		}
	}
	return nil
}

func (u *unit) verify(after string, callees []*ssa.Func) error {
	if !u.Check {
		return nil
	}
	if err := u.Verify(callees); err != nil {
		return fmt.Errorf("internal error in %s after %s: %w", u.Symbols[u.Symbol].Name, after, err)
	}
	return nil
}
