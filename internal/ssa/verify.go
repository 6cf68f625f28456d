package ssa

import (
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
)

// Verify checks that f is well formed: its edges agree, its control flow is reducible,
// each value is defined once and before its uses, and all types match. If symbols is not
// nil, it gives the function of each symbol, or nil, and calls are checked too.
func (f *Func) Verify(symbols []*Func) error {
	for _, b := range f.Blocks {
		if err := b.verifyEdges(); err != nil {
			return fmt.Errorf("b%d: %w", b.ID, err)
		}
	}
	if err := f.verifyReducible(); err != nil {
		return err
	}
	f.Analyse()
	places := make([]int, f.ValueIDs) // one more than each value's place in its block
	for _, b := range f.Blocks {
		place := 0
		for v := range b.All {
			if place++; v.Block != b || places[v.ID] != 0 || v.replacement != nil {
				return fmt.Errorf("b%d: v%d is misplaced", b.ID, v.ID)
			}
			if (v.Op == Phi) != (place <= len(b.Phis)) || (v.Op > machine.Mark && v.Op < machine.Ops) != (v == b.Control) || v.Op == Param && b.Order != 0 {
				return fmt.Errorf("b%d: v%d is in the wrong part of its block", b.ID, v.ID)
			}
			places[v.ID] = place
		}
	}
	for _, b := range f.Blocks {
		for v := range b.All {
			if err := f.verifyValue(v, places, symbols); err != nil {
				return fmt.Errorf("b%d: v%d (%s): %w", b.ID, v.ID, opName(v.Op), err)
			}
		}
	}
	return nil
}

func (f *Func) verifyReducible() error {
	f.reversePostorder()
	f.findDominators()
	f.analysed = false
	for _, b := range f.Blocks {
		for _, e := range b.Succs {
			if e.Block.Order <= b.Order && !e.Block.Dominates(b) {
				return fmt.Errorf("b%d: its jump back to b%d makes no natural loop", b.ID, e.Block.ID)
			}
		}
	}
	return nil
}

func (b *Block) verifyEdges() error {
	for i, e := range b.Succs {
		if e.Block == nil || e.Index >= len(e.Block.Preds) || e.Block.Preds[e.Index] != (Edge{b, i}) {
			return fmt.Errorf("successor %d does not lead back", i)
		}
	}
	for i, e := range b.Preds {
		if e.Block == nil || e.Index >= len(e.Block.Succs) || e.Block.Succs[e.Index] != (Edge{b, i}) {
			return fmt.Errorf("predecessor %d does not lead back", i)
		}
	}
	for _, phi := range b.Phis {
		if len(phi.Args) != len(b.Preds) {
			return fmt.Errorf("v%d has %d arguments for %d predecessors", phi.ID, len(phi.Args), len(b.Preds))
		}
	}
	for i, c := range b.Cases {
		if int(c.Succ) >= len(b.Succs) || i > 0 && c.Key <= b.Cases[i-1].Key {
			return fmt.Errorf("case %d is out of order or has no successor", c.Key)
		}
	}
	want := [machine.Ops]int8{machine.Jump: 1, machine.Branch: 2, machine.Switch: 1}[b.Control.Op]
	if len(b.Succs) < int(want) || len(b.Succs) > int(want) && b.Control.Op != machine.Switch {
		return fmt.Errorf("%s has %d successors", opName(b.Control.Op), len(b.Succs))
	}
	return nil
}

func (f *Func) verifyValue(v *Value, places []int, symbols []*Func) error {
	types := make([]machine.Type, 0, 8)
	for i, arg := range v.Args {
		if types = append(types, arg.Result()); arg.Op == Const || arg.Op == machine.Context {
			continue
		}
		user := v.Block
		if v.Op == Phi {
			user = user.Preds[i].Block
		}
		if places[arg.ID] == 0 || !arg.Block.Dominates(user) || v.Op != Phi && arg.Block == user && places[arg.ID] >= places[v.ID] {
			return fmt.Errorf("v%d is not defined before this use", arg.ID)
		}
	}
	if want := f.argumentTypes(make([]machine.Type, 0, 8), v, types, symbols); !slices.Equal(types, want) || slices.Contains(types, machine.Void) {
		return fmt.Errorf("its arguments are %v, not %v", slices.Clone(types), slices.Clone(want))
	}
	integerOnly := v.Op >= machine.Rem && v.Op <= machine.MulHigh || v.Op == machine.Not || v.Op == machine.Select || v.Width != machine.Whole
	if integerOnly && v.Type.Class() != machine.General || (v.Op == machine.Abs || v.Op == machine.Sqrt) && v.Type.Class() != machine.Floating {
		return fmt.Errorf("it cannot have type %s", v.Type)
	}
	return nil
}

// argumentTypes appends the types that v's arguments should have, given those that they do.
func (f *Func) argumentTypes(want []machine.Type, v *Value, given []machine.Type, symbols []*Func) []machine.Type {
	a, b := v.OperandTypes()
	switch op := v.Op; {
	case v.Memory:
		want = append(want, a, machine.I64)
	case op == machine.Store:
		want = append(want, b, machine.I64)
	case op == machine.Load, op == machine.Lea:
		want = append(want, a)
	case op == Phi:
		for range given {
			want = append(want, v.Type)
		}
		return want
	case op == machine.Select:
		return append(want, a, b, v.Type, v.Type)
	case op.IsBinary(), op == machine.Set, op == machine.Branch, op == machine.CheckIndex:
		return append(want, a, b)
	case op.IsUnary(), op.IsCheck(), op == machine.Move, op == machine.Switch:
		return append(want, a)
	case op == machine.Return && f.Result != machine.Void:
		return append(want, f.Result)
	case op == machine.Call && symbols != nil && symbols[v.Aux] != nil:
		return symbols[v.Aux].Params
	case v.IsCall():
		return given
	default:
		return want
	}
	// An address may end in an index.
	if len(given) > len(want) && given[len(want)].Class() == machine.General {
		want = append(want, given[len(want)])
	}
	return want
}
