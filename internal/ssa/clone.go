package ssa

import "github.com/jrlink/jrlink/internal/machine"

// Cloner copies blocks into a function, from itself or from another, which it only reads.
type Cloner struct {
	into   *Func
	values []*Value // the copies, by the ID of the original
	blocks []*Block
}

// NewCloner returns a cloner of what is in a function now.
func NewCloner(from, into *Func) *Cloner {
	return &Cloner{into, make([]*Value, from.ValueIDs), make([]*Block, from.BlockIDs)}
}

// Value returns the copy of v or, if it has none, v itself.
func (c *Cloner) Value(v *Value) *Value {
	switch {
	case v.Op == Const:
		return c.into.Const(v.Type, v.Aux)
	case v.Op == machine.Context:
		return c.into.Context()
	case int(v.ID) < len(c.values) && c.values[v.ID] != nil:
		return c.values[v.ID]
	}
	return v
}

// Block returns the copy of b.
func (c *Cloner) Block(b *Block) *Block { return c.blocks[b.ID] }

// Clone copies blocks that stand together in their function's order, and returns the
// copies. An edge that enters or leaves them is copied as nothing, for the caller to fill in.
func (c *Cloner) Clone(blocks []*Block) []*Block {
	f := c.into
	copyAll := func(values []*Value, b *Block) []*Value {
		copies := make([]*Value, len(values))
		for i, v := range values {
			copies[i] = f.NewValue(b, v.Operation, v.Args...)
			copies[i].Aux, copies[i].Site, copies[i].Region, c.values[v.ID] = v.Aux, v.Site, v.Region, copies[i]
		}
		return copies
	}
	copies := make([]*Block, len(blocks))
	for i, b := range blocks {
		n := f.NewBlock()
		n.Phis, n.Values, n.Cases, n.Cold = copyAll(b.Phis, n), copyAll(b.Values, n), b.Cases, b.Cold
		n.Control.Operation, n.Control.Site = b.Control.Operation, b.Control.Site
		n.Control.SetArgs(b.Control.Args...)
		copies[i], c.blocks[b.ID] = n, n
	}
	copyEdge := func(e Edge) Edge {
		if i := int(e.Block.Order - blocks[0].Order); i >= 0 && i < len(blocks) && blocks[i] == e.Block {
			return Edge{copies[i], e.Index}
		}
		return Edge{}
	}
	for i, n := range copies {
		for v := range n.All {
			for j, arg := range v.Args {
				v.Args[j] = c.Value(arg)
			}
		}
		for _, e := range blocks[i].Preds {
			n.Preds = append(n.Preds, copyEdge(e))
		}
		for _, e := range blocks[i].Succs {
			n.Succs = append(n.Succs, copyEdge(e))
		}
	}
	return copies
}

// Renumbered returns a copy of an analysed function that has no unused IDs.
func (f *Func) Renumbered() *Func {
	n := &Func{Symbol: f.Symbol, Site: f.Site, Params: f.Params, Result: f.Result, Trusted: f.Trusted, Polled: f.Polled}
	NewCloner(f, n).Clone(f.Blocks)
	n.Analyse()
	n.RemoveDeadValues()
	return n
}
