package regalloc

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// constantOf returns the constant that v is or holds, or nil. Such a value needs no slot.
func constantOf(v *ssa.Value) *ssa.Value {
	switch v.Op {
	case ssa.Const:
		return v
	case machine.Move:
		return v.Args[0]
	}
	return nil
}

// home returns where v is when it is in no allocatable register.
func (a *Allocator) home(v *ssa.Value) machine.Operand {
	if c := constantOf(v); c != nil {
		return machine.ConstOperand(c.Type, c.Aux)
	}
	if v.Op == machine.Context {
		return machine.RegOperand(machine.I64, a.registers.Context)
	}
	return machine.SlotOperand(v.Result(), v.ID)
}

// location returns where v is, to be read.
func (a *Allocator) location(v *ssa.Value) machine.Operand {
	info := &a.values[v.ID]
	if info.reg != noReg {
		return machine.RegOperand(v.Result(), info.reg)
	}
	home := a.home(v)
	info.atHome = home.Kind == machine.InSlot
	return home
}

func (a *Allocator) occupy(r machine.Reg, v *ssa.Value, dirty bool) {
	a.holder[r], a.values[v.ID].reg = v, r
	a.occupied, a.used, a.dirty = a.occupied|1<<r, a.used|1<<r, a.dirty&^(1<<r)
	if dirty && constantOf(v) == nil {
		a.dirty |= 1 << r
	}
}

func (a *Allocator) vacate(r machine.Reg) {
	a.values[a.holder[r].ID].reg = noReg
	a.occupied, a.dirty = a.occupied&^(1<<r), a.dirty&^(1<<r)
}

func (a *Allocator) vacateAll() {
	for r := range a.occupied.All {
		a.vacate(r)
	}
}

// spill notes a store of what a register holds, which would run so often.
func (a *Allocator) spill(r machine.Reg, frequency float32) {
	v := a.holder[r]
	a.moves = append(a.moves, move{machine.Transfer{To: a.home(v), From: machine.RegOperand(v.Result(), r)}, true})
	a.values[v.ID].storeCost += frequency
	a.values[v.ID].atHome = true
}

func (a *Allocator) evict(r machine.Reg) {
	if a.dirty.Has(r) {
		a.spill(r, a.frequency(a.block))
	}
	a.vacate(r)
}

// retire frees v's register if nothing more needs it.
func (a *Allocator) retire(v *ssa.Value) {
	if r := a.values[v.ID].reg; r != noReg && !a.needed(v) {
		a.vacate(r)
	}
}

// farthest returns the register, among some that are occupied, that is best given up.
func (a *Allocator) farthest(among machine.RegSet) (victim machine.Reg, distance int64) {
	distance = -1
	for r := range among.All {
		d := a.distance(a.holder[r])
		if !a.dirty.Has(r) {
			d += d / 2
		}
		if d > distance {
			victim, distance = r, d
		}
	}
	return victim, distance
}

// wish returns the register that would save a move later, or noReg: that which v has
// at the top of the loop, that of the phi which it becomes, perhaps by way of
// others, or that of the argument which it is.
func (a *Allocator) wish(v *ssa.Value) machine.Reg {
	if l := a.block.Loop; l != nil && !l.Contains(v.Block) {
		for _, h := range a.holdings(a.blocks[l.Header.Order].entry) {
			if h.value == v {
				return h.reg
			}
		}
	}
	const maxPhis = 4
	for phi, i := a.values[v.ID].phi, 0; phi != nil && i < maxPhis; phi, i = a.values[phi.ID].phi, i+1 {
		if r := a.values[phi.ID].prefer; r != noReg {
			return r
		}
	}
	return a.values[v.ID].prefer
}

// promised returns the registers that the current loop's header will want filled.
func (a *Allocator) promised() (regs machine.RegSet) {
	if l := a.block.Loop; l != nil {
		for _, h := range a.holdings(a.blocks[l.Header.Order].entry) {
			regs |= 1 << h.reg
		}
	}
	return regs
}

// choose returns the best of some free registers for v. Near holds those that would suit
// the instruction, and avoid those that would not.
func (a *Allocator) choose(v *ssa.Value, free, near, avoid machine.RegSet) machine.Reg {
	narrow := func(to machine.RegSet) {
		if free&to != 0 {
			free &= to
		}
	}
	if free.Len() == 1 {
		return free.First()
	}
	if v.Block != nil && a.outlastsCall(v) {
		narrow(a.registers.Preserved)
	}
	if r := a.wish(v); r != noReg {
		narrow(1 << r)
	}
	narrow(^avoid)
	narrow(^a.promised())
	narrow(near)
	for _, r := range a.registers.Allocatable[v.Result().Class()] {
		if free.Has(r) {
			return r
		}
	}
	return free.First()
}

// take returns a register for v that is not pinned, evicting another value if it must.
func (a *Allocator) take(v *ssa.Value, near, avoid machine.RegSet) machine.Reg {
	usable := a.class[v.Result().Class()] &^ a.pinned
	if free := usable &^ a.occupied; free != 0 {
		return a.choose(v, free, near, avoid)
	}
	r, _ := a.farthest(usable)
	a.evict(r)
	return r
}

// load returns v in a register, which is pinned. A constant has it for this instruction only.
func (a *Allocator) load(v *ssa.Value) machine.Operand {
	from := a.location(v)
	if from.Kind == machine.InReg {
		a.pinned |= 1 << from.Reg
		return from
	}
	to := machine.RegOperand(from.Type, a.take(v, 0, 0))
	a.moves = append(a.moves, move{Transfer: machine.Transfer{To: to, From: from}})
	if a.pinned, a.used = a.pinned|1<<to.Reg, a.used|1<<to.Reg; v.Block != nil {
		a.occupy(to.Reg, v, false)
	}
	return to
}

func (a *Allocator) holdings(s span) []holding { return a.held[s.start:s.end] }

// record saves what the registers hold.
func (a *Allocator) record() span {
	start := len(a.held)
	for r := range a.occupied.All {
		a.held = append(a.held, holding{a.holder[r], r, a.dirty.Has(r)})
	}
	return span{int32(start), int32(len(a.held))}
}

func (a *Allocator) restore(s span) {
	a.vacateAll()
	for _, h := range a.holdings(s) {
		a.occupy(h.reg, h.value, h.dirty)
	}
}
