package regalloc

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// enterBlock starts a block whose predecessors are all done, with the registers of the busiest.
func (a *Allocator) enterBlock() {
	b := a.block
	exit := func(i int) span { return a.blocks[b.Preds[i].Block.Order].exit }
	primary, total := 0, float32(0)
	for i, e := range b.Preds {
		// Of two that are alike, the one with more in registers has not just made a call.
		own, best := a.frequency(e.Block), a.frequency(b.Preds[primary].Block)
		if own > best || own == best && exit(i).end-exit(i).start > exit(primary).end-exit(primary).start {
			primary = i
		}
		total += own
	}
	a.restore(exit(primary))
	var arriving [machine.MaxRegs]*ssa.Value // the phi whose argument is in each register
	for _, phi := range b.Phis {
		if r := a.values[phi.Args[primary].ID].reg; r != noReg && arriving[r] == nil {
			arriving[r] = phi
		}
	}
	var present [machine.MaxRegs]float32 // how often each register's value arrives in some register
	for i := 0; i < len(b.Preds) && len(b.Preds) > 1; i++ {
		for _, h := range a.holdings(exit(i)) {
			if r := a.values[h.value.ID].reg; r != noReg {
				if present[r] += a.frequency(b.Preds[i].Block); h.dirty {
					a.dirty |= 1 << r
				}
			}
		}
	}
	for r := range a.occupied.All {
		if !a.liveAtStart(b, a.holder[r]) || len(b.Preds) > 1 && !a.worthKeeping(a.holder[r], present[r]/total) {
			a.vacate(r)
		}
	}
	if len(b.Phis) > 0 {
		a.placePhis(&arriving)
	}
}

// worthKeeping reports whether a join should have in a register a value that arrives in
// one only so much of the time, and must be loaded on the other edges.
func (a *Allocator) worthKeeping(v *ssa.Value, share float32) bool {
	const nearlyAlways = 0.9
	next := min(a.followingUse(v), a.values[v.ID].end)
	return share > nearlyAlways || share >= 0.5 && a.callsTo[next] == a.callsTo[a.at]
}

func (a *Allocator) placePhis(arriving *[machine.MaxRegs]*ssa.Value) {
	place := func(phi *ssa.Value, r machine.Reg) {
		a.occupy(r, phi, true)
		a.values[phi.ID].prefer = r
	}
	for r := range (a.class[machine.General] | a.class[machine.Floating]).All {
		if phi := arriving[r]; phi != nil && !a.occupied.Has(r) {
			place(phi, a.choose(phi, machine.SetOf(r)|a.wishedAndFree(phi, arriving), 1<<r, 0))
		}
	}
	for _, phi := range a.block.Phis {
		if a.values[phi.ID].reg != noReg {
			continue
		}
		class := a.class[phi.Type.Class()]
		if free := class &^ a.occupied; free != 0 {
			place(phi, a.choose(phi, free, 0, 0))
		} else if r, distance := a.farthest(class); distance > 2*a.distance(phi) {
			a.vacate(r)
			place(phi, r)
		}
	}
}

// wishedAndFree returns the register that a phi wishes for, if nothing else is to have it.
func (a *Allocator) wishedAndFree(phi *ssa.Value, arriving *[machine.MaxRegs]*ssa.Value) machine.RegSet {
	if r := a.wish(phi); r != noReg && !a.occupied.Has(r) && arriving[r] == nil {
		return 1 << r & a.class[phi.Type.Class()]
	}
	return 0
}

// connect finds the moves, all at once, that take the end of a block to the start of its one successor.
func (a *Allocator) connect(b *ssa.Block) {
	e, own := b.Succs[0], &a.blocks[b.Order]
	a.restore(own.exit)
	own.edge.start = int32(len(a.moves))
	transfer := func(to machine.Operand, v *ssa.Value) {
		if from := a.location(v); !to.Same(from) {
			a.moves = append(a.moves, move{Transfer: machine.Transfer{To: to, From: from}})
		}
	}
	leaving := a.dirty
	for _, h := range a.holdings(a.blocks[e.Block.Order].entry) {
		v := h.value
		if v.Op == ssa.Phi && v.Block == e.Block {
			a.values[v.ID].weight, v = 1, v.Args[e.Index]
		} else if r := a.values[v.ID].reg; r != noReg {
			leaving &^= 1 << r
		}
		transfer(machine.RegOperand(v.Result(), h.reg), v)
	}
	for _, phi := range e.Block.Phis {
		info := &a.values[phi.ID]
		if info.weight == 0 {
			transfer(a.home(phi), phi.Args[e.Index])
			info.atHome, info.start, info.end = true, min(info.start, own.end), max(info.end, own.end)
		}
		info.weight = 0
	}
	for r := range leaving.All {
		if a.liveAtStart(e.Block, a.holder[r]) {
			a.spill(r, own.frequency)
		}
	}
	own.edge.end = int32(len(a.moves))
}
