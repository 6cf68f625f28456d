package sparc

import "github.com/jrlink/jrlink/internal/machine"

func (a *assembler) Emit(in *machine.Inst) {
	switch op := in.Op; {
	case op == machine.Move:
		a.move(in.Dst, in.A)
	case op == machine.Load:
		a.access(loadOp(in.Type, in.Width), field(in.Type, in.Dst.Reg), in.Addr)
	case op == machine.Store:
		a.store(in.Type, in.Width, in.Addr, in.B, g5)
	case op == machine.Convert:
		a.convert(in)
	case op == machine.Bitcast:
		a.transfer(in.Type, in.Dst.Reg, in.From, in.A.Reg)
	case (op.IsBinary() || op.IsUnary()) && in.Type.Class() == machine.Floating:
		a.floating(in)
	case op.IsShift():
		a.shift(in)
	case op.IsBinary():
		a.binary(in)
	case op.IsUnary():
		a.unary(in)
	case op.IsCheck():
		a.check(in)
	default:
		a.other(in)
	}
}

func (a *assembler) other(in *machine.Inst) {
	switch in.Op {
	case machine.Branch:
		hint := word(0)
		if a.labels[in.Label].gaps > 0 { // it is placed, so this closes a loop
			hint = likely
		}
		a.branch(in.Cond, in.A, in.B, in.Label, hint)
	case machine.Jump:
		a.jump(in.Label)
	case machine.Set:
		a.choose(in, constant13(1), constant13(0))
	case machine.Select:
		a.choose(in, word(in.C.Reg), word(in.D.Reg))
	case machine.Address:
		a.address(in.Dst.Reg, in.Symbol)
	case machine.Context:
		a.copy(in.Dst.Reg, g6)
	case machine.SpillRegisters:
		// flushw stores every window but the current one, so it runs in a new one.
		a.needsWindow = true
		a.secondWindow(sp)
		a.emitAll(flushw, opRestore.imm(fp, bias, in.Dst.Reg))
	case machine.Return:
		a.leave(in.A)
	case machine.Unreachable:
		a.emit(illtrap)
		a.pin()
	}
}

// opcodes gives the instruction of each integer operation that has one, and of each floating one.
var opcodes = [machine.Classes][machine.Ops]word{
	machine.General: {machine.Add: opAdd, machine.Sub: opSub, machine.Mul: opMulx, machine.Div: opSdivx,
		machine.And: opAnd, machine.Or: opOr, machine.Xor: opXor, machine.Shl: opSll, machine.Shr: opSra, machine.Ushr: opSrl},
	machine.Floating: {machine.Add: fadds, machine.Sub: fsubs, machine.Mul: fmuls, machine.Div: fdivs,
		machine.Neg: fnegs, machine.Abs: fabss, machine.Sqrt: fsqrts},
}

// wrap extends the sign of a result, if it is an I32.
func (a *assembler) wrap(t machine.Type, r reg) {
	if t == machine.I32 {
		a.emit(opSra.imm(r, 0, r))
	}
}

// binary needs no case for the least value divided by -1: sdivx wraps, as Java does.
func (a *assembler) binary(in *machine.Inst) {
	dst, x, y := in.Dst.Reg, in.A.Reg, second(in.B)
	if in.Op == machine.Rem {
		a.emit(opSdivx.with(x, y, g1))
		a.emit(opMulx.with(g1, y, g1))
		a.emit(opSub.regs(x, g1, dst))
		return
	}
	a.emit(opcodes[machine.General][in.Op].with(x, y, dst))
	if in.Op <= machine.Mul || in.Op == machine.Div && (in.B.Kind != machine.Immediate || in.B.Bits == -1) {
		a.wrap(in.Type, dst)
	}
}

func (a *assembler) shift(in *machine.Inst) {
	op, count, clearsSign := opcodes[machine.General][in.Op], word(in.B.Reg), false
	if in.Type == machine.I64 {
		op |= extended
	}
	if in.B.Kind == machine.Immediate {
		bits := in.B.Bits & int64(in.Type.Bits()-1)
		count, clearsSign = constant13(bits), in.Op == machine.Ushr && bits > 0
	}
	if a.emit(op.with(in.A.Reg, count, in.Dst.Reg)); in.Op != machine.Shr && !clearsSign {
		a.wrap(in.Type, in.Dst.Reg)
	}
}

func (a *assembler) unary(in *machine.Inst) {
	dst, x := in.Dst.Reg, in.A.Reg
	switch {
	case in.Op == machine.Neg:
		a.emit(opSub.regs(g0, x, dst))
		a.wrap(in.Type, dst)
	case in.Op == machine.Not:
		a.emit(opXnor.regs(x, g0, dst))
	case in.Width == machine.Whole:
		a.copy(dst, x)
	default:
		back, bits := opSra, int64(16)
		switch in.Width {
		case machine.Signed8:
			bits = 24
		case machine.Unsigned16:
			back = opSrl
		}
		a.emit(opSll.imm(x, bits, dst))
		a.emit(back.imm(dst, bits, dst))
	}
}

func (a *assembler) floating(in *machine.Inst) {
	t, op := in.Type, opcodes[machine.Floating][in.Op].on(in.Type)
	if in.Op.IsBinary() {
		a.emit(op.regs(field(t, in.A.Reg), field(t, in.B.Reg), field(t, in.Dst.Reg)))
	} else {
		a.emit(op.regs(0, field(t, in.A.Reg), field(t, in.Dst.Reg)))
	}
}

func (a *assembler) convert(in *machine.Inst) {
	to, from, dst, x := in.Type, in.From, in.Dst.Reg, in.A.Reg
	fromLong, fromOther := fxtos, fdtos
	if to == machine.F64 {
		fromLong, fromOther = fxtod, fstod
	}
	switch {
	case to == from, from == machine.I32 && to == machine.I64:
		a.move(in.Dst, in.A)
	case from == machine.I64 && to == machine.I32:
		a.emit(opSra.imm(x, 0, dst))
	case from.Class() == machine.General:
		a.transfer(machine.F64, dst, machine.I64, x)
		a.emit(fromLong.regs(0, field(machine.F64, dst), field(to, dst)))
	case to.Class() == machine.Floating:
		a.emit(fromOther.regs(0, field(from, x), field(to, dst)))
	default:
		// The instruction saturates as Java does, but also for NaN, where Java wants zero.
		op, holder := fstoi, machine.F32
		if to == machine.I64 {
			op, holder = fstox, machine.F64
		}
		a.emit(op.on(from).regs(0, field(from, x), field(to, d30)))
		a.emit(fcmps.on(from).regs(field(from, x), field(from, x), 0))
		a.transfer(to, dst, holder, d30)
		a.emit(condition{branch: opFltBranch, code: unordered}.move(constant13(0), dst))
	}
}

func (a *assembler) check(in *machine.Inst) {
	switch index, size := in.A, in.B; {
	case in.Op != machine.CheckIndex:
		a.branch(machine.Eq, in.A, machine.ConstOperand(in.A.Type, 0), a.failures.Of(in, a), 0)
	case index.Kind != machine.Immediate:
		a.branch(machine.AboveEq, index, size, a.failures.Of(in, a), 0)
	case size.Kind != machine.Immediate:
		a.branch(machine.BelowEq, size, index, a.failures.Of(in, a), 0)
	case uint64(index.Bits) >= uint64(size.Bits):
		a.jump(a.failures.Of(in, a))
	}
}
