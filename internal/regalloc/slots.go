package regalloc

import (
	"cmp"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// assignSlots decides where each spilled value is stored, and gives it a slot that is free
// for as long as it can be live. The two classes never share a slot, which Shuffle relies on.
func (a *Allocator) assignSlots() {
	a.candidates = a.candidates[:0]
	for _, b := range a.f.Blocks {
		for v := range b.All {
			if info := &a.values[v.ID]; info.atHome {
				info.defStore = info.storeCost > 0 && info.storeCost >= a.frequency(b)
				a.candidates = append(a.candidates, v)
			}
		}
	}
	slices.SortStableFunc(a.candidates, func(x, y *ssa.Value) int { return cmp.Compare(a.values[x.ID].start, a.values[y.ID].start) })
	for class := range a.slots {
		a.slots[class].Reset()
		for _, v := range a.candidates {
			if info := &a.values[v.ID]; v.Result().Class() == machine.Class(class) {
				info.slot = a.slots[class].Lease(info.start, info.end) + int32(class*a.slots[machine.General].Len())
			}
		}
	}
}

func (a *Allocator) slotCount() int {
	return a.slots[machine.General].Len() + a.slots[machine.Floating].Len()
}

// final returns an operand with its real slot.
func (a *Allocator) final(o machine.Operand) machine.Operand {
	if o.Kind == machine.InSlot {
		o.Bits = int64(a.values[o.Bits].slot)
	}
	return o
}

// visitor is told, in order, all that a block finally does.
type visitor interface {
	// shuffle is some moves that happen at once.
	shuffle(transfers []machine.Transfer)
	// instruction is any instruction but a Jump.
	instruction(v *ssa.Value, result machine.Operand, args []machine.Operand, free machine.RegSet)
}

// finalMoves leaves in a.transfers the moves of a span that are really made.
func (a *Allocator) finalMoves(s span) []machine.Transfer {
	a.transfers = a.transfers[:0]
	for _, m := range a.moves[s.start:s.end] {
		if to, from := a.final(m.To), a.final(m.From); (!m.spill || !a.values[m.To.Bits].defStore) && !to.Same(from) {
			a.transfers = append(a.transfers, machine.Transfer{To: to, From: from})
		}
	}
	return a.transfers
}

func (a *Allocator) walk(b *ssa.Block, to visitor) {
	own := &a.blocks[b.Order]
	store := func(v *ssa.Value, r machine.Reg) {
		if a.values[v.ID].defStore {
			a.transfers = append(a.transfers[:0], machine.Transfer{To: a.final(a.home(v)), From: machine.RegOperand(v.Result(), r)})
			to.shuffle(a.transfers)
		}
	}
	for _, h := range a.holdings(own.entry) {
		if h.value.Block == b {
			store(h.value, h.reg)
		}
	}
	for _, s := range a.steps[own.steps.start:own.steps.end] {
		moves := a.finalMoves(s.moves)
		for i := range moves {
			to.shuffle(moves[i : i+1])
		}
		if s.value.Op == machine.Jump {
			break
		}
		a.places = a.places[:0]
		for _, arg := range a.operands[s.args:][:len(s.value.Args)] {
			a.places = append(a.places, a.final(arg))
		}
		to.instruction(s.value, s.result, a.places, s.free)
		store(s.value, s.result.Reg)
	}
	if moves := a.finalMoves(own.edge); len(moves) > 0 {
		to.shuffle(moves)
	}
}
