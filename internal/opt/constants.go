package opt

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// preloadConstants gives a Move to the constants that are needed in registers again and
// again: before their loop or, outside loops, before their first use in a block. The
// allocator can make such a value again at any time, so it never costs a spill.
func (u *unit) preloadConstants() {
	type key struct {
		block    *ssa.Block
		constant *ssa.Value
	}
	loaded := map[key]*ssa.Value{}
	var values []*ssa.Value
	for _, b := range u.Blocks {
		if b.Cold {
			continue
		}
		home := b
		if b.Loop != nil {
			home = b.Loop.Preheader()
		}
		preload := func(v *ssa.Value) {
			for i, arg := range v.Args {
				if arg.Op != ssa.Const || home == b && arg.Uses == 1 || !v.NeedsRegister(i, u.Target) {
					continue
				}
				k := key{home, arg}
				if loaded[k] == nil {
					loaded[k] = u.Append(home, machine.Operation{Op: machine.Move, Type: arg.Type}, arg)
				}
				v.Args[i] = loaded[k]
			}
		}
		values, b.Values = append(values[:0], b.Values...), b.Values[:0]
		for _, v := range values {
			preload(v)
			b.Values = append(b.Values, v)
		}
		preload(b.Control)
	}
}
