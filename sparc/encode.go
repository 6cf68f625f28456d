package sparc

import "github.com/jrlink/jrlink/internal/machine"

// word is an instruction, or the part of one that says which it is. Most have this layout:
//
//	31  29   24    18    13  12
//	op  rd   op3   rs1   0   opf, rs2
//	op  rd   op3   rs1   1   a signed constant
type word uint32

const (
	rdShift  = 25
	op3Shift = 19
	rs1Shift = 14
	opfShift = 5

	opMask    word = 3<<30 | 63<<op3Shift
	immediate word = 1 << 13
	immMask   word = immediate - 1
	extended  word = 1 << 12 // makes a shift one of 64 bits
)

// The arithmetic instructions, and others of their format.
const (
	opAdd     word = 2<<30 | 0x00<<op3Shift
	opAnd     word = 2<<30 | 0x01<<op3Shift
	opOr      word = 2<<30 | 0x02<<op3Shift
	opXor     word = 2<<30 | 0x03<<op3Shift
	opSub     word = 2<<30 | 0x04<<op3Shift
	opXnor    word = 2<<30 | 0x07<<op3Shift
	opMulx    word = 2<<30 | 0x09<<op3Shift
	opAndcc   word = 2<<30 | 0x11<<op3Shift
	opSubcc   word = 2<<30 | 0x14<<op3Shift
	opSll     word = 2<<30 | 0x25<<op3Shift
	opSrl     word = 2<<30 | 0x26<<op3Shift
	opSra     word = 2<<30 | 0x27<<op3Shift
	opRead    word = 2<<30 | 0x28<<op3Shift
	opMovcc   word = 2<<30 | 0x2c<<op3Shift
	opSdivx   word = 2<<30 | 0x2d<<op3Shift
	opMovr    word = 2<<30 | 0x2f<<op3Shift
	opFloat   word = 2<<30 | 0x34<<op3Shift
	opFcmp    word = 2<<30 | 0x35<<op3Shift
	opJmpl    word = 2<<30 | 0x38<<op3Shift
	opSave    word = 2<<30 | 0x3c<<op3Shift
	opRestore word = 2<<30 | 0x3d<<op3Shift

	opSllx = opSll | extended
)

// The loads and stores.
const (
	opLduh word = 3<<30 | 0x02<<op3Shift
	opStw  word = 3<<30 | 0x04<<op3Shift
	opStb  word = 3<<30 | 0x05<<op3Shift
	opSth  word = 3<<30 | 0x06<<op3Shift
	opLdsw word = 3<<30 | 0x08<<op3Shift
	opLdsb word = 3<<30 | 0x09<<op3Shift
	opLdsh word = 3<<30 | 0x0a<<op3Shift
	opLdx  word = 3<<30 | 0x0b<<op3Shift
	opStx  word = 3<<30 | 0x0e<<op3Shift
	opLdf  word = 3<<30 | 0x20<<op3Shift
	opLddf word = 3<<30 | 0x23<<op3Shift
	opStf  word = 3<<30 | 0x24<<op3Shift
	opStdf word = 3<<30 | 0x27<<op3Shift

	storing    word = 0x04 << op3Shift
	ofFloating word = 0x20 << op3Shift
)

// The floating instructions, on an F32. Adding toF64 gives the same on an F64.
const (
	fmovs  = opFloat | 0x01<<opfShift
	fnegs  = opFloat | 0x05<<opfShift
	fabss  = opFloat | 0x09<<opfShift
	fsqrts = opFloat | 0x29<<opfShift
	fadds  = opFloat | 0x41<<opfShift
	fsubs  = opFloat | 0x45<<opfShift
	fmuls  = opFloat | 0x49<<opfShift
	fdivs  = opFloat | 0x4d<<opfShift
	fstox  = opFloat | 0x81<<opfShift
	fstoi  = opFloat | 0xd1<<opfShift
	fcmps  = opFcmp | 0x51<<opfShift

	toF64 word = 1 << opfShift
)

// The conversions to floating types.
const (
	fxtos = opFloat | 0x84<<opfShift
	fxtod = opFloat | 0x88<<opfShift
	fdtos = opFloat | 0xc6<<opfShift
	fstod = opFloat | 0xc9<<opfShift
)

// The instructions of other formats, and whole ones.
const (
	op2Mask      word = 3<<30 | 7<<22
	opBranch     word = 1 << 22 // on the integer codes; 19 bits of distance
	opLongBranch word = 2 << 22 // 22 bits
	opRegBranch  word = 3 << 22 // on a register; 16 bits
	opSethi      word = 4 << 22
	opFltBranch  word = 5 << 22 // on %fcc0; 19 bits
	call         word = 1 << 30 // 30 bits

	annul    word = 1 << 29
	branchOn word = 1 << 21 // %xcc
	likely   word = 1 << 19

	jump     = opBranch | always<<rdShift | branchOn | likely
	longJump = opLongBranch | always<<rdShift

	illtrap word = 0
	nop          = opSethi
	readPC       = opRead | 5<<rs1Shift
	flushw  word = 2<<30 | 0x2b<<op3Shift
	syscall word = 2<<30 | always<<rdShift | 0x3a<<op3Shift | immediate | 0x6d
	ret          = opJmpl | word(i7)<<rs1Shift | immediate | 8
	retl         = opJmpl | word(o7)<<rs1Shift | immediate | 8
)

func fits13(c int64) bool { return c >= -4096 && c < 4096 }

// with completes an instruction whose second operand is already encoded, by constant13 or as a register.
func (w word) with(x reg, y word, dst reg) word {
	return w | word(dst)<<rdShift | word(x)<<rs1Shift | y
}

func constant13(c int64) word { return immediate | word(c)&immMask }

func (w word) regs(x, y, dst reg) word { return w.with(x, word(y), dst) }

func (w word) imm(x reg, c int64, dst reg) word { return w.with(x, constant13(c), dst) }

// on returns the form for t of a floating instruction.
func (w word) on(t machine.Type) word {
	if t == machine.F64 {
		return w + toF64
	}
	return w
}

// field returns the number in an instruction of a register that holds a t.
func field(t machine.Type, r reg) reg {
	switch {
	case r < d0:
		return r
	case t.Bits() == 32:
		return 2*(r-d0) + 1
	}
	return 2 * (r - d0)
}

func sethi(c int64, dst reg) word { return opSethi.with(0, word(c>>10), dst) }

// split returns what sethi and xor need to make a constant of 33 bits.
func split(c int64) (high, low int64) {
	if c < 0 {
		return ^c &^ 1023, c | ^1023
	}
	return c &^ 1023, c & 1023
}

func (w word) rd() reg { return reg(w >> rdShift & 31) }

func (w word) rs1() reg { return reg(w >> rs1Shift & 31) }

func (w word) rs2() reg { return reg(w & 31) }

// signed returns the value of w's low bits.
func (w word) signed(bits int) int64 { return int64(int32(w) << (32 - bits) >> (32 - bits)) }

// reach returns how many bits a branch or a call has for its distance.
func (w word) reach() int {
	switch {
	case w>>30 == 1:
		return 30
	case w&op2Mask == opLongBranch:
		return 22
	case w&op2Mask == opRegBranch:
		return 16
	}
	return 19
}

func (w word) reaches(words int32) bool { return word(words).signed(w.reach()) == int64(words) }

// reaching completes a branch or a call with its distance.
func (w word) reaching(words int32) word {
	bits := word(words) & (1<<w.reach() - 1)
	if w&op2Mask == opRegBranch {
		bits = bits>>14<<20 | bits&(1<<14-1)
	}
	return w | bits
}

// The fields of an instruction that can name a register.
const (
	rdField  word = 31 << rdShift
	rs1Field word = 31 << rs1Shift
	rs2Field word = 31
)

// generalFields returns the fields in which w names general registers.
func (w word) generalFields() word {
	fields := rdField | rs1Field
	if w&immediate == 0 {
		fields |= rs2Field
	}
	switch op := w & opMask; {
	case w&op2Mask == opSethi, op == opRead:
		return rdField
	case w&op2Mask == opRegBranch:
		return rs1Field
	case w>>30 < 2, op == opFloat, op == opFcmp:
		return 0
	case op == opMovcc:
		return fields &^ rs1Field
	case w>>30 == 3 && w&ofFloating != 0:
		return fields &^ rdField
	}
	return fields
}

// anyFloating stands for whichever floating registers an instruction uses.
const anyFloating machine.RegSet = 1 << d0

// written returns the register that a computation, a load or a store changes.
func (w word) written() machine.RegSet {
	switch {
	case w>>30 == 3 && w&storing != 0:
		return 0
	case w.generalFields()&rdField == 0:
		return anyFloating
	}
	return 1 << w.rd()
}

// isConditional reports whether w is a move that may leave its destination alone.
func (w word) isConditional() bool { return w&opMask == opMovcc || w&opMask == opMovr }
