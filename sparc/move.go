package sparc

import (
	"math/bits"

	"github.com/jrlink/jrlink/internal/machine"
)

var (
	wholeLoads   = [...]word{machine.I32: opLdsw, machine.I64: opLdx, machine.F32: opLdf, machine.F64: opLddf}
	wholeStores  = [...]word{machine.I32: opStw, machine.I64: opStx, machine.F32: opStf, machine.F64: opStdf}
	narrowLoads  = [...]word{machine.Signed8: opLdsb, machine.Signed16: opLdsh, machine.Unsigned16: opLduh}
	narrowStores = [...]word{machine.Signed8: opStb, machine.Signed16: opSth, machine.Unsigned16: opSth}
	// asInteger gives the integer type of each type's width.
	asInteger = [...]machine.Type{machine.I32: machine.I32, machine.I64: machine.I64, machine.F32: machine.I32, machine.F64: machine.I64}
)

func loadOp(t machine.Type, w machine.Width) word {
	if w != machine.Whole {
		return narrowLoads[w]
	}
	return wholeLoads[t]
}

// access loads or stores the register with the number r. It changes g1, and also g4 if at has an index.
func (a *assembler) access(op word, r reg, at machine.Addr) {
	base, scratch := at.Base, g1
	if at.Indexed {
		index := at.Index
		if at.Scale != 0 {
			a.emit(opSllx.imm(index, int64(at.Scale), g1))
			index = g1
		}
		if at.Offset == 0 {
			a.emit(op.regs(base, index, r))
			return
		}
		a.emit(opAdd.regs(base, index, g1))
		base, scratch = g1, g4
	}
	a.emit(op.with(base, a.anyConstant(int64(at.Offset), scratch), r))
}

// store stores a register, or a constant by way of scratch.
func (a *assembler) store(t machine.Type, w machine.Width, at machine.Addr, from machine.Operand, scratch reg) {
	r := from.Reg
	if from.Kind == machine.Immediate {
		t = asInteger[t]
		r = a.holding(machine.Wrap(t, from.Bits), scratch)
	}
	op := wholeStores[t]
	if w != machine.Whole {
		op = narrowStores[w]
	}
	a.access(op, field(t, r), at)
}

func (a *assembler) move(to, from machine.Operand) {
	t := to.Type
	switch {
	case to.Kind != machine.InReg:
		if from.Kind != machine.InReg && from.Kind != machine.Immediate {
			t = asInteger[t]
			a.access(wholeLoads[t], g4, home(from))
			from = machine.RegOperand(t, g4)
		}
		if to.Kind == outgoing && to.Type == machine.I32 {
			t, to.Type = machine.I64, machine.I64 // the convention has it extended there too
		}
		a.store(t, machine.Whole, home(to), from, g4)
	case from.Kind == machine.Immediate && t.Class() == machine.General:
		a.constant(to.Reg, from.Bits)
	case from.Kind == machine.Immediate:
		a.transfer(t, to.Reg, asInteger[t], a.holding(from.Bits, g4))
	case from.Kind != machine.InReg:
		a.access(wholeLoads[t], field(t, to.Reg), home(from))
	case t.Class() == machine.General:
		a.copy(to.Reg, from.Reg)
	case to.Reg != from.Reg:
		a.emit(fmovs.on(t).regs(0, field(t, from.Reg), field(t, to.Reg)))
	}
}

func (a *assembler) copy(dst, from reg) {
	if dst != from {
		a.emit(opOr.regs(g0, from, dst))
	}
}

// transfer copies bits between the classes, which V9 can only do through memory. It uses
// the home of the first argument, which is always passed in a register.
func (a *assembler) transfer(to machine.Type, dst reg, from machine.Type, x reg) {
	a.emit(wholeStores[from].imm(sp, argumentsOffset, field(from, x)))
	a.emit(wholeLoads[to].imm(sp, argumentsOffset, field(to, dst)))
}

// holding returns a register that holds c: scratch, unless c is zero.
func (a *assembler) holding(c int64, scratch reg) reg {
	if c == 0 {
		return g0
	}
	a.constant(scratch, c)
	return scratch
}

// anyConstant returns c as a second operand, which is scratch if c is not small.
func (a *assembler) anyConstant(c int64, scratch reg) word {
	if fits13(c) {
		return constant13(c)
	}
	a.constant(scratch, c)
	return word(scratch)
}

func fits33(c int64) bool { return c >= -1<<32 && c < 1<<32 }

// constant loads a constant. For one that is wider than 33 bits it may change g1.
func (a *assembler) constant(r reg, c int64) {
	switch zeros := int64(bits.TrailingZeros64(uint64(c))); {
	case fits13(c):
		a.emit(opOr.imm(g0, c, r))
	case fits33(c):
		high, low := split(c)
		if a.emit(sethi(high, r)); low != 0 {
			a.emit(opXor.imm(r, low, r))
		}
	case fits33(c >> zeros):
		a.constant(r, c>>zeros)
		a.emit(opSllx.imm(r, zeros, r))
	default:
		a.constant(r, c>>32)
		a.emit(opSllx.imm(r, 32, r))
		a.emit(opOr.with(r, a.anyConstant(int64(uint32(c)), g1), r))
	}
}

// address adds a symbol's distance to the program counter.
func (a *assembler) address(r reg, s machine.Symbol) {
	a.relocs = machine.Push(a.relocs, reloc{a.here(), s, addressReloc})
	a.emit(readPC.with(0, 0, g1))
	a.emit(sethi(0, r))
	a.emit(opXor.imm(r, 0, r))
	a.pin()
	a.emit(opAdd.regs(g1, r, r))
}
