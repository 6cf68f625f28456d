package regalloc

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

func (a *Allocator) allocateBlock(b *ssa.Block) {
	own := &a.blocks[b.Order]
	a.block, a.at, a.pinned = b, own.start, 0
	switch {
	case b.Order == 0:
		a.enterFunction()
	case b.IsHeader():
		a.enterLoop()
	default:
		a.enterBlock()
	}
	own.entry, own.steps.start = a.record(), int32(len(a.steps))
	for _, v := range b.Values {
		if a.at++; v.Op != ssa.Param {
			a.instruction(v)
		}
	}
	a.at++
	a.instruction(b.Control)
	own.exit, own.steps.end = a.record(), int32(len(a.steps))
	if len(b.Succs) == 1 {
		a.advertise(b.Succs[0])
	}
}

// advertise makes the phis that lie ahead prefer the registers that their first arguments
// have, so that their other arguments can be computed into the same ones.
func (a *Allocator) advertise(e ssa.Edge) {
	if a.blocks[a.block.Order].cold || e.Block.IsHeader() {
		return
	}
	for _, phi := range e.Block.Phis {
		if arg := phi.Args[e.Index]; a.wish(phi) == noReg && !a.liveAtStart(e.Block, arg) {
			a.values[phi.ID].prefer = a.values[arg.ID].reg
		}
	}
}

func (a *Allocator) enterFunction() {
	a.occupied, a.dirty = 0, 0
	incoming := a.target.Convention(nil, a.f.Params, true)
	a.params = a.params[:0]
	for _, t := range a.f.Params {
		a.params = append(a.params, machine.Operand{Type: t})
	}
	var arriving machine.RegSet
	for _, v := range a.block.Values {
		if v.Op == ssa.Param && incoming[v.Aux].Kind == machine.InReg {
			arriving |= 1 << incoming[v.Aux].Reg
		}
	}
	for _, v := range a.block.Values {
		if v.Op != ssa.Param {
			continue
		}
		place, free := incoming[v.Aux], a.class[v.Type.Class()]&^a.occupied&^arriving
		if safe := free & a.registers.Preserved; safe != 0 && (place.Kind != machine.InReg || !a.registers.Preserved.Has(place.Reg)) && a.outlastsCall(v) {
			place = machine.RegOperand(v.Type, a.choose(v, safe, 0, 0))
		}
		if place.Kind == machine.InReg {
			a.occupy(place.Reg, v, true)
		}
		a.params[v.Aux] = a.location(v)
	}
}

func (a *Allocator) instruction(v *ssa.Value) {
	s := step{value: v, moves: span{start: int32(len(a.moves))}, args: int32(len(a.operands))}
	a.pinned = 0
	if v.Op == machine.Move && a.class[v.Type.Class()]&^a.occupied == 0 {
		return // a constant is not worth an eviction until it is needed
	}
	for _, arg := range v.Args {
		if r := a.values[arg.ID].reg; r != noReg && !v.IsCall() {
			a.pinned |= 1 << r
		}
	}
	for i, arg := range v.Args {
		if a.wantsRegister(v, i) {
			a.operands = append(a.operands, a.load(arg))
		} else {
			a.operands = append(a.operands, a.location(arg))
		}
	}
	if idle := a.class[machine.General] &^ a.occupied &^ a.pinned; v.Op == machine.Switch && a.block.Loop != nil && idle != 0 && idle&(a.volatile|a.used) == 0 {
		a.used |= 1 << idle.First() // a jump table can use it
	}
	s.free = (a.volatile | a.used) &^ a.occupied &^ a.pinned
	for _, arg := range v.Args {
		a.retire(arg)
	}
	if v.IsCall() {
		for r := range (a.occupied & a.volatile).All {
			a.evict(r)
		}
	}
	if v.Result() != machine.Void && (!v.IsCall() || a.needed(v)) {
		s.result = a.define(v, a.operands[s.args:])
		s.free &^= 1 << s.result.Reg
		a.retire(v)
	}
	s.moves.end = int32(len(a.moves))
	a.steps = append(a.steps, s)
}

// wantsRegister reports whether an argument must be in a register, or may as well be.
func (a *Allocator) wantsRegister(v *ssa.Value, i int) bool {
	arg := v.Args[i]
	if v.NeedsRegister(i, a.target) || v.IsB(i) && arg.Op == machine.Move {
		return true
	}
	const spare = 3
	return v.IsB(i) && arg.Block != nil && (a.class[arg.Result().Class()]&^a.occupied&^a.pinned).Len() >= spare && a.needed(arg)
}

// define gives an instruction's result a register. That may be an operand's, even one that
// is still needed, since it is stored before the instruction and read by it before it is lost.
func (a *Allocator) define(v *ssa.Value, args []machine.Operand) machine.Operand {
	var near, avoid machine.RegSet
	for i, arg := range args {
		switch {
		case arg.Kind != machine.InReg, v.IsCall():
		case i == 0 && v.Op != machine.Select, v.Op.Commutes() && !v.Memory, v.Op == machine.Load, v.Op == machine.Select && i >= 2:
			near |= 1 << arg.Reg
		case v.Op.IsBinary():
			avoid |= 1 << arg.Reg
		}
	}
	a.pinned = 0
	r := a.take(v, near, avoid&^near)
	a.occupy(r, v, true)
	return machine.RegOperand(v.Result(), r)
}
