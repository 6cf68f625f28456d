package machinetest

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
)

// function is a test function in the making, with what its registers and slots should hold.
type function struct {
	*program
	asm   machine.Assembler
	self  machine.Symbol
	frame machine.Frame
	pool  [machine.Classes][]machine.Reg // the registers that it uses
	free  machine.RegSet
	regs  [machine.MaxRegs]value
	slots map[int64]value
}

// minPool is the most registers that one test needs.
const minPool = 5

// begin starts a function. Some use every register, and some so few that a target may do without a frame.
func (p *program) begin(s machine.Symbol) *function {
	f := &function{program: p, self: s, slots: map[int64]value{}}
	if n := len(p.idle); n > 0 {
		f.asm, p.idle = p.idle[n-1], p.idle[:n-1]
	} else {
		f.asm = p.target.NewAssembler()
	}
	registers, share := p.target.Registers(), p.random.IntN(3)
	for class, all := range registers.Allocatable {
		pool := slices.Clone(all)
		p.random.Shuffle(len(pool), func(i, j int) { pool[i], pool[j] = pool[j], pool[i] })
		if p.main != nil { // which must see any harm to a preserved register
			pool = pool[:[...]int{len(pool), minPool, minPool + p.random.IntN(len(pool)-minPool)}[share]]
		}
		f.pool[class] = pool
		f.frame.Used |= machine.SetOf(pool...)
		f.free |= machine.SetOf(all...) &^ machine.SetOf(pool...) &^ registers.Preserved
	}
	return f
}

// fill gives a value to each register that has none.
func (f *function) fill() {
	for class, t := range []machine.Type{machine.I64, machine.F64} {
		for _, r := range f.pool[class] {
			if f.regs[r].t == machine.Void {
				f.set(machine.RegOperand(t, r), f.random.Int64N(4000))
			}
		}
	}
}

func (f *function) emit(in machine.Inst) {
	in.Free = f.free
	f.asm.Emit(&in)
}

func (f *function) jump(l machine.Label) {
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Jump}, Label: l})
}

// reg returns a register for a t, other than those given.
func (f *function) reg(t machine.Type, not ...machine.Operand) machine.Operand {
	for {
		if o := machine.RegOperand(t, pick(f.program, f.pool[t.Class()])); !slices.ContainsFunc(not, o.Same) {
			return o
		}
	}
}

func (f *function) slot(t machine.Type) machine.Operand {
	slot := f.random.IntN(pick(f.program, []int{4, 40, 5000}))
	f.frame.Slots = max(f.frame.Slots, slot+1)
	return machine.SlotOperand(t, int32(slot))
}

// place returns a register or a slot.
func (f *function) place(t machine.Type) machine.Operand {
	if f.oneIn(3) {
		return f.slot(t)
	}
	return f.reg(t)
}

// source returns a constant, or a place that holds a t.
func (f *function) source(t machine.Type) machine.Operand {
	if f.oneIn(4) {
		return machine.ConstOperand(t, f.constant(t))
	}
	o := f.place(t)
	if f.valueOf(o).t != t {
		f.set(o, f.constant(t))
	}
	return o
}

func (f *function) valueOf(o machine.Operand) value {
	switch o.Kind {
	case machine.InReg:
		return f.regs[o.Reg]
	case machine.InSlot:
		return f.slots[o.Bits]
	}
	return value{t: o.Type, bits: o.Bits}
}

// note records that a place now holds v.
func (f *function) note(o machine.Operand, v value) {
	if o.Kind == machine.InReg {
		f.regs[o.Reg] = v
	} else {
		f.slots[o.Bits] = v
	}
}

// retire reports a register that is about to be overwritten, so that harm to it is not hidden.
func (f *function) retire(o machine.Operand) {
	if o.Kind == machine.InReg {
		f.report(o.Reg)
	}
}

func (f *function) move(to, from machine.Operand) {
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Move, Type: to.Type}, Dst: to, A: from})
	f.note(to, f.valueOf(from))
}

func (f *function) set(o machine.Operand, c int64) {
	f.retire(o)
	f.move(o, machine.ConstOperand(o.Type, c))
}

// compute emits an operation on two registers, after which the first's value is not known.
func (f *function) compute(op machine.Op, to, by machine.Operand) {
	f.emit(machine.Inst{Operation: machine.Operation{Op: op, Type: to.Type}, Dst: to, A: to, B: by})
	f.note(to, value{})
}

func (f *function) add(to machine.Operand, c int64) {
	by := f.reg(to.Type, to)
	f.set(by, c)
	f.compute(machine.Add, to, by)
}

func (f *function) inContext(offset int) machine.Addr {
	return machine.Addr{Base: f.target.Registers().Context, Offset: int32(offset)}
}

func (f *function) load(to machine.Operand, at machine.Addr) {
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Load, Type: to.Type}, Dst: to, Addr: at})
	f.note(to, value{})
}

func (f *function) store(at machine.Addr, from machine.Operand) {
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Store, Type: from.Type}, B: from, Addr: at})
}

// report has the program report a register, if its value is known.
func (f *function) report(r machine.Reg) {
	if v := f.regs[r]; v.t != machine.Void {
		o := machine.RegOperand(v.t, r)
		f.store(f.inContext(reportsOffset+8*len(f.expected)), o)
		f.expected = append(f.expected, expectation{v, f.doing, o})
	}
}

// expect reports a place that should hold v. An I32 is widened, which shows if its register is wrongly filled.
func (f *function) expect(o machine.Operand, v value) {
	if f.note(o, v); o.Kind != machine.InReg {
		r := f.reg(o.Type)
		f.retire(r)
		f.move(r, o)
		o = r
	}
	if o.Type == machine.I32 {
		wide := machine.RegOperand(machine.I64, o.Reg)
		f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Convert, Type: machine.I64, From: machine.I32}, Dst: wide, A: o})
		f.regs[o.Reg].t = machine.I64
	}
	f.report(o.Reg)
}

func (f *function) reportAll() {
	for r := range f.frame.Used.All {
		f.report(r)
	}
	for slot := range int64(f.frame.Slots) {
		if v, ok := f.slots[slot]; ok {
			f.expect(machine.SlotOperand(v.t, int32(slot)), v)
		}
	}
}

func (f *function) invoke(op machine.Op, callee int32, result machine.Operand, args []machine.Operand) {
	f.asm.Call(op, callee, args, result)
	for r := range (f.frame.Used &^ f.target.Registers().Preserved).All {
		f.regs[r] = value{}
	}
}

func (f *function) call(s machine.Symbol) { f.invoke(machine.Call, int32(s), machine.Operand{}, nil) }

func (f *function) syscall(number machine.SystemCall, result machine.Operand, args ...machine.Operand) {
	f.invoke(machine.Syscall, int32(number), result, args)
}

func (f *function) leave(result machine.Operand) {
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Return, Type: result.Type}, A: result})
}

// end ends a function whose last instruction has been emitted.
func (f *function) end() {
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Unreachable}})
	f.bodies[f.self] = f.asm.Finish(&f.frame)
	f.idle = append(f.idle, f.asm)
}

// finish reports everything, and returns.
func (f *function) finish() {
	f.reportAll()
	f.leave(machine.Operand{})
	f.end()
}
