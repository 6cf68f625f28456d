package opt

import (
	"math/bits"
	"slices"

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
	buckets []int32 // indices into entries, whose first is unused
	entries []tableEntry
}

type tableEntry struct {
	expression
	next  int32
	value *ssa.Value
	block *ssa.Block
}

// reset empties the table, and makes room for about so many entries.
func (t *valueTable) reset(count int) {
	t.buckets = append(t.buckets[:0], make([]int32, 1<<bits.Len(uint(count)))...)
	t.entries = append(slices.Grow(t.entries[:0], count), tableEntry{})
}

// lookup returns an expression's bucket, and its entry or nil. The newer operand is added
// to the hash, not mixed in, so that a walk through a huge function stays in the cache.
func (t *valueTable) lookup(e *expression) (*int32, *tableEntry) {
	h := uint64(e.Op) | uint64(e.Cond)<<8 | uint64(e.Type)<<16 | uint64(e.extra)<<24
	for _, arg := range [...]int32{min(e.args[0], e.args[1]), e.args[2], e.args[3]} {
		h = (h ^ h>>29 ^ uint64(arg)) * 0x9e3779b97f4a7c15
	}
	bucket := &t.buckets[(int(h>>33)+int(max(e.args[0], e.args[1])))&(len(t.buckets)-1)]
	for i := *bucket; i != 0; i = t.entries[i].next {
		if t.entries[i].expression == *e {
			return bucket, &t.entries[i]
		}
	}
	return bucket, nil
}

func (t *valueTable) find(e expression, b *ssa.Block) *ssa.Value {
	if _, entry := t.lookup(&e); entry != nil && entry.block.Dominates(b) {
		return entry.value
	}
	return nil
}

// number returns the value that holds an expression in a block; if there is none, v does from now on.
func (t *valueTable) number(e expression, v *ssa.Value, b *ssa.Block) *ssa.Value {
	bucket, entry := t.lookup(&e)
	switch {
	case entry == nil:
		t.entries = append(t.entries, tableEntry{e, *bucket, v, b})
		*bucket = int32(len(t.entries) - 1)
	case entry.block.Dominates(b):
		return entry.value
	default:
		entry.value, entry.block = v, b
	}
	return v
}
