package opt

import (
	"math"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// selectInstructions fits values to the target's instructions: it folds arithmetic into
// addresses, masks into tests and loads into their users, and loads before each loop the
// constants that need a register in it. No pass may follow it.
func selectInstructions(u *unit) bool {
	u.CanonicaliseLoops()
	epochs := make([]int32, u.ValueIDs) // of each load: how many writes came before it
	epoch := int32(0)
	for _, b := range u.Blocks {
		epoch++
		for v := range b.All {
			switch {
			case v.Op == machine.Load, v.Op == machine.Store:
				foldAddress(v)
			case v.Op == machine.Add && v.Type.Class() == machine.General && u.Target.Has(machine.Lea):
				foldSum(v)
			case v.Op == machine.Branch, v.Op == machine.Set, v.Op == machine.Select:
				foldMask(v)
			}
			u.foldLoad(v, func(load *ssa.Value) bool { return epochs[load.ID] == epoch })
			if epochs[v.ID] = epoch; v.Op == machine.Store || v.IsCall() {
				epoch++
			}
		}
	}
	u.RemoveDeadValues()
	delayCheapValues(u.Func)
	u.preloadConstants()
	return false
}

// only reports whether an operand is a computation that nothing but its user needs.
func only(operand, user *ssa.Value, op machine.Op) bool {
	return operand.Op == op && operand.Uses == 1 && operand.Block == user.Block && !operand.Memory
}

func isOffset(v *ssa.Value) bool {
	return v.Op == ssa.Const && v.Aux > math.MinInt32/4 && v.Aux < math.MaxInt32/4
}

// isCount reports whether v is a constant from 0 to most. Simplifying stops after a few
// rounds, so a shift's count may not have been reduced modulo the width.
func isCount(v *ssa.Value, most int64) bool { return v.Op == ssa.Const && v.Aux >= 0 && v.Aux <= most }

// scaled returns x as an index and a scale.
func scaled(x, user *ssa.Value) (*ssa.Value, uint8) {
	if only(x, user, machine.Shl) && x.Args[0].Op != ssa.Const && isCount(x.Args[1], 3) {
		return x.Args[0], uint8(x.Args[1].Aux)
	}
	return x, 0
}

// foldAddress takes the arithmetic on a raw address into the access.
func foldAddress(v *ssa.Value) {
	base, index := v.Address()
	if index != nil || v.Aux != 0 {
		return
	}
	last := len(v.Args) - 1
	if base.Op == machine.Add && !base.Memory && isOffset(base.Args[1]) {
		v.Aux, v.Args[last] = base.Args[1].Aux, base.Args[0]
	} else if only(base, v, machine.Add) {
		index, v.Scale = scaled(base.Args[1], v)
		v.Args = append(v.Args[:last:last], base.Args[0], index)
	}
}

// foldSum makes one Lea of a sum with a small shift or a further constant.
func foldSum(v *ssa.Value) {
	x, y := v.Args[0], v.Args[1]
	if isOffset(y) && only(x, v, machine.Add) && x.Args[1].Op != ssa.Const {
		v.Become(machine.Lea, x.Args...)
		v.Aux = y.Aux
		return
	}
	for range 2 {
		if index, scale := scaled(y, v); scale > 0 && x.Op != ssa.Const {
			v.Become(machine.Lea, x, index)
			v.Scale = scale
			return
		}
		x, y = y, x
	}
}

func foldMask(v *ssa.Value) {
	if mask := v.Args[0]; v.Cond <= machine.Ne && v.Args[1].IsConst(0) && only(mask, v, machine.And) {
		v.Args[0], v.Args[1], v.Cond = mask.Args[0], mask.Args[1], v.Cond-machine.Eq+machine.Disjoint
	}
}

// foldLoad makes a load part of its one user, if memory has not changed in between.
func (u *unit) foldLoad(v *ssa.Value, unchanged func(*ssa.Value) bool) {
	compares := v.Op == machine.Branch || v.Op == machine.Set
	if !v.Op.IsBinary() && !compares && v.Op != machine.CheckIndex || !u.Target.TakesMemory(v.Operation) {
		return
	}
	foldable := func(x *ssa.Value) bool {
		return only(x, v, machine.Load) && x.Width == machine.Whole && unchanged(x) && (v.Op != machine.CheckIndex || x.Aux == 0)
	}
	x, y := v.Args[0], v.Args[1]
	if !foldable(y) {
		if !foldable(x) || y.Op == ssa.Const || !v.Op.Commutes() && !compares {
			return
		}
		if x, y = y, x; compares {
			v.Cond = v.Cond.Swapped()
		}
	}
	v.Args, v.Memory, v.Scale = append([]*ssa.Value{x}, y.Args...), true, y.Scale
	if v.Op != machine.CheckIndex {
		v.Aux = y.Aux
	}
}
