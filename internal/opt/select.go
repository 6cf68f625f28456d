package opt

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// A branch becomes conditional moves if its arms are at most this long, and decide at most this many values.
const maxArm, maxSelects = 3, 2

// convertToSelects replaces short branches that only choose between integers, since a
// branch on data is often mispredicted.
func convertToSelects(u *unit) (changed bool) {
	u.Analyse()
	for _, b := range slices.Backward(u.Blocks) {
		if b.Control.Op == machine.Branch && !b.Cold && u.flatten(b) {
			changed = true
		}
	}
	if changed {
		u.Analyse()
		u.RemoveDeadValues()
	}
	return changed
}

// arm follows one way out of a branch, through a block of cheap computations if there is one.
func arm(b *ssa.Block, succ int) (values []*ssa.Value, join ssa.Edge) {
	e := b.Succs[succ]
	next := e.Block
	costly := func(v *ssa.Value) bool {
		return !v.IsPure() || v.Op == machine.Div || v.Op == machine.Rem || v.Op == machine.Convert && v.From.Class() == machine.Floating || v.Type.Class() == machine.Floating
	}
	if len(next.Preds) > 1 || len(next.Succs) != 1 || len(next.Phis) > 0 || len(next.Values) > maxArm || slices.ContainsFunc(next.Values, costly) {
		return nil, e
	}
	return next.Values, next.Succs[0]
}

func (u *unit) flatten(b *ssa.Block) bool {
	thenValues, then := arm(b, 0)
	elseValues, otherwise := arm(b, 1)
	join, test := then.Block, b.Control
	if join != otherwise.Block || join.IsHeader() || len(join.Phis) > 16*maxSelects {
		return false
	}
	var choices []*ssa.Value
	for _, phi := range join.Phis {
		phi.ResolveArgs()
		if x, y := phi.Args[then.Index], phi.Args[otherwise.Index]; x != y {
			if phi.Type.Class() != machine.General || !u.Target.Has(machine.Select) && !isTruth(x, y) {
				return false
			}
			choices = append(choices, phi)
		}
	}
	if len(choices) > maxSelects {
		return false
	}
	for _, v := range slices.Concat(thenValues, elseValues) {
		v.Block.Values, v.Block, b.Values = nil, b, append(b.Values, v)
	}
	for _, phi := range choices {
		phi.Args[then.Index] = u.choose(b, test, phi.Args[then.Index], phi.Args[otherwise.Index])
	}
	if other := b.Succs[1].Block; other != join {
		u.KeepSuccessor(other, -1)
	}
	u.KeepSuccessor(b, 0)
	// Merging now lets the branch around this one see a single block.
	absorb(u.Func, b, maxArm)
	return true
}

func isTruth(x, y *ssa.Value) bool {
	return x.Result() == machine.I32 && (x.IsConst(1) && y.IsConst(0) || x.IsConst(0) && y.IsConst(1))
}

// choose appends a value that is x if a test's relation holds, else y.
func (u *unit) choose(b *ssa.Block, test, x, y *ssa.Value) *ssa.Value {
	// A count that goes up by one, or not at all, adds the relation's truth.
	counts := func(more, less *ssa.Value) bool {
		return more.Op == machine.Add && more.Type == machine.I32 && more.Args[0] == less && more.Args[1].IsConst(1)
	}
	truth := func(negated bool) *ssa.Value {
		o := machine.Operation{Op: machine.Set, Type: test.Type, Cond: test.Cond}
		if negated {
			o.Cond = o.Cond.Negated(o.Type)
		}
		return u.Append(b, o, test.Args...)
	}
	add := machine.Operation{Op: machine.Add, Type: machine.I32}
	switch {
	case isTruth(x, y):
		return truth(x.IsConst(0))
	case counts(x, y):
		return u.Append(b, add, y, truth(false))
	case counts(y, x):
		return u.Append(b, add, x, truth(true))
	case test.Type.Class() == machine.Floating:
		return u.Append(b, machine.Operation{Op: machine.Select, Type: x.Result(), From: machine.I32, Cond: machine.Ne}, truth(false), u.Const(machine.I32, 0), x, y)
	}
	return u.Append(b, machine.Operation{Op: machine.Select, Type: x.Result(), From: test.Type, Cond: test.Cond}, test.Args[0], test.Args[1], x, y)
}
