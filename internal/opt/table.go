package opt

import (
	"math/bits"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// expression identifies what a value computes. A relation is a Set of its operands.
type expression struct {
	machine.Operation
	args  [4]int32 // IDs plus one; the last is a load's state of memory
	extra int32    // an offset or a symbol
}

func expressionOf(o machine.Operation, args ...*ssa.Value) expression {
	e := expression{Operation: o}
	for i, arg := range args {
		e.args[i] = arg.ID + 1
	}
	if (o.Op.Commutes() || o.Op == machine.Set) && e.args[0] > e.args[1] {
		if e.args[0], e.args[1] = e.args[1], e.args[0]; o.Op == machine.Set {
			e.Cond = o.Cond.Swapped()
		}
	}
	return e
}

func relation(c machine.Cond, a, b *ssa.Value) expression {
	return expressionOf(machine.Operation{Op: machine.Set, Type: a.Result(), Cond: c}, a, b)
}

// valueTable remembers which value holds each expression, and from which block on. Blocks
// are visited in preorder, so an entry that does not dominate one is never wanted again.
type valueTable struct {
	slots   []int32 // one more than an index into entries; open addressing
	entries []tableEntry
}

type tableEntry struct {
	expression
	value *ssa.Value
	block *ssa.Block
}

// reset empties the table, and makes room for so many entries.
func (t *valueTable) reset(count int) {
	t.slots, t.entries = append(t.slots[:0], make([]int32, 2<<bits.Len(uint(count)))...), t.entries[:0]
}

func (t *valueTable) slot(e *expression) *int32 {
	h := uint64(e.Op) | uint64(e.Cond)<<8 | uint64(e.Type)<<16 | uint64(e.extra)<<24
	for _, arg := range e.args {
		h = (h ^ h>>29 ^ uint64(arg)) * 0x9e3779b97f4a7c15
	}
	for i := int(h >> 33); ; i++ {
		if slot := &t.slots[i&(len(t.slots)-1)]; *slot == 0 || t.entries[*slot-1].expression == *e {
			return slot
		}
	}
}

func (t *valueTable) find(e expression, b *ssa.Block) *ssa.Value {
	if slot := *t.slot(&e); slot != 0 && t.entries[slot-1].block.Dominates(b) {
		return t.entries[slot-1].value
	}
	return nil
}

// number returns the value that holds an expression in a block; if there is none, v does from now on.
func (t *valueTable) number(e expression, v *ssa.Value, b *ssa.Block) *ssa.Value {
	slot := t.slot(&e)
	if *slot == 0 {
		t.entries = append(t.entries, tableEntry{e, v, b})
		*slot = int32(len(t.entries))
	}
	entry := &t.entries[*slot-1]
	if !entry.block.Dominates(b) {
		entry.value, entry.block = v, b
	}
	return entry.value
}
