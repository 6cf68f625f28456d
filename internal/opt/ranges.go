package opt

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// ranger works out the ranges of integers, and uses them to remove checks, fold branches
// and cheapen arithmetic.
type ranger struct {
	*unit
	*facts
	changed bool
	// foldIndices moves the constant of an index i+c into the offset. That is only right
	// where i is known not to be negative, so no load may be moved afterwards.
	foldIndices bool
	decided     []ssa.Edge // a branch, and the way that it must go
}

func applyRanges(u *unit) bool { return (&ranger{unit: u}).run() }

func applyRangesLast(u *unit) bool { return (&ranger{unit: u, foldIndices: true}).run() }

func (r *ranger) run() bool {
	r.CanonicaliseLoops()
	r.facts = &r.known
	r.reset(r.ValueIDs)
	type scope struct {
		block *ssa.Block
		mark  int
	}
	open := make([]scope, 0, 32)
	for _, b := range r.Preorder {
		for ; len(open) > 0 && !open[len(open)-1].block.Dominates(b); open = open[:len(open)-1] {
			r.forget(open[len(open)-1].mark)
		}
		open = append(open, scope{b, len(r.undo)})
		r.block(b)
	}
	for _, e := range r.decided {
		r.KeepSuccessor(e.Block, e.Index)
	}
	r.Analyse()
	r.RemoveDeadValues()
	return r.changed || len(r.decided) > 0
}

func (r *ranger) block(b *ssa.Block) {
	if len(b.Preds) == 1 && b.Preds[0].Block.Control.Op == machine.Branch {
		test := b.Preds[0].Block.Control
		if b.Preds[0].Index == 0 {
			r.learn(test.Cond, test.Args[0], test.Args[1])
		} else {
			r.learn(test.Cond.Negated(test.Type), test.Args[0], test.Args[1])
		}
	}
	for _, phi := range b.Phis {
		r.phi(phi)
	}
	kept := b.Values[:0]
	for _, v := range b.Values {
		if v.ResolveArgs(); r.value(v) {
			kept = append(kept, v)
		}
	}
	b.Values = kept
	test := b.Control
	if test.ResolveArgs(); test.Op == machine.Branch {
		if r.proves(test.Cond, test.Args[0], test.Args[1]) {
			r.decided = append(r.decided, ssa.Edge{Block: b, Index: 0})
		} else if r.proves(test.Cond.Negated(test.Type), test.Args[0], test.Args[1]) {
			r.decided = append(r.decided, ssa.Edge{Block: b, Index: 1})
		}
	}
}

func (r *ranger) phi(phi *ssa.Value) {
	if phi.ResolveArgs(); phi.Type.Class() != machine.General {
		return
	}
	if !phi.Block.IsHeader() {
		all := r.of(phi.Args[0]).interval
		for _, arg := range phi.Args {
			all = all.union(r.of(arg).interval)
		}
		r.define(phi, all)
		return
	}
	r.define(phi, whole(phi.Type))
	if c, ok := counterOf(phi.Block.Loop, phi); ok {
		r.count(c)
	}
}

// count bounds a counter. On entry it is its first value, and after that it has passed the
// test; if stepping from either cannot overflow, it also never turns back.
func (r *ranger) count(c counter) {
	step, limit, first := r.of(c.step), r.of(c.limit), r.of(c.first)
	reach := interval{first.low, limit.high + c.slack()}
	if !c.rises() {
		reach = interval{limit.low + c.slack(), first.high}
	}
	if r.proves(c.cond, c.first, c.limit) {
		r.learn(c.cond, c.phi, c.limit)
	} else {
		reach = reach.union(first.interval)
	}
	if _, ok := exact(machine.Add, machine.I32, reach, step.interval); !ok || c.rises() && step.low < 0 || !c.rises() && step.high > 0 {
		return
	}
	if r.restrict(c.phi, reach); c.rises() {
		r.relate(c.first, c.phi, 0)
	} else {
		r.relate(c.phi, c.first, 0)
	}
}

// value notes what is known of a value, and reports whether it is to stay.
func (r *ranger) value(v *ssa.Value) bool {
	switch {
	case v.Op.IsCheck():
		c, a, b := r.passing(v)
		if r.proves(c, a, b) {
			return false
		}
		if v.Op == machine.CheckIndex {
			r.restrict(b, natural)
		}
		r.learn(c, a, b)
		return true
	case r.allocates(v):
		r.restrict(v.Args[0], natural)
	case r.foldIndices && (v.Op == machine.Load || v.Op == machine.Store):
		r.foldIndex(v)
	}
	if t := v.Result(); t == machine.Void || t.Class() != machine.General {
		return true
	}
	var x, y fact
	if len(v.Args) > 0 {
		x, y = r.of(v.Args[0]), r.of(v.Args[min(1, len(v.Args)-1)])
	}
	if w := r.cheapen(v, x.interval, y.interval); w != nil {
		v.ReplaceWith(w)
		r.changed = true
		return false
	}
	if len(v.Args) > 1 {
		y = r.of(v.Args[1])
	}
	own := r.define(v, intervalOf(v, x.interval, y.interval))
	if v.Op == machine.Select {
		own.interval = r.of(v.Args[2]).union(r.of(v.Args[3]).interval)
	}
	if v.Result() == machine.I32 && v.Op.IsBinary() {
		r.bound(v, own, x, y)
	}
	return true
}

// bound relates the result of an operation on I32s to its operands.
func (r *ranger) bound(v *ssa.Value, own *fact, x, y fact) {
	a, b := v.Args[0], v.Args[1]
	_, isExact := exact(v.Op, v.Type, x.interval, y.interval)
	switch op := v.Op; {
	case op == machine.Add && isExact && b.Op == ssa.Const:
		own.base, own.offset = x.base, x.offset+b.Aux
	case op == machine.Sub && isExact:
		if r.relate(v, a, -y.low); r.proves(machine.Lt, b, a) {
			r.restrict(v, interval{1, natural.high})
		} else if r.proves(machine.Le, b, a) {
			r.restrict(v, natural)
		}
	case op == machine.Rem && y.low > 0:
		r.relate(v, b, -1)
	case op == machine.And && y.low >= 0:
		r.relate(v, b, 0)
	case x.low >= 0 && (op == machine.And || op == machine.Shr || op == machine.Ushr || op == machine.Div && y.low > 0):
		r.relate(v, a, 0)
	}
}

// cheapen returns a value that is equal to v, or nil; it may instead make v simpler.
func (r *ranger) cheapen(v *ssa.Value, x, y interval) *ssa.Value {
	power := y.low == y.high && y.low > 1 && y.low&(y.low-1) == 0
	switch op := v.Op; {
	case op == machine.Set && r.proves(v.Cond, v.Args[0], v.Args[1]):
		return r.Const(machine.I32, 1)
	case op == machine.Set && r.proves(v.Cond.Negated(v.Type), v.Args[0], v.Args[1]):
		return r.Const(machine.I32, 0)
	case op == machine.Narrow && x.within(widthIntervals[v.Width]),
		op == machine.Rem && x.low >= 0 && x.high < y.low,
		op == machine.And && y.low == y.high && y.low&(y.low+1) == 0 && x.within(interval{0, y.low}):
		return v.Args[0]
	case op == machine.Rem && power && x.low >= 0:
		v.Become(machine.And, v.Args[0], r.Const(v.Type, y.low-1))
	case op == machine.Div && power && x.low >= 0:
		v.Become(machine.Shr, v.Args[0], r.Const(machine.I32, log2(y.low)))
	case r.foldIndices && (op == machine.Div || op == machine.Rem) && x.low >= 0:
		v.Aux = naturalDividend
	}
	return nil
}

func (r *ranger) foldIndex(v *ssa.Value) {
	_, index := v.Address()
	if index == nil || index.Op != machine.Add || index.Args[1].Op != ssa.Const {
		return
	}
	if i, c := index.Args[0], index.Args[1].Aux; r.of(i).low >= 0 && max(c, -c) < maxFoldedIndex {
		v.Args[len(v.Args)-1], v.Aux = i, v.Aux+c<<v.Scale
	}
}
