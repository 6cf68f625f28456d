package amd64

import (
	"encoding/binary"

	"github.com/jrlink/jrlink/internal/machine"
)

// rm is the operand that a ModRM byte describes: a register, or memory.
type rm struct {
	machine.Addr
	memory bool
}

func direct(r reg) rm { return rm{Addr: machine.Addr{Base: r}} }

func at(base reg, offset int32) rm { return rm{machine.Addr{Base: base, Offset: offset}, true} }

func (m rm) is(r reg) bool { return !m.memory && m.Base == r }

func (m rm) reads(r reg) bool { return m.Base == r || m.Indexed && m.Index == r }

// form holds an instruction's prefixes: a legacy one in the low byte, and flags above it.
type form uint16

const (
	plain   form = 0
	operand form = 0x66
	double  form = 0xf2
	single  form = 0xf3
	wide    form = 1 << 8  // REX.W
	byteReg form = 1 << 9  // the reg field is a byte register
	byteRM  form = 1 << 10 // the r/m field is a byte register
)

// sized returns the form of an integer instruction on t.
func sized(t machine.Type) form {
	if t.Bits() == 64 {
		return wide
	}
	return plain
}

// scalar returns the form of an SSE instruction on one value of t's width.
func scalar(t machine.Type) form {
	if t.Bits() == 64 {
		return double
	}
	return single
}

func fits8(c int64) bool { return c == int64(int8(c)) }

func fits32(c int64) bool { return c == int64(int32(c)) }

func (a *assembler) bytes(b ...byte) { a.code = append(a.code, b...) }

func (a *assembler) imm32(c int64) { a.code = binary.LittleEndian.AppendUint32(a.code, uint32(c)) }

// op encodes an instruction that has a ModRM byte. An opcode above 0xff is two bytes. For
// one that has no register operand, r is the opcode's extension.
func (a *assembler) op(f form, opcode uint16, r reg, m rm) {
	code := a.code
	if prefix := byte(f); prefix != 0 {
		code = append(code, prefix)
	}
	rex := byte(f&wide>>5) | byte(r&8>>1) | byte(m.Base&8>>3)
	if m.Indexed {
		rex |= byte(m.Index & 8 >> 2)
	}
	if rex != 0 || f&byteReg != 0 && r >= rsp || f&byteRM != 0 && !m.memory && m.Base >= rsp {
		code = append(code, 0x40|rex)
	}
	if opcode > 0xff {
		code = append(code, byte(opcode>>8))
	}
	modrm, base := byte(r&7)<<3, byte(m.Base&7)
	if !m.memory {
		a.code = append(code, byte(opcode), 0xc0|modrm|base)
		return
	}
	switch {
	case !fits8(int64(m.Offset)):
		modrm |= 0x80
	case m.Offset != 0 || base == byte(rbp):
		modrm |= 0x40
	}
	switch {
	case m.Indexed:
		code = append(code, byte(opcode), modrm|4, m.Scale<<6|byte(m.Index&7)<<3|base)
	case base == byte(rsp):
		code = append(code, byte(opcode), modrm|4, 0x24)
	default:
		code = append(code, byte(opcode), modrm|base)
	}
	if a.code = code; modrm&0x80 != 0 {
		a.imm32(int64(m.Offset))
	} else if modrm&0x40 != 0 {
		a.bytes(byte(m.Offset))
	}
}

// opInReg encodes an instruction whose register is part of its opcode.
func (a *assembler) opInReg(f form, opcode byte, r reg) {
	if rex := byte(f&wide>>5) | byte(r>>3); rex != 0 {
		a.bytes(0x40 | rex)
	}
	a.bytes(opcode | byte(r&7))
}

// opImm encodes an instruction with an immediate, whose opcode is 2 more if that is one byte.
func (a *assembler) opImm(f form, opcode uint16, r reg, m rm, c int64) {
	if fits8(c) {
		a.op(f, opcode+2, r, m)
		a.bytes(byte(c))
	} else {
		a.op(f, opcode, r, m)
		a.imm32(c)
	}
}

// The arithmetic instructions, by their opcode extension with an immediate.
const (
	add reg = 0
	or  reg = 1
	and reg = 4
	sub reg = 5
	xor reg = 6
	cmp reg = 7
)

func (a *assembler) arithmetic(f form, which, r reg, m rm) { a.op(f, uint16(which)<<3|3, r, m) }

func (a *assembler) arithmeticImm(f form, which reg, m rm, c int64) { a.opImm(f, 0x81, which, m, c) }

// condition is the condition code in a jump, a set or a conditional move. Its lowest bit negates it.
type condition uint8

const (
	overflow condition = 0
	below    condition = 2
	aboveEq  condition = 3
	equal    condition = 4
	notEqual condition = 5
	belowEq  condition = 6
	above    condition = 7
	parity   condition = 10
	less     condition = 12
	atLeast  condition = 13
	atMost   condition = 14
	greater  condition = 15
	always   condition = 16
)
