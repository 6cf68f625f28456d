package opt

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// summary is what callers may know of a function.
type summary struct {
	// level is above that of every function that it calls, except those that call it back.
	level    int
	writes   regions // with all that it calls
	calls    int     // how many places call it
	raw      bool    // it writes raw memory
	collects bool    // it shows the collector the registers of its callers, so needs a frame of its own
	// root says that its signature must stay, as it is not only called by optimised code.
	root    bool
	trimmed bool // it has lost parameters, or arguments
	size    int  // after the early passes

	number int // during summarise: one more than its place on the stack, or finished
}

const finished = 1 << 60

// summarise fills in the summaries, and returns the functions that can be reached, by level.
// It is Tarjan's algorithm; the functions of a cycle share a level.
func (p *program) summarise() (levels [][]machine.Symbol) {
	p.summary = make([]summary, len(p.Symbols))
	var stack []machine.Symbol
	var visit func(machine.Symbol) int
	visit = func(s machine.Symbol) int {
		own := &p.summary[s]
		if own.number != 0 {
			return own.number
		}
		stack = append(stack, s)
		own.number = len(stack)
		lowest := own.number
		p.scan(s, func(callee machine.Symbol, returns bool) {
			lowest = min(lowest, visit(callee))
			if other := &p.summary[callee]; returns && other.number == finished {
				own.level, own.writes = max(own.level, other.level+1), own.writes|other.writes
			}
		})
		if lowest < own.number {
			return lowest
		}
		cycle := stack[own.number-1:]
		stack = stack[:own.number-1]
		for _, member := range cycle {
			own.level, own.writes = max(own.level, p.summary[member].level), own.writes|p.summary[member].writes
		}
		for _, member := range cycle {
			other := &p.summary[member]
			other.level, other.writes, other.number = own.level, own.writes, finished
		}
		for len(levels) <= own.level {
			levels = append(levels, nil)
		}
		levels[own.level] = append(levels[own.level], cycle...)
		return finished
	}
	for _, s := range append([]machine.Symbol{p.StackOverflow}, p.Roots...) {
		p.summary[s].root = true
		visit(s)
	}
	return levels
}

// scan notes what a function's own instructions do, and reports each function that it names.
func (p *program) scan(s machine.Symbol, names func(callee machine.Symbol, returns bool)) {
	f, own := p.Symbols[s].Func, &p.summary[s]
	if f == nil { // a stub
		own.writes = everywhere
		return
	}
	for i := range f.Code {
		switch in := &f.Code[i]; {
		case in.Op == machine.Call:
			p.summary[f.Calls[in.Aux].Callee].calls++
			names(machine.Symbol(f.Calls[in.Aux].Callee), true)
		case in.Op.IsCheck():
			p.summary[in.Aux].root = true
			names(machine.Symbol(in.Aux), false)
		case in.Op == machine.SpillRegisters:
			own.collects = true
		case in.Op == machine.Syscall, in.Op == machine.Store && in.Region == machine.Anywhere:
			own.raw, own.writes = true, everywhere
		case in.Op == machine.Store:
			own.writes |= written(in.Region)
		}
	}
}

// needed returns the functions that can still be reached, now that some calls are gone.
func (p *program) needed() []machine.Symbol {
	var list []machine.Symbol
	seen := make([]bool, len(p.Symbols))
	need := func(s machine.Symbol) {
		if !seen[s] {
			seen[s], list = true, append(list, s)
		}
	}
	for _, s := range append([]machine.Symbol{p.StackOverflow}, p.Roots...) {
		need(s)
	}
	for i := 0; i < len(list); i++ {
		f := p.funcs[list[i]]
		if f == nil {
			p.scan(list[i], func(callee machine.Symbol, _ bool) {
				p.summary[callee].root = true
				need(callee)
			})
			continue
		}
		eachValue(f, func(v *ssa.Value) {
			if v.Op == machine.Call || v.Op.IsCheck() {
				need(machine.Symbol(v.Aux))
			}
		})
	}
	return list
}

// eachValue visits the values of f that are neither phis nor controls.
func eachValue(f *ssa.Func, visit func(*ssa.Value)) {
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			visit(v)
		}
	}
}
