package machinetest

import (
	"fmt"

	"github.com/jrlink/jrlink/internal/machine"
)

func conditions(t machine.Type) []machine.Cond {
	if t.Class() == machine.Floating {
		return []machine.Cond{machine.Eq, machine.Ne, machine.Lt, machine.NotLt, machine.Le, machine.NotLe, machine.Gt, machine.NotGt, machine.Ge, machine.NotGe}
	}
	return []machine.Cond{machine.Eq, machine.Ne, machine.Lt, machine.Le, machine.Gt, machine.Ge,
		machine.Below, machine.AboveEq, machine.BelowEq, machine.Above, machine.Disjoint, machine.Overlap}
}

// allOperations lists the operations that give a value from their operands alone, and Branch.
func allOperations() (all []machine.Operation) {
	add := func(t machine.Type, ops ...machine.Op) {
		for _, op := range ops {
			all = append(all, machine.Operation{Op: op, Type: t})
		}
	}
	add(machine.I64, machine.MulHigh)
	for _, w := range []machine.Width{machine.Signed8, machine.Signed16, machine.Unsigned16} {
		all = append(all, machine.Operation{Op: machine.Narrow, Type: machine.I32, Width: w})
	}
	for _, t := range allTypes {
		if add(t, machine.Add, machine.Sub, machine.Mul, machine.Div, machine.Neg); t.Class() == machine.Floating {
			add(t, machine.Abs, machine.Sqrt)
		} else {
			add(t, machine.Rem, machine.And, machine.Or, machine.Xor, machine.Shl, machine.Shr, machine.Ushr, machine.RotateLeft,
				machine.Not, machine.OnesCount, machine.LeadingZeros, machine.TrailingZeros)
		}
		for _, from := range allTypes {
			if from != t {
				all = append(all, machine.Operation{Op: machine.Convert, Type: t, From: from})
			}
			if from != t && from.Bits() == t.Bits() {
				all = append(all, machine.Operation{Op: machine.Bitcast, Type: t, From: from})
			}
		}
		for _, c := range conditions(t) {
			all = append(all, machine.Operation{Op: machine.Set, Type: t, Cond: c}, machine.Operation{Op: machine.Branch, Type: t, Cond: c})
			for _, chosen := range integerTypes {
				if t.Class() == machine.General {
					all = append(all, machine.Operation{Op: machine.Select, Type: chosen, From: t, Cond: c})
				}
			}
		}
	}
	return all
}

// The positions of an instruction's operands.
const (
	dst = iota
	a
	b
	c
	d
	positions
)

// form is the types and kinds of an instruction's operands. Of those in registers, Reg says
// only which are the same.
type form [positions]machine.Operand

// forms returns every way to give an operation its operands.
func (p *program) forms(o machine.Operation) (all []form) {
	var shape form
	shape[a].Type, shape[b].Type = o.OperandTypes()
	switch shape[dst].Type = o.Result(); {
	case o.Op == machine.Branch:
		shape[dst].Type = machine.I32 // to say which way it went
	case o.Op == machine.Select:
		shape[c].Type, shape[d].Type = o.Type, o.Type
	case o.Op.IsUnary():
		return aliasings(nil, form{shape[dst], shape[a]}, 0, 0)
	}
	all = aliasings(nil, shape, 0, 0)
	if shape[b].Kind = machine.Immediate; p.target.TakesConstant(o, 1) {
		all = aliasings(all, shape, 0, 0)
	}
	if p.target.TakesMemory(o) {
		for _, shape[b].Kind = range []machine.OperandKind{machine.InSlot, machine.InMemory} {
			all = aliasings(all, shape, 0, 0)
		}
	}
	return all
}

// aliasings appends each way for the operands from a position on to share registers, given how many are in use.
func aliasings(all []form, shape form, at int, used machine.Reg) []form {
	switch {
	case at == positions:
		return append(all, shape)
	case shape[at].Type == machine.Void, shape[at].Kind != machine.Absent:
		return aliasings(all, shape, at+1, used)
	}
	for r := range used + 1 {
		fits := true
		for i, other := range shape[:at] {
			if other.Kind == machine.InReg && other.Reg == r {
				fits = fits && (other.Type == shape[at].Type || i == dst && other.Type.Class() == shape[at].Type.Class())
			}
		}
		if fits {
			shape[at] = machine.RegOperand(shape[at].Type, r)
			all = aliasings(all, shape, at+1, max(used, r+1))
		}
	}
	return all
}

func operations(p *program) {
	for _, o := range allOperations() {
		if !p.target.Has(o.Op) {
			continue
		}
		// The fewer forms an operation has, the more values each is tried with.
		const triesInAll = 120
		forms := p.forms(o)
		for range 2 {
			p.test(func(f *function) {
				for _, shape := range forms {
					for range 1 + triesInAll/2/len(forms) {
						f.try(o, shape)
					}
				}
			})
		}
	}
}

// operands gives a form real registers and slots.
func (f *function) operands(shape form) form {
	operands := shape
	for i, o := range shape {
		switch o.Kind {
		case machine.InSlot:
			operands[i] = f.slot(o.Type)
		case machine.InReg:
			operands[i] = f.reg(o.Type, operands[:i]...)
			for j := range i {
				if shape[j].Same(o) {
					operands[i].Reg = operands[j].Reg
				}
			}
		}
	}
	return operands
}

// second returns a value for an operation's B, given that of its A.
func (f *function) second(o machine.Operation, operand machine.Operand, x int64) int64 {
	for {
		y := f.constant(operand.Type)
		if f.oneIn(5) {
			y = normal(operand.Type, x)
		}
		if (y != 0 || !dividesIntegers(o)) && (operand.Kind != machine.Immediate || f.target.TakesConstant(o, y)) {
			return y
		}
	}
}

func dividesIntegers(o machine.Operation) bool {
	return (o.Op == machine.Div || o.Op == machine.Rem) && o.Type.Class() == machine.General
}

// try tests an operation once.
func (f *function) try(o machine.Operation, shape form) {
	operands := f.operands(shape)
	in := machine.Inst{Operation: o, Dst: operands[dst], A: operands[a], B: operands[b], C: operands[c], D: operands[d]}
	f.retire(in.Dst)
	for _, operand := range []machine.Operand{in.C, in.D, in.A} {
		if operand.Kind == machine.InReg {
			f.set(operand, f.constant(operand.Type))
		}
	}
	var y int64
	if in.B.Kind != machine.Absent {
		y = f.second(o, in.B, f.valueOf(in.A).bits)
		f.supply(&in, y)
	}
	if f.oneIn(3) && in.B.Kind != machine.InMemory { // something to put in a delay slot
		other := f.reg(pick(f.program, allTypes), operands[a:]...)
		f.set(other, f.constant(other.Type))
	}
	f.expect(in.Dst, f.perform(in, y))
}

// perform emits an instruction whose B holds y, and returns its result.
func (f *function) perform(in machine.Inst, y int64) value {
	o, x := in.Operation, f.valueOf(in.A).bits
	f.doing = fmt.Sprintf("%+v into %s of %s = %#x, %s = %#x, %s, %s", o, describe(in.Dst), describe(in.A), x, describe(in.B), y, describe(in.C), describe(in.D))
	result := value{t: in.Dst.Type, computed: o.Op != machine.Neg && o.Op != machine.Abs && o.Op != machine.Bitcast}
	switch o.Op {
	case machine.Branch:
		f.branch(in)
		o.Op = machine.Set
		result.bits, _ = o.Eval(x, y)
	case machine.Select:
		if result = f.valueOf(in.D); o.Cond.Holds(o.From, x, y) {
			result = f.valueOf(in.C)
		}
		f.emit(in)
	default:
		result.bits, _ = o.Eval(x, y)
		f.emit(in)
	}
	return result
}

// supply gives an instruction's B a value, and an address if it needs one.
func (f *function) supply(in *machine.Inst, y int64) {
	switch in.B.Kind {
	case machine.Immediate:
		in.B.Bits = y
	case machine.InMemory:
		offset, holder := f.cell(), f.reg(in.B.Type, in.A)
		f.set(holder, y)
		f.store(f.inContext(offset), holder)
		in.Addr = f.address(offset, in.A)
	default:
		f.set(in.B, y)
	}
}

// branch emits a Branch, and puts in Dst whether it was taken.
func (f *function) branch(in machine.Inst) {
	result, done := in.Dst, f.asm.Label()
	in.Dst, in.Label = machine.Operand{}, f.asm.Label()
	f.emit(in)
	f.move(result, machine.ConstOperand(machine.I32, 0))
	f.jump(done)
	f.asm.Mark(in.Label, f.oneIn(4))
	f.move(result, machine.ConstOperand(machine.I32, 1))
	f.asm.Mark(done, f.oneIn(4))
}
