package opt

import (
	"math/bits"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// regions is a set of memory regions. Past the first few, several regions share each bit.
type regions uint64

const everywhere = ^regions(0)

func regionBit(r machine.Region) regions {
	const own = 16
	if r >= own {
		r = own + (r-own)%(64-own)
	}
	return 1 << r
}

// written returns the regions whose loads can see a store to one.
func written(r machine.Region) regions {
	if r == machine.Anywhere {
		return everywhere
	}
	return regionBit(r) | regionBit(machine.Anywhere)
}

func (u *unit) writes(v *ssa.Value) regions {
	switch v.Op {
	case machine.Store:
		return written(v.Region)
	case machine.Call:
		return u.summary[v.Aux].writes
	case machine.Syscall:
		return everywhere
	}
	return 0
}

// reads returns the region that a load depends on, if any. What never changes was still
// written once, by a function that writes raw memory.
func (u *unit) reads(load *ssa.Value) regions {
	switch {
	case load.Region != machine.Length && load.Region != machine.Unchanged:
		return regionBit(load.Region)
	case u.summary[u.Symbol].raw:
		return regionBit(machine.Anywhere)
	}
	return 0
}

// loopWrites returns what each loop may write, by its index.
func (u *unit) loopWrites() []regions {
	all := make([]regions, len(u.Loops))
	for _, b := range u.Blocks {
		for i := 0; b.Loop != nil && i < len(b.Values); i++ {
			all[b.Loop.Index] |= u.writes(b.Values[i])
		}
	}
	for _, l := range slices.Backward(u.Loops) {
		if l.Parent != nil {
			all[l.Parent.Index] |= all[l.Index]
		}
	}
	return all
}

// memory numbers the states of each region as a walk in preorder meets them, so that two
// loads of one address in one state are known to be equal.
type memory struct {
	*unit
	tracked regions // those that the function loads from
	inLoop  []regions
	states  []state
	current []int32   // the state of each tracked region
	shared  bool      // whether current is also some block's
	after   [][]int32 // by block ID
}

// state is how a region came to be as it is: by a store to a previous state, or otherwise.
type state struct {
	store    *ssa.Value
	previous int32
}

func (m *memory) reset(u *unit) {
	m.unit, m.tracked, m.states = u, 0, append(m.states[:0], state{})
	eachValue(u.Func, func(v *ssa.Value) {
		if v.Op == machine.Load {
			m.tracked |= u.reads(v)
		}
	})
	if m.tracked != 0 {
		m.inLoop, m.after = u.loopWrites(), append(m.after[:0], make([][]int32, u.BlockIDs)...)
	}
}

func (m *memory) index(bit regions) int { return bits.OnesCount64(uint64(m.tracked & (bit - 1))) }

func (m *memory) advance(i int, store *ssa.Value) {
	if m.shared {
		m.current, m.shared = slices.Clone(m.current), false
	}
	m.states = append(m.states, state{store, m.current[i]})
	m.current[i] = int32(len(m.states) - 1)
}

func (m *memory) change(changed regions, store *ssa.Value) {
	for changed &= m.tracked; changed != 0; changed &= changed - 1 {
		m.advance(m.index(changed&-changed), store)
	}
}

func (m *memory) enter(b *ssa.Block) {
	if m.tracked == 0 {
		return
	}
	var first []int32
	var changed regions
	for _, e := range b.Preds {
		switch other := m.after[e.Block.ID]; {
		case other == nil: // a back edge
			changed |= m.inLoop[b.Loop.Index]
		case first == nil:
			first = other
		case &other[0] != &first[0]:
			for rest, i := m.tracked, 0; rest != 0; rest, i = rest&(rest-1), i+1 {
				if other[i] != first[i] {
					changed |= rest & -rest
				}
			}
		}
	}
	if m.current, m.shared = first, true; first == nil {
		m.current = make([]int32, bits.OnesCount64(uint64(m.tracked)))
	}
	m.change(changed, nil)
}

func (m *memory) leave(b *ssa.Block) {
	if m.tracked != 0 {
		m.after[b.ID] = m.current
	}
}

// apply notes what a value writes.
func (m *memory) apply(v *ssa.Value) {
	if v.Op == machine.Store && v.Region != machine.Anywhere {
		m.change(written(v.Region), v)
	} else {
		m.change(m.writes(v), nil)
	}
}

// source returns the earliest state in which a load would give the same result, looking
// past a few stores that cannot touch it. If a store gave that result, it is returned too.
func (m *memory) source(load *ssa.Value) (int32, *ssa.Value) {
	bit := m.reads(load)
	if bit == 0 {
		return 0, nil
	}
	const maxSteps = 32
	at := m.current[m.index(bit)]
	base, index := load.Address()
	for step := 0; step < maxSteps && m.states[at].store != nil && load.Region != machine.Anywhere; step++ {
		store := m.states[at].store
		if store.Region == load.Region {
			// Arrays that were lent may overlap in any way, so only one base says anything.
			if storeBase, storeIndex := store.Address(); storeBase != base || storeIndex != index {
				break
			}
			if store.Aux == load.Aux {
				return at, store
			}
		}
		at = m.states[at].previous
	}
	return at, nil
}
