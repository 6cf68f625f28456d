package opt

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// delayCheapValues moves each addition of a constant down to its first use in its block, or
// to the block's end. That needs no more registers, and lets the i+1 of a[i++] be computed
// into the register of i, once the element no longer needs it.
func delayCheapValues(f *ssa.Func) {
	waiting := make([]bool, f.ValueIDs)
	var ordered []*ssa.Value
	var release func(*ssa.Value)
	release = func(v *ssa.Value) {
		for _, arg := range v.Args {
			if waiting[arg.ID] {
				release(arg)
			}
		}
		waiting[v.ID], ordered = false, append(ordered, v)
	}
	for _, b := range f.Blocks {
		ordered = ordered[:0]
		for _, v := range b.Values {
			if v.Op == machine.Add && v.Type.Class() == machine.General && !v.Memory && v.Args[1].Op == ssa.Const && v.Args[0].Uses > 1 {
				waiting[v.ID] = true
			} else {
				release(v)
			}
		}
		for _, v := range b.Values {
			if waiting[v.ID] {
				release(v)
			}
		}
		copy(b.Values, ordered)
	}
}
