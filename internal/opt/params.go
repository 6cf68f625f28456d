package opt

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// call is a call, and the function that makes it.
type call struct {
	*ssa.Value
	caller machine.Symbol
}

// trimParameters removes each parameter that is not used, or that every call gives one constant.
func (p *program) trimParameters(needed []machine.Symbol) {
	calls := make([][]call, len(p.Symbols))
	for _, s := range needed {
		if f := p.funcs[s]; f != nil {
			eachValue(f, func(v *ssa.Value) {
				if v.Op == machine.Call {
					calls[v.Aux] = append(calls[v.Aux], call{v, s})
				}
			})
		}
	}
	for _, s := range needed {
		if f := p.funcs[s]; f != nil && !p.summary[s].root && !p.Symbols[s].NewArray {
			p.trim(f, calls[s])
		}
	}
}

func (p *program) trim(f *ssa.Func, calls []call) {
	params := make([]*ssa.Value, len(f.Params))
	for _, v := range f.Blocks[0].Values {
		if v.Op == ssa.Param {
			params[v.Aux] = v
		}
	}
	var kept []int
	for i, param := range params {
		if param == nil {
			continue
		}
		if c := sameConstant(calls, i, param); c != nil {
			param.ReplaceWith(f.Const(c.Type, c.Aux))
		} else {
			param.Aux, kept = int64(len(kept)), append(kept, i)
		}
	}
	if len(kept) == len(params) {
		return
	}
	f.Params, p.summary[f.Symbol].trimmed = keep(f.Params, kept), true
	for _, c := range calls {
		c.Args, p.summary[c.caller].trimmed = keep(c.Args, kept), true
	}
	entry := f.Blocks[0]
	entry.Values = slices.DeleteFunc(entry.Values, func(v *ssa.Value) bool { return v.Resolved() != v })
}

// sameConstant returns the constant that every call passes for a parameter, if there is
// one. A recursive call may pass the parameter on.
func sameConstant(calls []call, i int, param *ssa.Value) (constant *ssa.Value) {
	for _, c := range calls {
		switch arg := c.Args[i].Resolved(); {
		case arg == param:
		case arg.Op != ssa.Const || constant != nil && arg.Aux != constant.Aux:
			return nil
		default:
			constant = arg
		}
	}
	return constant
}

func keep[T any](list []T, indices []int) []T {
	for to, from := range indices {
		list[to] = list[from]
	}
	return list[:len(indices)]
}

// followTrimming removes what was only computed for arguments that have gone.
func followTrimming(u *unit) bool {
	if u.summary[u.Symbol].trimmed {
		u.RemoveDeadValues()
	}
	return u.summary[u.Symbol].trimmed
}
