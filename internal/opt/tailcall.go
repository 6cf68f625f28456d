package opt

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// maxTailCalls is how often a function may call itself in a loop. Java has no tail calls, so
// endless recursion must still overflow the stack; this is far deeper than a real stack goes.
const maxTailCalls = 1 << 24

// tailCall is a call of a function by itself, after which it only returns: the call's result,
// or that combined with an earlier value by an operation whose order does not matter.
type tailCall struct {
	call, combine *ssa.Value
}

// identities gives the operations that can gather results on the way down, and where each starts.
var identities = map[machine.Op]int64{machine.Add: 0, machine.Or: 0, machine.Xor: 0, machine.Mul: 1, machine.And: -1}

// loopTailCalls turns a function's tail calls of itself into jumps.
func loopTailCalls(u *unit) bool {
	var tails []tailCall
	gather := machine.Nop
	for _, b := range u.Blocks {
		t, ok := u.tailCallIn(b)
		if ok && t.combine != nil && gather == machine.Nop {
			gather = t.combine.Op
		}
		if ok && (t.combine == nil || t.combine.Op == gather) {
			tails = append(tails, t)
		}
	}
	if len(tails) == 0 {
		return false
	}
	top, phis := u.loopAtEntry()
	depth, gathered := u.NewPhi(top, machine.I32, u.Const(machine.I32, maxTailCalls)), (*ssa.Value)(nil)
	gathering := machine.Operation{Op: gather, Type: u.Result}
	if gather != machine.Nop {
		gathered = u.NewPhi(top, u.Result, u.Const(u.Result, identities[gather]))
	}
	for _, t := range tails {
		b := t.call.Block
		b.Values = slices.DeleteFunc(b.Values, func(v *ssa.Value) bool { return v == t.call || v == t.combine })
		for i, phi := range phis {
			if phi != nil {
				phi.Args = append(phi.Args, t.call.Args[i])
			}
		}
		if t.combine != nil {
			gathered.Args = append(gathered.Args, u.Append(b, gathering, gathered, otherOperand(t.combine, t.call)))
		} else if gathered != nil {
			gathered.Args = append(gathered.Args, gathered)
		}
		left := u.Append(b, machine.Operation{Op: machine.Add, Type: machine.I32}, depth, u.Const(machine.I32, -1))
		check := u.Append(b, machine.Operation{Op: machine.CheckZero, Type: machine.I32}, left)
		check.Aux, check.Site, depth.Args = int64(u.StackOverflow), t.call.Site, append(depth.Args, left)
		u.KeepSuccessor(b, -1)
		b.Control.Op = machine.Jump
		u.AddEdge(b, top)
	}
	for _, b := range u.Blocks {
		if b.Control.Op == machine.Return && gathered != nil {
			b.Control.Args[0] = u.Append(b, gathering, gathered, b.Control.Args[0])
		}
	}
	u.Analyse()
	u.RemoveDeadValues()
	return true
}

func otherOperand(v, one *ssa.Value) *ssa.Value {
	if v.Args[0] == one {
		return v.Args[1]
	}
	return v.Args[0]
}

// returned gives what a block goes on to return, if it does nothing else after its values.
func returned(b *ssa.Block) (result *ssa.Value, ok bool) {
	if b.Control.Op == machine.Return {
		if len(b.Control.Args) > 0 {
			result = b.Control.Args[0]
		}
		return result, true
	}
	const maxJumps = 4
	var path []ssa.Edge
	for ; b.Control.Op == machine.Jump && len(path) < maxJumps && len(b.Succs[0].Block.Values) == 0; b = b.Succs[0].Block {
		path = append(path, b.Succs[0])
	}
	if b.Control.Op != machine.Return {
		return nil, false
	}
	result, _ = returned(b)
	for _, e := range slices.Backward(path) {
		if result != nil && result.Op == ssa.Phi && result.Block == e.Block {
			result = result.Args[e.Index]
		}
	}
	return result, true
}

func (u *unit) tailCallIn(b *ssa.Block) (t tailCall, ok bool) {
	// What follows the call may only be computation, which can as well come before it.
	for _, v := range slices.Backward(b.Values) {
		if t.call = v; !v.IsPure() {
			break
		}
	}
	if t.call == nil || t.call.Op != machine.Call || machine.Symbol(t.call.Aux) != u.Symbol {
		return t, false
	}
	result, ok := returned(b)
	if !ok || result == nil || result == t.call {
		return t, ok && (result == nil || t.call.Uses == 1)
	}
	_, gathers := identities[result.Op]
	t.combine = result
	return t, gathers && result.Type.Class() == machine.General && slices.Contains(result.Args, t.call) && t.call.Uses == 1 && result.Uses == 1
}

// loopAtEntry moves the entry's code to a new block after it, where each parameter that is used is a phi.
func (u *unit) loopAtEntry() (top *ssa.Block, phis []*ssa.Value) {
	entry, top := u.Blocks[0], u.NewBlock()
	u.MoveExits(entry, top)
	u.AddEdge(entry, top)
	values := entry.Values
	entry.Values, phis = nil, make([]*ssa.Value, len(u.Params))
	for _, v := range values {
		if v.Op != ssa.Param {
			v.Block, top.Values = top, append(top.Values, v)
			continue
		}
		param := u.Append(entry, v.Operation)
		param.Aux, phis[v.Aux] = v.Aux, u.NewPhi(top, v.Type, param)
		v.ReplaceWith(phis[v.Aux])
	}
	return top, phis
}
