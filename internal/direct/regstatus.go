package direct

import "github.com/jrlink/jrlink/internal/machine"

// Locator says where a variable's value is.
type Locator struct {
	kind LocatorKind
	reg  machine.Reg
	slot int32 // its home in the frame, given when it is first needed
}

// LocatorKind says what it would take to use a variable's register for something else.
type LocatorKind uint8

// The kinds of locator.
const (
	Stored       LocatorKind = iota // in no register, but in its slot
	Temporary                       // a subexpression's value, only in a register, which is free once it has been used
	Live                            // a variable that is only in a register, and must be stored first
	Synchronised                    // in a register and in its slot, so the register can simply be taken
)

// RegStatus says what each register holds.
type RegStatus struct {
	holder   [machine.MaxRegs]machine.Value
	occupied machine.RegSet
	pinned   machine.RegSet // needed by the instruction being compiled
	everUsed machine.RegSet
}

func (c *Compiler) occupy(r machine.Reg, v machine.Value, kind LocatorKind) {
	if kind == Live && c.f.Variables[v].Temporary {
		kind = Temporary
	}
	c.status.holder[r] = v
	c.status.occupied |= 1 << r
	c.status.everUsed |= 1 << r
	info := &c.variables[v]
	info.kind, info.reg, info.touched = kind, r, c.at
}

// vacate forgets what a register holds.
func (c *Compiler) vacate(r machine.Reg) {
	c.variables[c.status.holder[r]].kind = Stored
	c.status.occupied &^= 1 << r
}

// synchronise stores what a register holds, unless its slot has it already.
func (c *Compiler) synchronise(r machine.Reg) {
	if v := c.status.holder[r]; c.variables[v].kind != Synchronised {
		c.move(c.slot(v), machine.RegOperand(c.f.TypeOf(v), r))
		c.variables[v].kind = Synchronised
	}
}

func (c *Compiler) spill(r machine.Reg) {
	c.synchronise(r)
	c.vacate(r)
}

// retire frees v's register if the current instruction is the last to need it.
func (c *Compiler) retire(v machine.Value) {
	if v.IsVariable() && c.variables[v].End <= c.at && c.variables[v].kind != Stored {
		c.vacate(c.variables[v].reg)
	}
}

func (c *Compiler) pin(v machine.Value) {
	if v.IsVariable() && c.variables[v].kind != Stored {
		c.status.pinned |= 1 << c.variables[v].reg
	}
}

// freeReg returns the best register of a class, among those allowed, that holds nothing that matters.
func (c *Compiler) freeReg(class machine.Class, allowed machine.RegSet) (machine.Reg, bool) {
	allowed &^= c.status.pinned
	for _, r := range c.registers.Allocatable[class] {
		if !allowed.Has(r) {
			continue
		}
		if c.status.occupied.Has(r) && c.variables[c.status.holder[r]].End < c.at {
			c.vacate(r)
		}
		if !c.status.occupied.Has(r) {
			return r, true
		}
	}
	return 0, false
}

const anyReg = ^machine.RegSet(0)

// getReg returns a register for v, which may be a constant, spilling another value if it must.
func (c *Compiler) getReg(v machine.Value) machine.Reg {
	class := c.f.TypeOf(v).Class()
	if v.IsVariable() && c.outlastsCall(v) {
		if r, ok := c.freeReg(class, c.registers.Preserved); ok {
			return r
		}
	}
	if r, ok := c.freeReg(class, anyReg); ok {
		return r
	}
	var victim machine.Reg
	oldest := c.at + 1
	for _, r := range c.registers.Allocatable[class] {
		if touched := c.variables[c.status.holder[r]].touched; !c.status.pinned.Has(r) && touched < oldest {
			victim, oldest = r, touched
		}
	}
	c.spill(victim)
	return victim
}

// anywhere returns v where it is.
func (c *Compiler) anywhere(v machine.Value) machine.Operand {
	switch {
	case v == 0:
		return machine.Operand{}
	case v.IsConstant():
		return machine.ConstOperand(c.f.TypeOf(v), c.f.Bits(v))
	case c.variables[v].kind == Stored:
		return c.slot(v)
	}
	c.variables[v].touched = c.at
	return machine.RegOperand(c.f.Variables[v].Type, c.variables[v].reg)
}

// worthLoading reports whether a variable that could be used from its slot should get a register.
func (c *Compiler) worthLoading(v machine.Value) bool {
	_, free := c.freeReg(c.f.TypeOf(v).Class(), c.volatile)
	return free && c.variables[v].End > c.at
}

// inRegister returns v in a register, which is pinned.
func (c *Compiler) inRegister(v machine.Value) machine.Operand {
	from := c.anywhere(v)
	to := from
	if from.Kind != machine.InReg {
		to = machine.RegOperand(from.Type, c.getReg(v))
		c.move(to, from)
		if c.status.everUsed |= 1 << to.Reg; v.IsVariable() {
			c.occupy(to.Reg, v, Synchronised)
		}
	}
	c.status.pinned |= 1 << to.Reg
	return to
}

// define returns the register that is to receive v's new value: the one that v has, else
// the hint if that has just become free, else any. It may be one of the operands'.
func (c *Compiler) define(v machine.Value, hint machine.Operand) machine.Operand {
	t, info := c.f.Variables[v].Type, &c.variables[v]
	c.status.pinned &= c.status.occupied
	r := info.reg
	switch {
	case info.kind != Stored:
	case hint.Kind == machine.InReg && hint.Type.Class() == t.Class() && !c.status.occupied.Has(hint.Reg) &&
		(c.registers.Preserved.Has(hint.Reg) || !c.outlastsCall(v)):
		r = hint.Reg
	default:
		r = c.getReg(v)
	}
	c.occupy(r, v, Live)
	return machine.RegOperand(t, r)
}
