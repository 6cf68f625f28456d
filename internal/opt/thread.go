package opt

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// threadJumps finds blocks that only test their one phi, as follow an inlined predicate or
// a boolean variable, and sends each edge that brings a constant straight to where the
// test would. Loop headers are left, since a jump past one could enter its loop sideways.
func threadJumps(u *unit) (changed bool) {
	u.Analyse()
	// In a chain of such blocks, every edge so far could be sent on again at each.
	budget := 10 * ssa.Size(u.Blocks)
	for _, b := range u.Blocks {
		test := b.Control
		if len(b.Phis) != 1 || len(b.Values) > 0 || len(b.Succs) < 2 || b.IsHeader() {
			continue
		}
		phi := b.Phis[0]
		if phi.Uses != 1 || test.Args[0] != phi || test.Op == machine.Branch && test.Args[1].Op != ssa.Const {
			continue
		}
		for i, from := range slices.Backward(b.Preds) {
			known := phi.Args[i]
			if known.Op != ssa.Const || budget < 0 {
				continue
			}
			succ := caseFor(b, known.Aux)
			if test.Op == machine.Branch && !test.Cond.Holds(test.Type, known.Aux, test.Args[1].Aux) {
				succ = 1
			}
			u.Disconnect(from.Block, from.Index)
			u.ConnectLike(from.Block, from.Index, b.Succs[succ], func(v *ssa.Value) *ssa.Value { return v })
			changed, budget = true, budget-1-len(b.Succs[succ].Block.Phis)
		}
	}
	if changed {
		u.Analyse()
		u.RemoveDeadValues()
	}
	return changed
}
