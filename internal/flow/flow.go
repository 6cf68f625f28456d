// Package flow owns the rules that follow control through a typed program: definite
// assignment, reachability, and the order in which classes are initialised.
package flow

import (
	"github.com/jrlink/jrlink/internal/bitset"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// state is what is known at a point. The zero state is that after a jump, and is the
// identity of join.
type state struct {
	// doubts has 2v if variable v may be unassigned, and 2v+1 if it is final and may be assigned.
	doubts bitset.Set
	alive  bool
}

func (s state) join(t state) state { return state{s.doubts.Union(t.doubts), s.alive || t.alive} }

// exits collects the states at the jumps to one target. The yields of a boolean leave
// their state when false in continues.
type exits struct{ breaks, continues state }

type analysis struct {
	state
	errors diag.List

	exits  []exits
	blanks map[*tree.Field]int // in a class's Init, the numbers of its blank final fields
	// declared is above the number of every local that has been declared so far.
	declared int
	// finals holds the assignments to final variables that a loop might yet repeat.
	finals []assignment
}

type assignment struct {
	variable int
	name     string
	at       tree.Place
}

// Check checks the flow of every method of a well-typed program.
func Check(p *tree.Program) error {
	a := &analysis{}
	for _, c := range p.Classes {
		a.class(c)
	}
	a.method(p.Statements)
	return a.errors.Err()
}

func (a *analysis) errorf(at tree.Place, format string, args ...any) {
	if !a.errors.Full() {
		a.errors = append(a.errors, at.Errorf(format, args...))
	}
}

func (a *analysis) begin(m *tree.Method) {
	a.state, a.declared, a.finals, a.blanks = state{alive: true}, len(m.Params), a.finals[:0], nil
	a.exits = append(a.exits[:0], make([]exits, m.Targets)...)
}

func (a *analysis) method(m *tree.Method) {
	if m.Body == nil {
		return
	}
	a.begin(m)
	if a.statement(m.Body); a.alive && m.Result != types.Void {
		a.errorf(m.Body.End, "missing return statement")
	}
}

func (a *analysis) class(c *tree.Class) {
	a.begin(c.Init)
	a.blanks = map[*tree.Field]int{}
	for _, f := range c.Fields {
		if f.Blank {
			v := c.Init.Locals + len(a.blanks)
			a.blanks[f] = v
			a.unassign(v)
		}
	}
	for _, s := range c.Init.Body.List {
		if a.statement(s); !a.alive {
			a.errorf(s.Place(), "an initialiser must be able to complete normally")
			a.alive = true
		}
	}
	for _, f := range c.Fields {
		if f.Blank {
			a.read(a.blanks[f], f.Name, f.At)
		}
	}
	for _, m := range c.Methods {
		a.method(m)
	}
}

func (a *analysis) unassign(v int) { a.doubts = a.doubts.With(2*v, true).With(2*v+1, false) }

func (a *analysis) read(v int, name string, at tree.Place) {
	if a.doubts.Has(2 * v) {
		a.errorf(at, "variable %s might not have been initialized", name)
		a.doubts = a.doubts.With(2*v, false)
	}
}

func (a *analysis) assign(v int, name string, final bool, at tree.Place) {
	a.doubts = a.doubts.With(2*v, false)
	if !final {
		return
	}
	if a.doubts.Has(2*v + 1) {
		a.errorf(at, "variable %s might already have been assigned", name)
		return
	}
	a.doubts = a.doubts.With(2*v+1, true)
	a.finals = append(a.finals, assignment{v, name, at})
}

// loopStart is what repeat must know of the start of a loop.
type loopStart struct{ finals, declared int }

func (a *analysis) startLoop() loopStart { return loopStart{len(a.finals), a.declared} }

// repeat checks, where a loop goes round again, that it has not assigned a final
// variable from outside it.
func (a *analysis) repeat(start loopStart) {
	kept := a.finals[:start.finals]
	for _, f := range a.finals[start.finals:] {
		switch {
		case f.variable >= start.declared && f.variable < a.declared:
		case a.doubts.Has(2*f.variable + 1):
			a.errorf(f.at, "variable %s might be assigned in loop", f.name)
		default:
			kept = append(kept, f)
		}
	}
	a.finals = kept
}
