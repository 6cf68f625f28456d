package direct

import "github.com/jrlink/jrlink/internal/machine"

// label has the RegStatus at a label, as a range of Compiler.held, once that is fixed.
type label struct {
	fixed      bool
	start, end int32
}

type holding struct {
	reg  machine.Reg
	kind LocatorKind
	v    machine.Value
}

// fix makes the present RegStatus that of a label.
func (c *Compiler) fix(l machine.Label) {
	start := len(c.held)
	for r := range c.status.occupied.All {
		if v := c.status.holder[r]; c.mattersAt(v, l) {
			c.held = append(c.held, holding{r, c.variables[v].kind, v})
		}
	}
	c.labels[l] = label{true, int32(start), int32(len(c.held))}
}

func (c *Compiler) statusAt(l machine.Label) []holding {
	return c.held[c.labels[l].start:c.labels[l].end]
}

// approach stores what a label expects to find in the frame, and leaves in c.transfers
// the moves that would complete its RegStatus. It changes no register.
func (c *Compiler) approach(l machine.Label) {
	c.transfers = c.transfers[:0]
	if !c.labels[l].fixed {
		c.fix(l)
		return
	}
	unclaimed, expected := c.status.occupied, c.statusAt(l)
	for i := range expected {
		h := &expected[i]
		info := &c.variables[h.v]
		if info.kind != Stored {
			unclaimed &^= 1 << info.reg
			if h.kind == Synchronised && c.f.Labels[l].At < c.at {
				c.synchronise(info.reg) // the code at the label already relies on it
			} else if info.kind != Synchronised {
				h.kind = info.kind
			}
		}
		if info.kind == Stored || info.reg != h.reg {
			c.transfers = append(c.transfers, machine.Transfer{To: machine.RegOperand(c.f.TypeOf(h.v), h.reg), From: c.anywhere(h.v)})
		}
	}
	for r := range unclaimed.All {
		if c.mattersAt(c.status.holder[r], l) {
			c.synchronise(r)
		}
	}
}

func (c *Compiler) arrive() {
	if len(c.transfers) > 0 {
		c.shuffler.Shuffle(c.transfers, c.registers.Spare, c.move)
	}
}

func (c *Compiler) emitJump(l machine.Label) {
	c.arrive()
	c.inst = machine.Inst{Operation: machine.Operation{Op: machine.Jump}, Label: l}
	c.asm.Emit(&c.inst)
}

func (c *Compiler) jump(l machine.Label) {
	c.approach(l)
	c.emitJump(l)
}

func (c *Compiler) branch(in *machine.Instr) {
	inst, to := c.prepare(in), machine.Label(in.Aux)
	c.approach(to)
	if inst.Label = to; len(c.transfers) == 0 {
		c.asm.Emit(inst)
	} else {
		past := c.asm.Label()
		inst.Cond, inst.Label = inst.Cond.Negated(inst.Type), past
		c.asm.Emit(inst)
		c.emitJump(to)
		c.asm.Mark(past, false)
	}
	c.retire(in.A)
	c.retire(in.B)
}

func (c *Compiler) switchOn(in *machine.Instr) {
	inst, info := c.prepare(in), c.f.Switches[in.Aux]
	for _, k := range info.Cases {
		if !c.labels[k.Label].fixed {
			c.fix(k.Label)
		}
	}
	c.fix(info.Default)
	machine.EmitSwitch(c.target, c.asm, inst.A.Reg, info.Cases, info.Default, inst.Free)
}

func (c *Compiler) mark(l machine.Label) {
	if c.f.Labels[l].LoopEnd > 0 {
		c.furnish(l)
	}
	if c.falls {
		c.approach(l)
		c.arrive()
	}
	for r := range c.status.occupied.All {
		c.vacate(r)
	}
	for _, h := range c.statusAt(l) {
		touched := c.variables[h.v].touched
		c.occupy(h.reg, h.v, h.kind)
		c.variables[h.v].touched = touched
	}
	if c.asm.Mark(l, false); c.f.Polled && c.f.Labels[l].LoopEnd > 0 {
		c.asm.(machine.Poller).Poll(c.overflow, c.f.Site)
	}
}
