package opt

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// hoister moves what is the same in every round of a loop to its preheader.
type hoister struct {
	*unit
	inLoop []regions
	// nonNull gives, by ID, the blocks in which each reference was last seen to be checked or read.
	nonNull map[*ssa.Value][]*ssa.Block
	changed bool
}

// maxHoist is how many loops a value is moved out of at most.
const maxHoist = 6

// hoistInvariants moves computations and harmless loads from anywhere in a loop. Checks
// and other loads move only from the very start of the loop, where they were sure to
// come first anyway; the rest are left to versioning.
func hoistInvariants(u *unit) bool {
	if u.CanonicaliseLoops(); len(u.Loops) == 0 {
		return false
	}
	h := &hoister{unit: u, inLoop: u.loopWrites(), nonNull: map[*ssa.Value][]*ssa.Block{}}
	for _, b := range u.Blocks {
		leading := b.IsHeader()
		b.Values = slices.DeleteFunc(b.Values, func(v *ssa.Value) bool {
			moved := !b.Cold && h.hoist(v, leading)
			leading = leading && (moved || !v.HasEffect())
			if v.Op == machine.CheckNull || isHeaderLoad(v) {
				const remembered = 4
				seen := h.nonNull[v.Args[0]]
				h.nonNull[v.Args[0]] = append(seen[max(0, len(seen)-remembered):], v.Block)
			}
			return moved
		})
	}
	return h.changed
}

// isHeaderLoad reports whether v loads an array's length or data pointer, or a string's
// length, which is harmless unless the reference is null.
func isHeaderLoad(v *ssa.Value) bool {
	return v.Op == machine.Load && (v.Region == machine.Length || v.Region == machine.Unchanged && v.Type == machine.I64)
}

func isFieldLoad(v *ssa.Value) bool { return v.Op == machine.Load && v.Args[0].Op == machine.Context }

// invariant reports whether v would give the same in every round of a loop that writes some regions.
func (u *unit) invariant(v *ssa.Value, l *ssa.Loop, writes regions) bool {
	for _, arg := range v.Args {
		if l.Contains(arg.Block) {
			return false
		}
	}
	if v.Op == machine.Load {
		return u.reads(v)&writes == 0
	}
	return v.Op.IsCheck() || !v.HasEffect()
}

func (h *hoister) hoist(v *ssa.Value, leading bool) bool {
	from := v.Block
	for l, count := from.Loop, 0; l != nil && count < maxHoist && h.invariant(v, l, h.inLoop[l.Index]); l, count = l.Parent, count+1 {
		safe := leading && count == 0 || v.IsPure() || isFieldLoad(v) || isHeaderLoad(v) && h.safeBefore(v.Args[0], l)
		if !safe {
			break
		}
		v.Block = l.Preheader()
	}
	if v.Block == from {
		return false
	}
	v.Block.Values, h.changed = append(v.Block.Values, v), true
	return true
}

func (h *hoister) safeBefore(reference *ssa.Value, l *ssa.Loop) bool {
	return h.neverZero(reference) || slices.ContainsFunc(h.nonNull[reference], func(b *ssa.Block) bool { return b.Dominates(l.Preheader()) })
}
