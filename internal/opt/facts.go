package opt

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// facts is what is known of integers at a point in a walk down the dominator tree: an
// interval for each, and for each I32 some bounds of the form x <= y + d, in unbounded
// arithmetic. What a branch or a check teaches is forgotten when the walk leaves it.
type facts struct {
	values []fact // by ID
	bounds []bound
	undo   []savedFact
}

type fact struct {
	known bool
	interval
	// The value is base + offset, with no overflow. Bounds are kept for bases only.
	base   *ssa.Value
	offset int64
	bound  int32 // the newest, or 0
}

type bound struct {
	limit *ssa.Value
	plus  int64
	next  int32
}

type savedFact struct {
	id int32
	fact
}

func (f *facts) reset(values int) {
	f.values, f.bounds, f.undo = append(f.values[:0], make([]fact, values)...), append(f.bounds[:0], bound{}), f.undo[:0]
}

func (f *facts) of(v *ssa.Value) fact {
	switch {
	case v.Op == ssa.Const:
		return fact{interval: interval{v.Aux, v.Aux}, base: v}
	case int(v.ID) < len(f.values) && f.values[v.ID].known:
		return f.values[v.ID]
	}
	return fact{interval: whole(v.Result()), base: v}
}

// define sets what holds of a value wherever it can be used.
func (f *facts) define(v *ssa.Value, i interval) *fact {
	f.values[v.ID] = fact{known: true, interval: i, base: v}
	return &f.values[v.ID]
}

// edit returns a value's fact, for a change that forget will undo. Constants have none.
func (f *facts) edit(v *ssa.Value) *fact {
	if v.Block == nil {
		return &fact{}
	}
	f.undo = append(f.undo, savedFact{v.ID, f.values[v.ID]})
	return &f.values[v.ID]
}

func (f *facts) forget(mark int) {
	for ; len(f.undo) > mark; f.undo = f.undo[:len(f.undo)-1] {
		last := f.undo[len(f.undo)-1]
		f.values[last.id] = last.fact
	}
}

// restrict notes that v is within an interval. If that is impossible the code is dead, and
// nothing is noted.
func (f *facts) restrict(v *ssa.Value, to interval) {
	old := f.of(v)
	to = interval{max(to.low, old.low), min(to.high, old.high)}
	if to == old.interval || to.low > to.high {
		return
	}
	if f.edit(v).interval = to; old.base != v {
		f.restrict(old.base, interval{to.low - old.offset, to.high - old.offset})
	}
}

// relate notes that x <= y + d.
func (f *facts) relate(x, y *ssa.Value, d int64) {
	a, b := f.of(x), f.of(y)
	if x.Result() == machine.I32 && a.base.Block != nil && b.base.Block != nil {
		own := f.edit(a.base)
		f.bounds = append(f.bounds, bound{b.base, d + b.offset - a.offset, own.bound})
		own.bound = int32(len(f.bounds) - 1)
	}
}

// order notes that x <= y + d, where d is 0 or -1, and what follows for their intervals.
func (f *facts) order(x, y *ssa.Value, d int64) {
	a, b, all := f.of(x), f.of(y), whole(x.Result())
	if b.high > all.low && a.low < all.high {
		f.restrict(x, interval{all.low, b.high + d})
		f.restrict(y, interval{a.low - d, all.high})
	}
	f.relate(x, y, d)
}

// learn notes that a relation holds.
func (f *facts) learn(c machine.Cond, x, y *ssa.Value) {
	if x.Result().Class() != machine.General {
		return
	}
	switch a, b := f.of(x), f.of(y); c {
	case machine.Gt, machine.Ge, machine.Above, machine.AboveEq:
		f.learn(c.Swapped(), y, x)
	case machine.Lt:
		f.order(x, y, -1)
	case machine.Le:
		f.order(x, y, 0)
	case machine.Eq:
		f.order(x, y, 0)
		f.order(y, x, 0)
	case machine.Ne:
		if b.low == b.high && a.low == b.low {
			f.order(y, x, -1)
		} else if b.low == b.high && a.high == b.low {
			f.order(x, y, -1)
		}
	case machine.Below, machine.BelowEq:
		if b.low >= 0 {
			f.restrict(x, interval{0, b.high})
			f.learn(signed(c), x, y)
		}
	}
}

func signed(c machine.Cond) machine.Cond {
	if c == machine.Below {
		return machine.Lt
	}
	return machine.Le
}

// How far atMost searches: through so many bounds in a row, and so many of each value.
const searchDepth, searchWidth = 3, 4

// atMost reports whether x <= y + d is sure to hold.
func (f *facts) atMost(x, y *ssa.Value, d int64, depth int) bool {
	a, b := f.of(x), f.of(y)
	if x.Result() != machine.I32 {
		return a.high < b.low || a.high == b.low && d == 0
	}
	if a.high <= b.low+d || a.base == b.base && a.offset <= b.offset+d {
		return true
	}
	for i, width := f.of(a.base).bound, 0; i != 0 && width < searchWidth && depth > 0; i, width = f.bounds[i].next, width+1 {
		if f.atMost(f.bounds[i].limit, y, d-a.offset-f.bounds[i].plus, depth-1) {
			return true
		}
	}
	return false
}

// proves reports whether a relation is sure to hold.
func (f *facts) proves(c machine.Cond, x, y *ssa.Value) bool {
	if x.Result().Class() != machine.General {
		return false
	}
	switch c {
	case machine.Gt, machine.Ge, machine.Above, machine.AboveEq:
		return f.proves(c.Swapped(), y, x)
	case machine.Lt:
		return f.atMost(x, y, -1, searchDepth)
	case machine.Le:
		return f.atMost(x, y, 0, searchDepth)
	case machine.Eq:
		return f.atMost(x, y, 0, 1) && f.atMost(y, x, 0, 1)
	case machine.Ne:
		return f.atMost(x, y, -1, 1) || f.atMost(y, x, -1, 1)
	case machine.Below, machine.BelowEq:
		return f.of(x).low >= 0 && f.proves(signed(c), x, y)
	}
	return false
}
