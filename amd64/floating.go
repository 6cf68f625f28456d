package amd64

import "github.com/jrlink/jrlink/internal/machine"

var floatingOpcodes = [machine.Ops]uint16{
	machine.Add: 0x0f58, machine.Mul: 0x0f59, machine.Sub: 0x0f5c, machine.Div: 0x0f5e,
	machine.Sqrt: 0x0f51, machine.Abs: 0x0f54, machine.Neg: 0x0f57,
}

func (a *assembler) floating(in *machine.Inst) {
	t, dst, opcode := in.Type, in.Dst.Reg, floatingOpcodes[in.Op]
	if in.B.Kind == machine.Immediate {
		a.load(t, dst, direct(in.A.Reg))
		a.opConstant(t, opcode, dst, in.B.Bits)
		return
	}
	if in.Op.IsBinary() {
		r, m := a.twoAddress(in)
		a.op(scalar(t), opcode, r, m)
		a.load(t, dst, direct(r))
		return
	}
	a.load(t, dst, direct(in.A.Reg))
	if in.Op == machine.Sqrt {
		a.op(scalar(t), opcode, dst, direct(dst))
		return
	}
	mask := int64(1) << (t.Bits() - 1)
	if in.Op == machine.Abs {
		mask--
	}
	a.constant(t, xmm15, mask)
	a.op(plain, opcode, dst, direct(xmm15))
}

// opConstant encodes a scalar instruction whose operand is a constant in the function's pool.
func (a *assembler) opConstant(t machine.Type, opcode uint16, r reg, c int64) {
	l, ok := a.pooled[c]
	if !ok {
		if a.pooled == nil {
			a.pooled = map[int64]machine.Label{}
		}
		l = a.Label()
		a.pooled[c], a.pool = l, append(a.pool, c)
	}
	if a.bytes(byte(scalar(t))); r&8 != 0 {
		a.bytes(0x44)
	}
	a.bytes(byte(opcode>>8), byte(opcode), byte(r&7)<<3|5)
	a.gap(gap{kind: distanceGap, size: 4, label: l})
}

func (a *assembler) compareFloating(t machine.Type, x, y reg) {
	if t == machine.F64 {
		a.op(operand, 0x0f2e, x, direct(y))
	} else {
		a.op(plain, 0x0f2e, x, direct(y))
	}
}

func (a *assembler) convert(in *machine.Inst) {
	dst, x := in.Dst.Reg, in.A.Reg
	toFloating, fromFloating := in.Type.Class() == machine.Floating, in.From.Class() == machine.Floating
	switch {
	case in.Op == machine.Bitcast && toFloating:
		a.op(operand|sized(in.Type), 0x0f6e, dst, direct(x))
	case in.Op == machine.Bitcast:
		a.op(operand|sized(in.Type), 0x0f7e, x, direct(dst))
	case toFloating:
		if dst != x {
			a.constant(in.Type, dst, 0) // the instruction keeps the rest of dst, and so would wait for it
		}
		if fromFloating {
			a.op(scalar(in.From), 0x0f5a, dst, direct(x))
		} else {
			a.op(scalar(in.Type)|sized(in.From), 0x0f2a, dst, direct(x))
		}
	case fromFloating:
		a.truncate(in.Type, in.From, dst, x)
	case in.Type == machine.I64:
		a.op(wide, 0x63, dst, direct(x))
	default:
		a.op(plain, 0x8b, dst, direct(x)) // even to itself, to clear the upper half
	}
}

// truncate converts to an integer. The instruction gives the least value for NaN and for
// anything out of range, where Java wants zero and the nearest value.
func (a *assembler) truncate(to, from machine.Type, dst, x reg) {
	done := a.Label()
	a.op(scalar(from)|sized(to), 0x0f2c, dst, direct(x))
	a.arithmeticImm(sized(to), cmp, direct(dst), 1)
	a.rarely(overflow, func() {
		a.constant(machine.I32, rax, 0)
		a.constant(from, xmm15, 0)
		a.compareFloating(from, x, xmm15)
		a.op(sized(to), 0x0f40|uint16(parity), dst, direct(rax))
		a.jump(belowEq, done)
		a.op(sized(to), 0xf7, extensions[machine.Not], direct(dst))
		a.jump(always, done)
	})
	a.Mark(done, false)
}
