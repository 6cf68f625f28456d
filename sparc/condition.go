package sparc

import "github.com/jrlink/jrlink/internal/machine"

// condition is something that a branch or a conditional move can test.
type condition struct {
	branch word // opBranch, opFltBranch or opRegBranch
	code   word
	reg    reg // that opRegBranch compares with zero
}

// Some codes of conditions.
const (
	carrySet  word = 5
	unordered word = 7
	always    word = 8
)

// The code of each relation: after an integer comparison, after a floating one, and
// between a register and zero, where 0 means that there is none.
var (
	integerCodes = [len(machine.CondNames)]word{machine.Eq: 1, machine.Ne: 9, machine.Lt: 3, machine.Ge: 11, machine.Le: 2, machine.Gt: 10,
		machine.Below: 5, machine.AboveEq: 13, machine.BelowEq: 4, machine.Above: 12, machine.Disjoint: 1, machine.Overlap: 9}
	floatingCodes = [len(machine.CondNames)]word{machine.Eq: 9, machine.Ne: 1, machine.Lt: 4, machine.NotLt: 12, machine.Le: 13, machine.NotLe: 5,
		machine.Gt: 6, machine.NotGt: 14, machine.Ge: 11, machine.NotGe: 3}
	registerCodes = [len(machine.CondNames)]word{machine.Eq: 1, machine.Ne: 5, machine.Le: 2, machine.Gt: 6, machine.Lt: 3, machine.Ge: 7,
		machine.BelowEq: 1, machine.Above: 5}
)

// negated returns the branch that is taken when the conditional branch w is not.
func (w word) negated() word {
	if w&op2Mask == opRegBranch {
		return w ^ 4<<rdShift ^ likely
	}
	return w ^ 8<<rdShift ^ likely
}

func (c condition) jump() word {
	if c.branch == opBranch {
		return opBranch | c.code<<rdShift | branchOn
	}
	return c.branch.with(c.reg, 0, reg(c.code))
}

// move returns the instruction that copies an operand to dst if c holds. A constant is small, and not negative.
func (c condition) move(from word, dst reg) word {
	const onXcc = 1<<18 | 2<<11
	switch c.branch {
	case opRegBranch:
		return opMovr.with(c.reg, c.code<<10|from, dst)
	case opBranch:
		from |= onXcc
	}
	return opMovcc.with(reg(c.code), from, dst)
}

// relation returns the condition under which x has the relation c to y, with the comparison
// that must come first. That is nop if x can be tested directly, unless the caller is to change it.
func relation(c machine.Cond, x, y machine.Operand, changesX bool) (condition, word) {
	t, op := x.Type, opSubcc
	switch {
	case t.Class() == machine.Floating:
		return condition{branch: opFltBranch, code: floatingCodes[c]}, fcmps.on(t).regs(field(t, x.Reg), field(t, y.Reg), 0)
	case y.Kind == machine.Immediate && y.Bits == 0 && registerCodes[c] != 0 && !changesX:
		return condition{opRegBranch, registerCodes[c], x.Reg}, nop
	case c == machine.Disjoint, c == machine.Overlap:
		op = opAndcc
	}
	return condition{branch: opBranch, code: integerCodes[c]}, op.with(x.Reg, second(y), g0)
}

// second encodes a general register or a small constant.
func second(o machine.Operand) word {
	if o.Kind == machine.Immediate {
		return constant13(o.Bits)
	}
	return word(o.Reg)
}

// branch jumps to a label if x has the relation c to y. Hint is likely, or 0.
func (a *assembler) branch(c machine.Cond, x, y machine.Operand, to machine.Label, hint word) {
	reads := anyFloating
	if x.Type.Class() == machine.General {
		if y.Kind == machine.Immediate && !fits13(y.Bits) {
			a.constant(g4, y.Bits)
			y = machine.RegOperand(y.Type, g4)
		}
		reads = 1<<x.Reg | 1<<y.Reg
	}
	holds, compare := relation(c, x, y, false)
	slot := nop
	if last := a.movable(); last.written()&reads == 0 && last&opMask != opMovcc {
		slot = a.takeLast()
	}
	if compare != nop {
		a.emit(compare)
	}
	a.gap(gap{kind: branchGap, branch: holds.jump() | hint, slot: slot, label: to})
}

func (a *assembler) jump(to machine.Label) {
	a.gap(gap{kind: jumpGap, branch: jump, slot: a.takeLast(), label: to})
}

// choose gives Dst one value if an instruction's relation holds, and another if not.
func (a *assembler) choose(in *machine.Inst, chosen, other word) {
	c, dst := in.Cond, in.Dst.Reg
	if chosen == word(dst) {
		c, chosen, other = c.Negated(in.A.Type), other, chosen
	}
	holds, compare := relation(c, in.A, in.B, dst == in.A.Reg && other != word(dst))
	if compare != nop {
		a.emit(compare)
	}
	if other != word(dst) {
		a.emit(opOr.with(g0, other, dst))
	}
	a.emit(holds.move(chosen, dst))
}

// Table finds its entry, and then its destination, from one reading of the program counter.
func (a *assembler) Table(key reg, low int32, labels []machine.Label, otherwise machine.Label, _ machine.RegSet) {
	if offset := -int64(low); offset != 0 {
		a.emit(opAdd.with(key, a.anyConstant(offset, g1), g1))
		key = g1
	}
	a.branch(machine.AboveEq, machine.RegOperand(machine.I64, key), machine.ConstOperand(machine.I64, int64(len(labels))), otherwise, 0)
	a.emit(opSllx.imm(key, 2, g1))
	t := table{origin: a.Label(), start: a.Label(), labels: labels}
	a.tables = append(a.tables, t)
	a.Mark(t.origin, false)
	a.gap(gap{kind: tableGap, label: t.start})
	a.emit(opAdd.regs(g1, g5, g1))
	a.emit(opLdsw.regs(g4, g1, g1))
	a.emit(opJmpl.regs(g4, g1, g0))
	a.emit(nop)
	a.pin()
}
