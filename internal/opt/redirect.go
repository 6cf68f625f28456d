package opt

import (
	"slices"

	"github.com/jrlink/jrlink/internal/ssa"
)

// Before blocks are copied, the values that leave them are made to go through phis, to which
// the copies can then add their own.

// redirectUses replaces each argument that is in a block with what redirect makes of it,
// given the block that uses it. A phi uses its arguments in its predecessors.
func redirectUses(f *ssa.Func, redirect func(v *ssa.Value, at *ssa.Block) *ssa.Value) {
	for _, b := range f.Blocks {
		for user := range b.All {
			for i, arg := range user.Args {
				at := b
				if user.Op == ssa.Phi {
					at = b.Preds[i].Block
				}
				if arg.Block != nil {
					user.Args[i] = redirect(arg, at)
				}
			}
		}
	}
}

// phiOf returns a phi of a block that has v for every argument. Made holds those there are so far.
func phiOf(f *ssa.Func, made map[[2]int32]*ssa.Value, b *ssa.Block, v *ssa.Value) *ssa.Value {
	key := [2]int32{b.ID, v.ID}
	if made[key] == nil {
		made[key] = f.NewPhi(b, v.Result(), slices.Repeat([]*ssa.Value{v}, len(b.Preds))...)
	}
	return made[key]
}
