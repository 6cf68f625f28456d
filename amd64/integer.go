package amd64

import "github.com/jrlink/jrlink/internal/machine"

// extensions gives the opcode extension of each arithmetic, shift and unary instruction.
var extensions = [machine.Ops]reg{
	machine.Add: add, machine.Sub: sub, machine.And: and, machine.Or: or, machine.Xor: xor,
	machine.RotateLeft: 0, machine.Shl: 4, machine.Ushr: 5, machine.Shr: 7,
	machine.Not: 2, machine.Neg: 3, machine.MulHigh: 5, machine.Div: 7, machine.Rem: 7,
}

// twoAddress arranges for Dst = A op B to be done as r op= m. The caller then copies r to
// Dst, which is nothing unless B was in the way.
func (a *assembler) twoAddress(in *machine.Inst) (r reg, m rm) {
	r, m = in.Dst.Reg, a.second(in)
	switch {
	case r == in.A.Reg:
		return r, m
	case m.is(r) && in.Op.Commutes():
		return r, direct(in.A.Reg)
	case m.reads(r):
		r = registers.Spare[in.Type.Class()]
	}
	a.load(in.Type, r, direct(in.A.Reg))
	return r, m
}

func (a *assembler) binary(in *machine.Inst) {
	f, dst, x := sized(in.Type), in.Dst.Reg, in.A.Reg
	switch {
	case in.B.Kind == machine.Immediate:
		a.binaryConstant(in)
	case in.Op.IsShift():
		a.shift(in)
	case in.Op == machine.Div, in.Op == machine.Rem, in.Op == machine.MulHigh:
		a.doubleWidth(in)
	case in.Op == machine.Add && in.B.Kind == machine.InReg && dst != x && dst != in.B.Reg:
		a.op(f, 0x8d, dst, rm{machine.Addr{Base: x, Index: in.B.Reg, Indexed: true}, true})
	default:
		r, m := a.twoAddress(in)
		if in.Op == machine.Mul {
			a.op(f, 0x0faf, r, m)
		} else {
			a.arithmetic(f, extensions[in.Op], r, m)
		}
		a.load(in.Type, dst, direct(r))
	}
}

func (a *assembler) binaryConstant(in *machine.Inst) {
	f, dst, x, c := sized(in.Type), in.Dst.Reg, in.A.Reg, in.B.Bits
	switch {
	case in.Op == machine.Add && dst != x:
		a.op(f, 0x8d, dst, at(x, int32(c)))
	case in.Op == machine.Sub && dst != x && fits32(-c):
		a.op(f, 0x8d, dst, at(x, int32(-c)))
	case in.Op == machine.Mul && (c == 3 || c == 5 || c == 9):
		a.op(f, 0x8d, dst, rm{machine.Addr{Base: x, Index: x, Indexed: true, Scale: uint8(c/4 + 1)}, true})
	case in.Op == machine.Mul:
		a.opImm(f, 0x69, dst, direct(x), c)
	case in.Op == machine.And && c == 0xff:
		a.op(byteRM, 0x0fb6, dst, direct(x))
	case in.Op.IsShift():
		a.load(in.Type, dst, direct(x))
		a.op(f, 0xc1, extensions[in.Op], direct(dst))
		a.bytes(byte(c) & byte(in.Type.Bits()-1))
	default:
		a.load(in.Type, dst, direct(x))
		a.arithmeticImm(f, extensions[in.Op], direct(dst), c)
	}
}

// shift shifts by a count in a register, which the instruction wants in cl.
func (a *assembler) shift(in *machine.Inst) {
	r, count := in.Dst.Reg, in.B.Reg
	if r != rcx && (count == rcx || in.Free.Has(rcx)) {
		a.load(machine.I32, rcx, direct(count))
		a.load(in.Type, r, direct(in.A.Reg))
		a.op(sized(in.Type), 0xd3, extensions[in.Op], direct(r))
		return
	}
	a.load(in.Type, rax, direct(in.A.Reg))
	if r == rcx {
		a.load(machine.I32, rcx, direct(count))
	} else {
		a.op(wide, 0x87, rcx, direct(count))
	}
	if a.op(sized(in.Type), 0xd3, extensions[in.Op], direct(rax)); r != rcx {
		a.op(wide, 0x87, rcx, direct(count))
	}
	a.load(in.Type, r, direct(rax))
}

// doubleWidth encodes the operations that work on rdx:rax.
func (a *assembler) doubleWidth(in *machine.Inst) {
	f, dst, by := sized(in.Type), in.Dst.Reg, direct(in.B.Reg)
	a.load(in.Type, rax, direct(in.A.Reg))
	keep, inTheWay := dst != rdx && !in.Free.Has(rdx), by.is(rdx) && in.Op != machine.MulHigh
	if keep || inTheWay {
		if a.push(rdx); inTheWay {
			by = at(rsp, 0)
		}
	}
	done := a.Label()
	if in.Op != machine.MulHigh {
		// The instruction faults on the least value divided by -1, where Java wraps.
		a.arithmeticImm(f, cmp, by, -1)
		a.rarely(equal, func() {
			a.op(f, 0xf7, extensions[machine.Neg], direct(rax))
			a.constant(machine.I32, rdx, 0)
			a.jump(always, done)
		})
		a.opInReg(f, 0x99, 0)
	}
	a.op(f, 0xf7, extensions[in.Op], by)
	if a.Mark(done, false); in.Op == machine.Div {
		a.load(in.Type, dst, direct(rax))
	} else {
		a.load(in.Type, dst, direct(rdx))
	}
	if keep {
		a.pop(rdx)
	} else if inTheWay {
		a.pop(rax)
	}
}

func (a *assembler) unary(in *machine.Inst) {
	f, dst, x, width := sized(in.Type), in.Dst.Reg, direct(in.A.Reg), int64(in.Type.Bits())
	// scan finds a bit, and gives the constant if there is none.
	scan := func(opcode uint16, none int64) {
		a.op(f, opcode, rax, x)
		a.constant(machine.I32, dst, none)
		a.op(plain, 0x0f40|uint16(notEqual), dst, direct(rax))
	}
	switch in.Op {
	case machine.Narrow:
		a.extend(in.Width, dst, x)
	case machine.OnesCount:
		a.op(single|f, 0x0fb8, dst, x)
	case machine.TrailingZeros:
		scan(0x0fbc, width)
	case machine.LeadingZeros:
		scan(0x0fbd, 2*width-1)
		a.arithmeticImm(plain, xor, direct(dst), width-1)
	default:
		a.load(in.Type, dst, x)
		a.op(f, 0xf7, extensions[in.Op], direct(dst))
	}
}
