package sparc

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
)

// Disassemble knows the instructions that this package emits, and spells them as GNU objdump does.
func (target) Disassemble(code []byte, address uint64, name func(uint64) string) (string, int) {
	if len(code) < 4 {
		return fmt.Sprintf(".byte %#x", code[0]), 1
	}
	at := func(i int) word { return word(binary.BigEndian.Uint32(code[4*i:])) }
	w := at(0)
	var text string
	switch {
	case w == illtrap:
		text = "illtrap 0"
	case w == nop:
		text = "nop"
	case w&op2Mask == opSethi:
		text = spell("sethi", "%hi("+hex(int64(w<<10))+")", registerName(w.rd()))
	case w>>30 < 2:
		text = w.transferText(address, name)
	case w>>30 == 3:
		text = w.accessText()
	case w&opMask == opFloat, w&opMask == opFcmp:
		text = w.floatingText()
	default:
		if text = w.aliasText(); text == "" {
			text = w.arithmeticText()
		}
	}
	if w == readPC.with(0, 0, g1) && len(code) >= 12 { // it begins an address
		if symbol := name(address + uint64(int64(at(1)<<10)^at(2).signed(13))); symbol != "" {
			text += " ! " + symbol
		}
	}
	if text == "" {
		text = fmt.Sprintf(".word %#08x", uint32(w))
	}
	return text, 4
}

// spell joins an instruction's parts. Without a mnemonic it gives "".
func spell(mnemonic string, operands ...string) string {
	if mnemonic == "" {
		return ""
	}
	return mnemonic + " " + strings.Join(operands, ", ")
}

func registerName(r reg) string {
	switch r {
	case sp:
		return "%sp"
	case fp:
		return "%fp"
	}
	return string([]byte{'%', "goli"[r/8], '0' + byte(r%8)})
}

func floatingName(r reg) string { return "%f" + strconv.Itoa(int(r)) }

func hex(c int64) string {
	if c == 0 {
		return "0"
	}
	return "0x" + strconv.FormatInt(c, 16)
}

// secondText spells the second operand, which has so many bits if it is a constant.
func (w word) secondText(bits int) string {
	c := w.signed(bits)
	switch {
	case w&immediate == 0:
		return registerName(w.rs2())
	case c > 9:
		return hex(c)
	}
	return strconv.FormatInt(c, 10)
}

// secondIsZero reports whether the second operand is 0 or g0.
func (w word) secondIsZero() bool { return w&immMask == 0 }

func (w word) addressText() string {
	if w.secondIsZero() {
		return registerName(w.rs1())
	}
	return registerName(w.rs1()) + " + " + w.secondText(13)
}

var (
	integerConditions  = [16]string{"n", "e", "le", "l", "leu", "cs", "neg", "vs", "", "ne", "g", "ge", "gu", "cc", "pos", "vc"}
	floatingConditions = [16]string{"n", "ne", "lg", "ul", "l", "ug", "g", "u", "", "e", "ue", "ge", "uge", "le", "ule", "o"}
	branchRelations    = [8]string{1: "z", "lez", "lz", 5: "nz", "gz", "gez"}
	moveRelations      = [8]string{1: "e", "lez", "lz", 5: "ne", "gz", "gez"}
)

func (w word) transferText(address uint64, name func(uint64) string) string {
	words, code, suffix := w.signed(w.reach()), w.rd()&15, ""
	if w&op2Mask == opRegBranch {
		words = (w>>20<<14 | w&(1<<14-1)).signed(16)
	}
	address += uint64(4 * words)
	to := fmt.Sprintf("%#x", address)
	if w&annul != 0 {
		suffix = ",a"
	}
	if w&likely == 0 && w&op2Mask != opLongBranch {
		suffix += ",pn"
	}
	switch w & op2Mask {
	case opBranch:
		return spell("b"+integerConditions[code]+suffix, "%xcc", to)
	case opLongBranch:
		return spell("b"+integerConditions[code]+suffix, to)
	case opFltBranch:
		return spell("fb"+floatingConditions[code]+suffix, "%fcc0", to)
	case opRegBranch:
		return spell("br"+branchRelations[code&7]+suffix, registerName(w.rs1()), to)
	}
	if w>>30 != 1 {
		return ""
	}
	if symbol := name(address); symbol != "" {
		to = symbol
	}
	return spell("call", to)
}

var mnemonics = map[word]string{
	opAdd: "add", opAnd: "and", opOr: "or", opXor: "xor", opSub: "sub", opXnor: "xnor", opMulx: "mulx", opSdivx: "sdivx",
	opSll: "sll", opSrl: "srl", opSra: "sra", opSave: "save", opRestore: "restore",
	opLduh: "lduh", opLdsw: "ldsw", opLdsb: "ldsb", opLdsh: "ldsh", opLdx: "ldx", opLdf: "ld", opLddf: "ldd",
	opStw: "st", opStb: "stb", opSth: "sth", opStx: "stx", opStf: "st", opStdf: "std",
	fmovs: "fmovs", fnegs: "fnegs", fabss: "fabss", fsqrts: "fsqrts", fadds: "fadds", fsubs: "fsubs", fmuls: "fmuls", fdivs: "fdivs",
	fmovs + toF64: "fmovd", fnegs + toF64: "fnegd", fabss + toF64: "fabsd", fsqrts + toF64: "fsqrtd",
	fadds + toF64: "faddd", fsubs + toF64: "fsubd", fmuls + toF64: "fmuld", fdivs + toF64: "fdivd",
	fstox: "fstox", fstoi: "fstoi", fcmps: "fcmps", fstox + toF64: "fdtox", fstoi + toF64: "fdtoi", fcmps + toF64: "fcmpd",
	fxtos: "fxtos", fxtod: "fxtod", fdtos: "fdtos", fstod: "fstod",
}

var clears = map[word]string{opStw: "clr", opStb: "clrb", opSth: "clrh", opStx: "clrx"}

func (w word) accessText() string {
	op, r, memory := w&opMask, registerName(w.rd()), "["+w.addressText()+"]"
	if w&ofFloating != 0 {
		r = floatingName(w.rd())
	}
	switch {
	case w&storing == 0:
		return spell(mnemonics[op], memory, r)
	case w&ofFloating == 0 && w.rd() == g0:
		return spell(clears[op], memory)
	}
	return spell(mnemonics[op], r, memory)
}

func (w word) floatingText() string {
	op := w &^ (rdField | rs1Field | rs2Field)
	x, y, dst := floatingName(w.rs1()), floatingName(w.rs2()), floatingName(w.rd())
	switch {
	case w&opMask == opFcmp:
		return spell(mnemonics[op], x, y)
	case op >= fadds && op <= fdivs+toF64:
		return spell(mnemonics[op], x, y, dst)
	}
	return spell(mnemonics[op], y, dst)
}

var wholeInstructions = map[word]string{ret: "ret", retl: "retl", opRestore: "restore", flushw: "flushw", syscall: "ta 0x6d"}

// aliasText spells an instruction that has a shorter name in some of its uses, or gives "".
func (w word) aliasText() string {
	x, y, dst := registerName(w.rs1()), w.secondText(13), registerName(w.rd())
	switch op, byOne := w&opMask, w&(immediate|immMask) == constant13(1) && w.rs1() == w.rd(); {
	case op == opOr && w.rs1() == g0 && w.secondIsZero():
		return spell("clr", dst)
	case op == opOr && w.rs1() == g0:
		return spell("mov", y, dst)
	case op == opOr && w.secondIsZero():
		return spell("mov", x, dst)
	case op == opAdd && byOne:
		return spell("inc", dst)
	case op == opSub && byOne:
		return spell("dec", dst)
	case op == opSub && w.rs1() == g0 && y == dst:
		return spell("neg", dst)
	case op == opSub && w.rs1() == g0 && w&immediate == 0:
		return spell("neg", y, dst)
	case op == opSubcc && w.rd() == g0:
		return spell("cmp", x, y)
	case op == opAndcc && w.rd() == g0 && w&immediate != 0:
		return spell("btst", y, x)
	case op == opAndcc && w.rd() == g0:
		return spell("btst", x, y)
	case op == opJmpl && w.rd() == g0 && wholeInstructions[w] == "":
		return spell("jmp", w.addressText())
	}
	return wholeInstructions[w]
}

func (w word) arithmeticText() string {
	op, x, dst := w&opMask, registerName(w.rs1()), registerName(w.rd())
	switch {
	case w&^rdField == readPC:
		return spell("rd", "%pc", dst)
	case op == opMovr:
		return spell("movr"+moveRelations[w>>10&7], x, w.secondText(10), dst)
	case op == opMovcc && w.rs1() >= 16:
		return spell("mov"+integerConditions[w.rs1()&15], "%xcc", w.secondText(11), dst)
	case op == opMovcc:
		return spell("mov"+floatingConditions[w.rs1()], "%fcc0", w.secondText(11), dst)
	case op >= opSll && op <= opSra && w&extended != 0:
		return spell(mnemonics[op]+"x", x, w.secondText(7), dst)
	}
	return spell(mnemonics[op], x, w.secondText(13), dst)
}
