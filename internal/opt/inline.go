package opt

import (
	"cmp"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// The sizes of callee that are inlined, in instructions.
const (
	tinySize      = 10  // anywhere
	smallSize     = 40  // into itself; or given a constant
	loopSize      = 150 // in a loop
	onlyCallSize  = 400 // in a loop, if nothing else calls it
	minimumGrowth = 3000
)

// inline replaces calls by the bodies of callees, whose own calls have been considered
// already. Past tiny callees, a function grows by at most its own size and a little more.
func inline(u *unit) bool {
	u.Analyse()
	growth, changed := ssa.Size(u.Blocks)+minimumGrowth, false
	worthIt := func(v *ssa.Value, inLoop bool) *ssa.Func {
		callee := u.inlinable(v)
		if callee == nil {
			return nil
		}
		size, limit := u.summary[v.Aux].size, tinySize
		constants := slices.ContainsFunc(v.Args, func(arg *ssa.Value) bool { return arg.Op == ssa.Const || arg.Op == machine.Address })
		switch {
		case growth < 0, v.Block.Control.Op == machine.Unreachable:
		case callee.Trusted:
			if inLoop {
				limit = smallSize
			}
		case u.summary[v.Aux].calls == 1 && inLoop:
			limit = onlyCallSize
		case inLoop:
			limit = loopSize
		case constants && len(callee.Loops) == 0:
			limit = smallSize
		}
		if size > limit {
			return nil
		}
		growth, changed = growth-size, true
		return callee
	}
	u.inlineCalls(worthIt)
	if changed {
		u.Analyse()
		u.RemoveDeadValues()
	}
	return inlineRecursion(u) || changed
}

// inlinable returns the function that v calls, if it is finished and may stand in this one.
func (u *unit) inlinable(v *ssa.Value) *ssa.Func {
	callee, own := &u.summary[v.Aux], &u.summary[u.Symbol]
	if callee.level >= own.level || u.Symbols[v.Aux].NewArray || callee.collects {
		return nil
	}
	// The library's frames are not checked, so the program's code must stay out of them.
	if f := u.funcs[v.Aux]; f != nil && (f.Trusted || !u.Trusted) && (!callee.raw || own.raw) {
		return f
	}
	return nil
}

// inlineRecursion inlines a small function into itself, which saves most of the calls that
// would only reach its base case.
func inlineRecursion(u *unit) bool {
	recursive := func(v *ssa.Value) bool { return v.Op == machine.Call && machine.Symbol(v.Aux) == u.Symbol }
	calls := 0
	eachValue(u.Func, func(v *ssa.Value) {
		if recursive(v) {
			calls++
		}
	})
	size := ssa.Size(u.Blocks)
	if calls == 0 || size > smallSize {
		return false
	}
	original := &ssa.Func{}
	ssa.NewCloner(u.Func, original).Clone(u.Blocks)
	original.Analyse()
	for round, added := 0, calls; round < 2 && added*size <= loopSize; round, added = round+1, added*calls {
		u.inlineCalls(func(v *ssa.Value, _ bool) *ssa.Func {
			if recursive(v) {
				return original
			}
			return nil
		})
		u.Analyse()
		u.RemoveDeadValues()
	}
	return true
}

// inlineCalls inlines each call for which choose gives a function.
func (u *unit) inlineCalls(choose func(call *ssa.Value, inLoop bool) *ssa.Func) {
	for _, first := range u.Blocks {
		b, values := first, first.Values
		from := 0
		move := func(to int) {
			for _, v := range values[from:to] {
				v.Block = b
			}
			b.Values = values[from:to:to]
		}
		for i, v := range values {
			if v.Op != machine.Call {
				continue
			}
			v.Block = b
			if callee := choose(v, first.Loop != nil); callee != nil {
				move(i)
				b, from = u.splice(b, v, callee), i+1
			}
		}
		move(len(values))
	}
}

// splice puts a callee's body after a block's values, and returns a new block that follows
// it and has the first one's exits.
func (u *unit) splice(b *ssa.Block, call *ssa.Value, callee *ssa.Func) *ssa.Block {
	rest := u.NewBlock()
	u.MoveExits(b, rest)
	body := ssa.NewCloner(callee, u.Func).Clone(callee.Blocks)
	u.AddEdge(b, body[0])
	var results []*ssa.Value
	calls := false
	for _, block := range body {
		for _, v := range block.Values {
			if calls = calls || v.IsCall(); v.Op == ssa.Param {
				v.ReplaceWith(call.Args[v.Aux])
			} else if v.Site == 0 {
				v.Site = call.Site
			}
		}
		control := block.Control
		if control.Site = cmp.Or(control.Site, call.Site); control.Op == machine.Return {
			results = append(results, control.Args...)
			control.Operation, control.Args = machine.Operation{Op: machine.Jump}, nil
			u.AddEdge(block, rest)
		}
	}
	if call.Type != machine.Void {
		call.ReplaceWith(u.NewPhi(rest, call.Type, results...))
	}
	// The checks now have the call's site, so unless the body calls on, it need not be stored.
	if n := len(b.Values) - 1; n >= 0 && !calls && b.Values[n].Op == machine.Store && b.Values[n].Region == machine.SiteRegion {
		b.Values = b.Values[:n]
	}
	return rest
}
