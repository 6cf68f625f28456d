package amd64

import "github.com/jrlink/jrlink/internal/machine"

func (a *assembler) Emit(in *machine.Inst) {
	switch op := in.Op; {
	case op == machine.Move:
		a.move(in.Dst, in.A)
	case op == machine.Load && in.Width != machine.Whole:
		a.extend(in.Width, in.Dst.Reg, rm{in.Addr, true})
	case op == machine.Load:
		a.load(in.Type, in.Dst.Reg, rm{in.Addr, true})
	case op == machine.Store && in.B.Kind == machine.Immediate:
		a.storeConstant(in.Type, in.Width, rm{in.Addr, true}, in.B.Bits)
	case op == machine.Store:
		a.store(in.Type, in.Width, rm{in.Addr, true}, in.B.Reg)
	case op == machine.Convert, op == machine.Bitcast:
		a.convert(in)
	case (op.IsBinary() || op.IsUnary()) && in.Type.Class() == machine.Floating:
		a.floating(in)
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
		a.branch(in)
	case machine.Jump:
		a.jump(always, in.Label)
	case machine.Set:
		a.set(in)
	case machine.Select:
		a.choose(in)
	case machine.Lea:
		a.op(sized(in.Type), 0x8d, in.Dst.Reg, rm{in.Addr, true})
	case machine.Address:
		a.address(in.Dst.Reg, in.Symbol)
	case machine.Context:
		a.load(machine.I64, in.Dst.Reg, direct(r15))
	case machine.SpillRegisters:
		a.saveAll = true
		a.load(machine.I64, in.Dst.Reg, direct(rsp))
	case machine.Return:
		if in.A.Kind != machine.Absent {
			a.move(resultPlace(in.A.Type), in.A)
		}
		a.gap(gap{kind: epilogueGap})
	case machine.Unreachable:
		a.bytes(0x0f, 0x0b)
	}
}

// conditions gives the code that each relation has after compare: between integers, and
// between floating values, where "below" includes unordered.
var conditions = [machine.Classes][len(machine.CondNames)]condition{
	machine.General: {machine.Eq: equal, machine.Ne: notEqual, machine.Lt: less, machine.Le: atMost, machine.Gt: greater, machine.Ge: atLeast,
		machine.Below: below, machine.AboveEq: aboveEq, machine.BelowEq: belowEq, machine.Above: above,
		machine.Disjoint: equal, machine.Overlap: notEqual},
	machine.Floating: {machine.Eq: equal, machine.Ne: notEqual, machine.Gt: above, machine.NotGt: belowEq, machine.Ge: aboveEq, machine.NotGe: below},
}

// compare sets the flags from an instruction's A and B, and returns the code of its relation.
// Floating equality also depends on the parity flag, which says unordered.
func (a *assembler) compare(in *machine.Inst) condition {
	t, c, x := in.A.Type, in.Cond, in.A.Reg
	constant, masks := in.B.Kind == machine.Immediate, c == machine.Disjoint || c == machine.Overlap
	switch {
	case t.Class() == machine.Floating:
		y := in.B.Reg
		if c >= machine.Lt && c <= machine.NotLe {
			x, y, c = y, x, c.Swapped()
		}
		a.compareFloating(t, x, y)
	case masks && constant:
		a.op(sized(t), 0xf7, 0, direct(x))
		a.imm32(in.B.Bits)
	case masks:
		a.op(sized(t), 0x85, x, a.second(in))
	case constant && in.B.Bits == 0:
		a.op(sized(t), 0x85, x, direct(x))
	case constant:
		a.arithmeticImm(sized(t), cmp, direct(x), in.B.Bits)
	default:
		a.arithmetic(sized(t), cmp, x, a.second(in))
	}
	return conditions[t.Class()][c]
}

func (a *assembler) branch(in *machine.Inst) {
	c := a.compare(in)
	switch floating := in.Type.Class() == machine.Floating; {
	case floating && c == equal:
		unordered := a.Label()
		a.jump(parity, unordered)
		defer a.Mark(unordered, false)
	case floating && c == notEqual:
		a.jump(parity, in.Label)
	}
	a.jump(c, in.Label)
}

func (a *assembler) set(in *machine.Inst) {
	if in.Type.Class() == machine.Floating && in.Cond <= machine.Ne {
		a.load(in.Type, xmm15, direct(in.A.Reg))
		a.op(scalar(in.Type), 0x0fc2, xmm15, direct(in.B.Reg))
		a.bytes(4 * byte(in.Cond)) // the predicates "equal" and "not equal"
		a.op(operand, 0x0f7e, xmm15, direct(in.Dst.Reg))
		a.arithmeticImm(plain, and, direct(in.Dst.Reg), 1)
		return
	}
	r := in.Dst.Reg
	if r == in.A.Reg || in.B.Kind != machine.Immediate && a.second(in).reads(r) {
		r = rax
	}
	a.constant(machine.I32, r, 0)
	a.op(byteRM, 0x0f90|uint16(a.compare(in)), 0, direct(r))
	a.load(machine.I32, in.Dst.Reg, direct(r))
}

func (a *assembler) choose(in *machine.Inst) {
	c, chosen, other := a.compare(in), in.C.Reg, in.D.Reg
	if in.Dst.Reg == chosen {
		c, chosen, other = c^1, other, chosen
	}
	a.load(in.Type, in.Dst.Reg, direct(other))
	a.op(sized(in.Type), 0x0f40|uint16(c), in.Dst.Reg, direct(chosen))
}

func (a *assembler) check(in *machine.Inst) {
	switch index, size := in.A, in.B; {
	case in.Op != machine.CheckIndex:
		a.op(sized(in.Type), 0x85, in.A.Reg, direct(in.A.Reg))
		a.failIf(equal, in)
	case index.Kind == machine.Immediate && size.Kind == machine.Immediate:
		if uint64(index.Bits) >= uint64(size.Bits) {
			a.failIf(always, in)
		}
	case index.Kind == machine.Immediate:
		a.arithmeticImm(plain, cmp, a.second(in), index.Bits)
		a.failIf(belowEq, in)
	case size.Kind == machine.Immediate:
		a.arithmeticImm(plain, cmp, direct(index.Reg), size.Bits)
		a.failIf(aboveEq, in)
	default:
		a.arithmetic(plain, cmp, index.Reg, a.second(in))
		a.failIf(aboveEq, in)
	}
}

func (a *assembler) Table(key reg, low int32, labels []machine.Label, otherwise machine.Label, free machine.RegSet) {
	index := key
	if low != 0 {
		index = rax
		a.op(plain, 0x8d, rax, at(key, -low))
	}
	a.arithmeticImm(plain, cmp, direct(index), int64(len(labels)))
	a.jump(aboveEq, otherwise)
	free &= machine.SetOf(registers.Allocatable[machine.General]...)
	base := rcx
	if free != 0 {
		base = free.First()
	} else {
		if index == base {
			base = rdx
		}
		a.push(base)
	}
	t := table{a.Label(), labels}
	a.tables = append(a.tables, t)
	a.leaRelative(base)
	a.gap(gap{kind: distanceGap, size: 4, label: t.start})
	a.op(wide, 0x63, rax, rm{machine.Addr{Base: base, Index: index, Indexed: true, Scale: 2}, true})
	if a.arithmetic(wide, add, rax, direct(base)); free == 0 {
		a.pop(base)
	}
	a.op(plain, 0xff, 4, direct(rax))
}
