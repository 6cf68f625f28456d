package amd64

import (
	"encoding/binary"

	"github.com/jrlink/jrlink/internal/machine"
)

// place returns where an operand is, unless it is a constant or InMemory.
func (a *assembler) place(o machine.Operand) rm {
	switch o.Kind {
	case machine.InSlot:
		return at(rsp, a.pushed+8*int32(o.Bits))
	case outgoing:
		return at(rsp, 8*int32(o.Bits))
	case incoming:
		return at(rsp, a.incoming+8*int32(o.Bits))
	}
	return direct(o.Reg)
}

// second returns where an instruction's B is, unless it is a constant.
func (a *assembler) second(in *machine.Inst) rm {
	if in.B.Kind == machine.InMemory {
		return rm{in.Addr, true}
	}
	return a.place(in.B)
}

func (a *assembler) move(to, from machine.Operand) {
	t := to.Type
	switch {
	case to.Kind == machine.InReg && from.Kind == machine.Immediate:
		a.constant(t, to.Reg, from.Bits)
	case to.Kind == machine.InReg:
		a.load(t, to.Reg, a.place(from))
	case from.Kind == machine.InReg:
		a.store(t, machine.Whole, a.place(to), from.Reg)
	case from.Kind == machine.Immediate:
		a.storeConstant(t, machine.Whole, a.place(to), from.Bits)
	default:
		// Through the scratch register of the other class, since this one's may be in use.
		scratch := registers.Spare[1-t.Class()]
		a.load(t, scratch, a.place(from))
		a.store(t, machine.Whole, a.place(to), scratch)
	}
}

// load copies from memory, or from a register of r's class. It leaves the flags alone.
func (a *assembler) load(t machine.Type, r reg, from rm) {
	switch {
	case from.is(r):
	case r < xmm0:
		a.op(sized(t), 0x8b, r, from)
	case from.memory:
		a.op(scalar(t), 0x0f10, r, from)
	default:
		a.op(plain, 0x0f28, r, from)
	}
}

// extend loads a narrow integer, from memory or a register.
func (a *assembler) extend(w machine.Width, r reg, from rm) {
	switch w {
	case machine.Signed8:
		a.op(byteRM, 0x0fbe, r, from)
	case machine.Signed16:
		a.op(plain, 0x0fbf, r, from)
	default:
		a.op(plain, 0x0fb7, r, from)
	}
}

func (a *assembler) store(t machine.Type, w machine.Width, to rm, r reg) {
	switch {
	case r >= xmm0:
		a.op(scalar(t), 0x0f11, r, to)
	case w == machine.Signed8:
		a.op(byteReg, 0x88, r, to)
	case w != machine.Whole:
		a.op(operand, 0x89, r, to)
	default:
		a.op(sized(t), 0x89, r, to)
	}
}

func (a *assembler) storeConstant(t machine.Type, w machine.Width, to rm, c int64) {
	switch {
	case w == machine.Signed8:
		a.op(plain, 0xc6, 0, to)
		a.bytes(byte(c))
	case w != machine.Whole:
		a.op(operand, 0xc7, 0, to)
		a.bytes(byte(c), byte(c>>8))
	case t.Bits() == 32 || fits32(c):
		a.op(sized(t), 0xc7, 0, to)
		a.imm32(c)
	default:
		a.storeConstant(machine.I32, w, to, c)
		to.Offset += 4
		a.storeConstant(machine.I32, w, to, c>>32)
	}
}

// constant loads a constant. It changes the flags only if that is zero.
func (a *assembler) constant(t machine.Type, r reg, c int64) {
	switch {
	case r >= xmm0 && c == 0:
		a.op(plain, 0x0f57, r, direct(r))
	case r >= xmm0:
		a.opConstant(t, 0x0f10, r, c)
	case c == 0:
		a.arithmetic(plain, xor, r, direct(r))
	case t.Bits() == 32 || c == int64(uint32(c)):
		a.opInReg(plain, 0xb8, r)
		a.imm32(c)
	case fits32(c):
		a.op(wide, 0xc7, 0, direct(r))
		a.imm32(c)
	default:
		a.opInReg(wide, 0xb8, r)
		a.code = binary.LittleEndian.AppendUint64(a.code, uint64(c))
	}
}
