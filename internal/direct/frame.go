package direct

import (
	"container/heap"

	"github.com/jrlink/jrlink/internal/machine"
)

const noSlot = -1

// frame hands out slots, and takes each back when its variable no longer matters.
type frame struct {
	slots  int32
	leases leases
}

func (f *frame) reset() { f.slots, f.leases = 0, f.leases[:0] }

type lease struct{ slot, end int32 }

// leases is a heap, with the first to end on top. It only grows, so Push and Pop are not needed.
type leases []lease

func (l *leases) Len() int           { return len(*l) }
func (l *leases) Less(i, j int) bool { return (*l)[i].end < (*l)[j].end }
func (l *leases) Swap(i, j int)      { (*l)[i], (*l)[j] = (*l)[j], (*l)[i] }
func (l *leases) Push(any)           {}
func (l *leases) Pop() any           { return nil }

// slot returns v's home in the frame.
func (c *Compiler) slot(v machine.Value) machine.Operand {
	f, info := &c.frame, &c.variables[v]
	if info.slot == noSlot {
		top := 0
		if len(f.leases) == 0 || f.leases[0].end >= c.at {
			top, f.leases = len(f.leases), append(f.leases, lease{slot: f.slots})
			f.slots++
		}
		info.slot, f.leases[top].end = f.leases[top].slot, info.end
		heap.Fix(&f.leases, top)
	}
	return machine.SlotOperand(c.f.Variables[v].Type, info.slot)
}
