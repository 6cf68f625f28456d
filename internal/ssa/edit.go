package ssa

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
)

// AddEdge adds an edge. The caller gives the phis of its target another argument.
func (f *Func) AddEdge(from, to *Block) {
	from.Succs = append(from.Succs, Edge{})
	f.Connect(from, len(from.Succs)-1, to)
}

// Connect makes a successor of a block, which is not connected to anything, go to another.
func (f *Func) Connect(from *Block, succ int, to *Block) {
	from.Succs[succ] = Edge{to, len(to.Preds)}
	to.Preds, f.analysed = append(to.Preds, Edge{from, succ}), false
}

// ConnectLike is Connect to where an edge goes, giving the phis there what pass makes of
// that edge's arguments.
func (f *Func) ConnectLike(from *Block, succ int, like Edge, pass func(*Value) *Value) {
	for _, phi := range like.Block.Phis {
		phi.Args = append(phi.Args, pass(phi.Args[like.Index]))
	}
	f.Connect(from, succ, like.Block)
}

// Disconnect takes an edge out of its target, and its arguments out of the phis there.
// The target's last predecessor takes its place.
func (f *Func) Disconnect(from *Block, succ int) {
	to, i := from.Succs[succ].Block, from.Succs[succ].Index
	last := len(to.Preds) - 1
	to.swapPreds(i, last)
	to.Preds, f.analysed = to.Preds[:last], false
	for _, phi := range to.Phis {
		phi.Args = phi.Args[:last]
	}
}

func (b *Block) swapPreds(i, j int) {
	b.Preds[i], b.Preds[j] = b.Preds[j], b.Preds[i]
	for _, k := range [...]int{i, j} {
		b.Preds[k].Block.Succs[b.Preds[k].Index].Index = k
	}
	for _, phi := range b.Phis {
		phi.Args[i], phi.Args[j] = phi.Args[j], phi.Args[i]
	}
}

// KeepSuccessor makes a block jump to one of its successors or, given -1, go nowhere.
func (f *Func) KeepSuccessor(b *Block, kept int) {
	for i := range b.Succs {
		if i != kept {
			f.Disconnect(b, i)
		}
	}
	b.Control.Operation, b.Control.Args, b.Cases = machine.Operation{Op: machine.Jump}, nil, nil
	if kept < 0 {
		b.Control.Op, b.Succs = machine.Unreachable, b.Succs[:0]
		return
	}
	e := b.Succs[kept]
	b.Succs, e.Block.Preds[e.Index].Index = append(b.Succs[:0], e), 0
}

// MoveExits gives one block's control and successors to another, which has no successors.
// The first is left with the other's control.
func (f *Func) MoveExits(from, to *Block) {
	from.Control, to.Control = to.Control, from.Control
	from.Control.Block, to.Control.Block = from, to
	to.Succs, to.Cases = append(to.Succs[:0], from.Succs...), from.Cases
	for _, e := range to.Succs {
		e.Block.Preds[e.Index].Block = to
	}
	from.Succs, from.Cases, f.analysed = from.Succs[:0], nil, false
}

// SplitEdge puts a new block on an edge, and returns it.
func (f *Func) SplitEdge(from *Block, succ int) *Block {
	e, middle := from.Succs[succ], f.NewBlock()
	middle.Succs, middle.Cold = append(middle.Succs, e), from.Cold || e.Block.Cold
	e.Block.Preds[e.Index] = Edge{middle, 0}
	f.Connect(from, succ, middle)
	return middle
}

// Funnel makes some of the edges into a block go through a new one.
func (f *Func) Funnel(b *Block, preds []Edge) {
	funnel := f.NewBlock()
	funnel.Cold = b.Cold
	for _, phi := range b.Phis {
		gathered := f.NewPhi(funnel, phi.Type)
		for _, e := range preds {
			gathered.Args = append(gathered.Args, phi.Args[e.Block.Succs[e.Index].Index])
		}
		phi.Args = append(phi.Args, gathered)
	}
	f.AddEdge(funnel, b)
	for _, e := range preds {
		f.Disconnect(e.Block, e.Index)
		f.Connect(e.Block, e.Index, funnel)
	}
}

// RemoveDeadValues resolves all replacements, removes what neither has an effect nor
// contributes to one, and counts the uses of what is left.
func (f *Func) RemoveDeadValues() {
	live := make([]bool, f.ValueIDs)
	work := make([]*Value, 0, 64)
	mark := func(v *Value) {
		if !live[v.ID] {
			live[v.ID], v.Uses, work = true, 0, append(work, v)
		}
	}
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			if v.HasEffect() && v.replacement == nil {
				mark(v)
			}
		}
		for mark(b.Control); len(work) > 0; {
			v := work[len(work)-1]
			work = work[:len(work)-1]
			v.ResolveArgs()
			for _, arg := range v.Args {
				mark(arg)
				arg.Uses++
			}
		}
	}
	dead := func(v *Value) bool { return !live[v.ID] }
	for _, b := range f.Blocks {
		b.Phis, b.Values = slices.DeleteFunc(b.Phis, dead), slices.DeleteFunc(b.Values, dead)
	}
}
