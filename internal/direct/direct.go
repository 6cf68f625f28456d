// Package direct is the -O0 tier: it turns three-address code into bytes in one pass,
// allocating registers as it goes by the paper's scheme of RegStatus and Locator.
//
// A variable is loaded when it is needed and stays in its register until that is wanted
// for something else. The first jump to a label fixes the RegStatus there, and every
// later one moves what it must to agree. At the top of a loop the registers are first
// given to the variables that the loop uses most, so that they stay there throughout.
package direct

import "github.com/jrlink/jrlink/internal/machine"

// Compiler compiles functions, one after another.
type Compiler struct {
	target    machine.Target
	registers *machine.Registers
	asm       machine.Assembler
	overflow  machine.Symbol
	described bool
	volatile  machine.RegSet // allocatable, and not preserved

	f         *machine.Func
	at        int32 // the instruction being compiled
	variables []variable
	callsTo   []int32 // by instruction, how many calls come before it
	status    RegStatus
	slots     machine.SlotPool
	lifetimes []machine.Lifetime
	labels    []label
	held      []holding // the RegStatus of every label
	falls     bool      // whether control can fall into the next instruction

	// Reused, to save allocation.
	inst      machine.Inst
	moveInst  machine.Inst
	shuffler  machine.Shuffler
	transfers []machine.Transfer
	operands  []machine.Operand
	wanted    []machine.Value
}

// New returns a compiler for the functions of a program.
func New(target machine.Target, program *machine.Program) *Compiler {
	c := &Compiler{target: target, registers: target.Registers(), asm: target.NewAssembler(), overflow: program.StackOverflow, described: program.Described}
	for _, regs := range c.registers.Allocatable {
		c.volatile |= machine.SetOf(regs...) &^ c.registers.Preserved
	}
	return c
}

// Compile returns a function's machine code.
func (c *Compiler) Compile(f *machine.Func) machine.Body {
	c.f, c.at, c.status, c.falls = f, -1, RegStatus{}, true
	c.slots.Reset()
	c.labels, c.held = append(c.labels[:0], make([]label, len(f.Labels))...), c.held[:0]
	for range f.Labels {
		c.asm.Label()
	}
	c.measureLifetimes()
	params := c.receive()
	for i := range f.Code {
		in := &f.Code[i]
		if c.at = int32(i); c.described {
			c.asm.At(in.Site, in.Begins)
		}
		c.instruction(in)
	}
	return c.asm.Finish(&machine.Frame{Params: params, Slots: c.slots.Len(), Used: c.status.everUsed,
		CheckStack: machine.ChecksStack(f.Trusted, len(f.Calls) > 0, c.slots.Len()), Site: f.Site, Overflow: c.overflow})
}

// receive decides where each parameter starts out.
func (c *Compiler) receive() []machine.Operand {
	types := make([]machine.Type, c.f.Params)
	for i := range types {
		types[i] = c.f.Variables[i+1].Type
	}
	places := c.target.Convention(nil, types, true)
	for i, place := range places {
		v := machine.Value(i + 1)
		if c.variables[v].End < 0 {
			places[i].Kind = machine.Absent
			continue
		}
		if place.Kind == machine.InReg && c.outlastsCall(v) && !c.registers.Preserved.Has(place.Reg) {
			if r, ok := c.freeReg(place.Type.Class(), c.registers.Preserved); ok {
				places[i].Reg = r
			}
		}
		if place.Kind == machine.InReg {
			c.occupy(places[i].Reg, v, Live)
		} else {
			places[i] = c.slot(v)
		}
	}
	return places
}

func (c *Compiler) instruction(in *machine.Instr) {
	c.status.pinned = 0
	switch in.Op {
	case machine.Nop:
		return
	case machine.Move:
		c.assign(in)
	case machine.Call, machine.Syscall:
		c.call(in)
	case machine.Mark:
		c.mark(machine.Label(in.Aux))
	case machine.Jump:
		c.jump(machine.Label(in.Aux))
	case machine.Branch:
		c.branch(in)
	case machine.Switch:
		c.switchOn(in)
	case machine.Return:
		c.inst = machine.Inst{Operation: in.Operation, A: c.anywhere(in.A)}
		c.asm.Emit(&c.inst)
	default:
		c.operate(in)
	}
	c.falls = in.Op != machine.Jump && in.Op < machine.Switch
}

// prepare puts an instruction's operands where the target can use them.
func (c *Compiler) prepare(in *machine.Instr) *machine.Inst {
	var a, b machine.Operand
	var addr machine.Addr
	c.pin(in.B)
	c.pin(in.C)
	switch {
	case in.Op == machine.Load, in.Op == machine.Store:
		addr = machine.Addr{Base: c.registers.Context, Scale: in.Scale, Offset: in.Aux}
		if in.A != 0 {
			addr.Base = c.inRegister(in.A).Reg
		}
		if in.C != 0 {
			addr.Index, addr.Indexed = c.inRegister(in.C).Reg, true
		}
	case in.Op == machine.CheckIndex && in.A.IsConstant():
		a = c.anywhere(in.A)
	case in.A != 0:
		a = c.inRegister(in.A)
	}
	if in.B != 0 {
		b = c.anywhere(in.B)
		switch {
		case b.Kind == machine.Immediate && c.target.TakesConstant(in.Operation, b.Bits):
		case b.Kind == machine.InSlot && c.target.TakesMemory(in.Operation) && !c.worthLoading(in.B):
		default:
			b = c.inRegister(in.B)
		}
	}
	c.inst = machine.Inst{Operation: in.Operation, A: a, B: b, Addr: addr, Symbol: machine.Symbol(in.Aux), Site: in.Site,
		Free: c.volatile &^ c.status.occupied &^ c.status.pinned}
	return &c.inst
}

// operate compiles an instruction that does not affect control.
func (c *Compiler) operate(in *machine.Instr) {
	inst := c.prepare(in)
	c.retire(in.A)
	c.retire(in.B)
	c.retire(in.C)
	if in.Dst != 0 {
		inst.Dst = c.define(in.Dst, inst.A)
		inst.Free &^= machine.SetOf(inst.Dst.Reg)
	}
	c.asm.Emit(inst)
	c.retire(in.Dst)
}

func (c *Compiler) assign(in *machine.Instr) {
	from := c.anywhere(in.A)
	c.pin(in.A)
	if in.A != in.Dst {
		c.retire(in.A)
		c.move(c.define(in.Dst, from), from)
	}
	c.retire(in.Dst)
}

func (c *Compiler) move(to, from machine.Operand) {
	if !to.Same(from) {
		// Not c.inst, which may be half made: a spill can come in the middle of an instruction.
		c.moveInst = machine.Inst{Operation: machine.Operation{Op: machine.Move, Type: to.Type}, Dst: to, A: from}
		c.asm.Emit(&c.moveInst)
	}
}

func (c *Compiler) call(in *machine.Instr) {
	info := c.f.Calls[in.Aux]
	c.operands = c.operands[:0]
	for _, arg := range info.Args {
		c.operands = append(c.operands, c.anywhere(arg))
	}
	for r := range (c.status.occupied & c.volatile).All {
		if v := c.status.holder[r]; v == in.Dst || c.variables[v].End <= c.at {
			c.vacate(r)
		} else {
			c.spill(r)
		}
	}
	for _, arg := range info.Args {
		c.retire(arg)
	}
	var result machine.Operand
	if in.Dst != 0 && c.variables[in.Dst].End > c.at {
		result = c.define(in.Dst, machine.Operand{})
	}
	c.asm.Call(in.Op, info.Callee, c.operands, result)
}
