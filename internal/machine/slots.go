package machine

import "container/heap"

// SlotPool hands out a frame's slots, and takes each back when its lease has ended.
type SlotPool struct{ leases leases }

// Reset takes back every slot.
func (p *SlotPool) Reset() { p.leases = p.leases[:0] }

// Len returns how many slots have been needed.
func (p *SlotPool) Len() int { return len(p.leases) }

// Lease returns a slot that is free from one time until another. Start must not decrease.
func (p *SlotPool) Lease(start, end int32) int32 {
	i := 0
	if len(p.leases) == 0 || p.leases[0].end >= start {
		i, p.leases = len(p.leases), append(p.leases, lease{slot: int32(len(p.leases))})
	}
	slot := p.leases[i].slot
	p.leases[i].end = end
	heap.Fix(&p.leases, i)
	return slot
}

type lease struct{ slot, end int32 }

// leases is a heap, with the first to end on top. It only grows, so Push and Pop are not needed.
type leases []lease

func (l *leases) Len() int           { return len(*l) }
func (l *leases) Less(i, j int) bool { return (*l)[i].end < (*l)[j].end }
func (l *leases) Swap(i, j int)      { (*l)[i], (*l)[j] = (*l)[j], (*l)[i] }
func (l *leases) Push(any)           {}
func (l *leases) Pop() any           { return nil }
