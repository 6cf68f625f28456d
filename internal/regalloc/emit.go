package regalloc

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// emitter lays out the blocks and hands their instructions to the assembler.
type emitter struct {
	*Allocator
	// through gives, by order, the block that a jump to each really goes to: the next, if it is empty.
	through []*ssa.Block
	next    *ssa.Block // in the layout
	calls   bool
	// begun gives the latest block with code from each site, if the function is to be described.
	begun map[machine.Site]*ssa.Block
}

// emptiness notes whether a block does anything.
type emptiness struct{ busy bool }

func (e *emptiness) shuffle([]machine.Transfer) { e.busy = true }

func (e *emptiness) instruction(*ssa.Value, machine.Operand, []machine.Operand, machine.RegSet) {
	e.busy = true
}

func (a *Allocator) emit() machine.Body {
	e := &emitter{Allocator: a, through: slices.Clone(a.f.Blocks)}
	var probe emptiness
	for _, b := range slices.Backward(a.f.Blocks) {
		a.blocks[b.Order].label = a.asm.Label()
		if b.Control.Op == machine.Jump && b.Order > 0 && !b.IsHeader() {
			probe.busy = false
			if a.walk(b, &probe); !probe.busy {
				e.through[b.Order] = e.through[b.Succs[0].Block.Order]
			}
		}
	}
	if a.described {
		e.begun = map[machine.Site]*ssa.Block{}
	}
	layout := e.layout()
	for i, b := range layout {
		if e.block, e.next = b, nil; i+1 < len(layout) {
			e.next = layout[i+1]
		}
		l := b.Loop
		top := l != nil && (i == 0 || !l.Contains(layout[i-1]))
		a.asm.Mark(a.blocks[b.Order].label, top && l.Innermost && !a.blocks[b.Order].cold && !a.f.Trusted)
		if a.described {
			e.at(firstSite(b))
		}
		if a.f.Polled && b.IsHeader() {
			a.asm.(machine.Poller).Poll(a.overflow, a.f.Site)
		}
		if a.walk(b, e); b.Control.Op == machine.Jump {
			e.jump(e.successor(0))
		}
	}
	for i, param := range a.params {
		a.params[i] = a.final(param)
	}
	slots := a.slotCount()
	return a.asm.Finish(&machine.Frame{Params: a.params, Slots: slots, Used: a.used,
		CheckStack: machine.ChecksStack(a.f.Trusted, e.calls, slots), Site: a.f.Site, Overflow: a.overflow})
}

// layout keeps the blocks in order, but puts cold ones last. A latch that only a branch
// leads to goes just before its header, so that a round takes one jump and not two.
func (e *emitter) layout() []*ssa.Block {
	early := func(b *ssa.Block) bool {
		l := b.Loop
		return l != nil && b == l.Latch() && b != l.Header && len(b.Values) == 0 && len(b.Preds) == 1 && e.through[b.Order] == b &&
			e.blocks[b.Order].cold == e.blocks[l.Header.Order].cold
	}
	layout := make([]*ssa.Block, 0, len(e.f.Blocks))
	for _, cold := range [...]bool{false, true} {
		for _, b := range e.f.Blocks {
			if e.blocks[b.Order].cold != cold || e.through[b.Order] != b || early(b) {
				continue
			}
			if b.IsHeader() && early(b.Loop.Latch()) {
				layout = append(layout, b.Loop.Latch())
			}
			layout = append(layout, b)
		}
	}
	return layout
}

// at gives the site of the code that follows. Passes copy and move code, so a line begins anew in each block.
func (e *emitter) at(site machine.Site) {
	e.asm.At(site, e.begun[site] != e.block)
	e.begun[site] = e.block
}

// firstSite returns the site of the first of a block's instructions that has one.
func firstSite(b *ssa.Block) machine.Site {
	for _, v := range b.Values {
		if v.Site != 0 {
			return v.Site
		}
	}
	return b.Control.Site
}

func (e *emitter) successor(i int) *ssa.Block { return e.through[e.block.Succs[i].Block.Order] }

func (e *emitter) label(b *ssa.Block) machine.Label { return e.blocks[b.Order].label }

func (e *emitter) jump(to *ssa.Block) {
	if to != e.next {
		e.inst = machine.Inst{Operation: machine.Operation{Op: machine.Jump}, Label: e.label(to)}
		e.asm.Emit(&e.inst)
	}
}

func (e *emitter) move(to, from machine.Operand) {
	e.inst = machine.Inst{Operation: machine.Operation{Op: machine.Move, Type: to.Type}, Dst: to, A: from}
	e.asm.Emit(&e.inst)
}

func (e *emitter) shuffle(transfers []machine.Transfer) {
	if len(transfers) == 1 {
		e.move(transfers[0].To, transfers[0].From)
	} else {
		e.shuffler.Shuffle(transfers, e.registers.Spare, e.move)
	}
}

func (e *emitter) instruction(v *ssa.Value, result machine.Operand, args []machine.Operand, free machine.RegSet) {
	if e.described {
		e.at(v.Site)
	}
	switch {
	case v.IsCall():
		e.calls = true
		e.asm.Call(v.Op, int32(v.Aux), args, result)
		return
	case v.Op == machine.Switch:
		cases := make([]machine.Case, len(e.block.Cases))
		for i, c := range e.block.Cases {
			cases[i] = machine.Case{Key: c.Key, Label: e.label(e.successor(int(c.Succ)))}
		}
		machine.EmitSwitch(e.target, e.asm, args[0].Reg, cases, e.label(e.successor(0)), free)
		return
	}
	in := &e.inst
	*in = machine.Inst{Operation: v.Operation, Dst: result, Symbol: machine.Symbol(v.Aux), Site: v.Site, Free: free}
	e.setOperands(v, args)
	if v.Op != machine.Branch {
		e.asm.Emit(in)
		return
	}
	taken, other := e.successor(0), e.successor(1)
	if taken == e.next || other != e.next && e.frequency(e.block.Succs[1].Block) > e.frequency(e.block.Succs[0].Block) {
		taken, other, in.Cond = other, taken, in.Cond.Negated(in.Type)
	}
	in.Label = e.label(taken)
	e.asm.Emit(in)
	e.jump(other)
}

func (e *emitter) setOperands(v *ssa.Value, args []machine.Operand) {
	in := &e.inst
	switch {
	case v.Memory:
		_, t := v.OperandTypes()
		in.A, in.B, args = args[0], machine.Operand{Kind: machine.InMemory, Type: t}, args[1:]
	case v.Op == machine.Store:
		in.B, args = args[0], args[1:]
	case v.Op != machine.Load && v.Op != machine.Lea:
		for i, place := range [...]*machine.Operand{&in.A, &in.B, &in.C, &in.D} {
			if i < len(args) {
				*place = args[i]
			}
		}
		return
	}
	if in.Addr = (machine.Addr{Base: args[0].Reg}); !v.Op.IsCheck() {
		in.Addr.Offset = int32(v.Aux)
	}
	if len(args) > 1 {
		in.Addr.Index, in.Addr.Indexed, in.Addr.Scale = args[1].Reg, true, v.Scale
	}
}
