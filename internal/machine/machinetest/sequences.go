package machinetest

import (
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
)

// sequences tests short functions of I32 operations with no reports in between, so that
// a target that reorders or merges neighbours meets every pair of them.
func sequences(p *program) {
	var choices [machine.Ops][]machine.Operation
	for _, o := range allOperations() {
		if o.Type == machine.I32 && o.From <= machine.I32 && p.target.Has(o.Op) && !dividesIntegers(o) {
			group := machine.Add // so that each kind of comparison is as likely as all the rest
			if o.Op >= machine.Set {
				group = o.Op
			}
			choices[group] = append(choices[group], o)
		}
	}
	groups := slices.DeleteFunc(choices[:], func(group []machine.Operation) bool { return group == nil })
	for range 40 {
		p.test(func(caller *function) {
			for range 50 {
				args := make([]machine.Operand, 1+p.random.IntN(3))
				for i := range args {
					args[i] = machine.ConstOperand(machine.I32, p.constant(machine.I32))
				}
				callee, result := p.sequence(args, groups)
				p.doing = fmt.Sprint("function ", callee, ", which ends with ", p.doing)
				to := caller.reg(machine.I32)
				caller.invoke(machine.Call, int32(callee), to, args)
				caller.expect(to, result)
			}
		})
	}
}

// sequence makes a function that leaves its parameters where they arrive, and returns it with its result.
func (p *program) sequence(args []machine.Operand, groups [][]machine.Operation) (machine.Symbol, value) {
	f := p.begin(p.symbol())
	f.frame.Params = p.target.Convention(nil, slices.Repeat([]machine.Type{machine.I32}, len(args)), true)
	for i, param := range f.frame.Params {
		f.frame.Used |= machine.SetOf(param.Reg)
		f.free &^= machine.SetOf(param.Reg)
		f.note(param, f.valueOf(args[i]))
	}
	known := slices.Clone(f.frame.Params)
	for range p.random.IntN(6) {
		in := machine.Inst{Operation: pick(p, pick(p, groups)), Dst: pick(p, known), A: pick(p, known)}
		if !in.Op.IsUnary() {
			if in.B = pick(p, known); p.oneIn(3) && p.target.TakesConstant(in.Operation, 0) {
				in.B = machine.ConstOperand(machine.I32, 0)
			}
		}
		if in.Op == machine.Select {
			in.C, in.D = pick(p, known), pick(p, known)
		}
		if p.oneIn(2) {
			in.Dst = f.reg(machine.I32)
			known = append(known, in.Dst)
		}
		f.note(in.Dst, f.perform(in, f.valueOf(in.B).bits))
	}
	result := pick(p, known)
	f.leave(result)
	f.end()
	return f.self, f.valueOf(result)
}
