package regalloc

import (
	"slices"
	"sort"

	"github.com/jrlink/jrlink/internal/bitset"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// liveness has the values that a block's start and end need, by paths that take no back
// edge. What else is live there is live throughout its loop. The sets share structure and
// are only ever asked about, never listed, so ten thousand live values cost no more than ten.
type liveness struct{ in, out bitset.Set }

type loop struct {
	throughout bitset.Set
	start, end int32 // positions
}

// eachUse visits every use of a value that is in a block, in order of position.
func (a *Allocator) eachUse(visit func(v *ssa.Value, b *ssa.Block, at int32)) {
	for _, b := range a.f.Blocks {
		at := a.blocks[b.Order].start
		use := func(v *ssa.Value) {
			at++
			for _, arg := range v.Args {
				if arg.Block != nil {
					visit(arg, b, at)
				}
			}
		}
		for _, v := range b.Values {
			use(v)
		}
		use(b.Control)
		for _, e := range b.Succs {
			for _, phi := range e.Block.Phis {
				if arg := phi.Args[e.Index]; arg.Block != nil {
					visit(arg, b, at+1)
				}
			}
		}
	}
}

// number gives out positions, and notes which register each value will be wanted in.
func (a *Allocator) number() {
	at, calls := int32(0), int32(0)
	for i := range a.values {
		a.values[i].reg, a.values[i].prefer, a.values[i].global = noReg, noReg, -1
	}
	a.callsTo = a.callsTo[:0]
	next := func() int32 {
		a.callsTo = append(a.callsTo, calls)
		at++
		return at - 1
	}
	for _, b := range a.f.Blocks {
		own := &a.blocks[b.Order]
		own.start = next()
		for _, phi := range b.Phis {
			a.values[phi.ID].start = own.start
			for _, arg := range phi.Args {
				if info := &a.values[arg.ID]; info.phi == nil || !own.cold && a.frequency(b) > a.frequency(info.phi.Block) {
					info.phi = phi
				}
			}
		}
		for _, v := range b.Values {
			if a.values[v.ID].start = next(); v.Op == ssa.Param {
				a.values[v.ID].start = 0
			} else if v.IsCall() && !own.cold {
				calls++
				a.preferArguments(v)
			}
		}
		next()
		own.end = next()
	}
	next()
	for _, l := range a.f.Loops {
		a.loops[l.Index].start, a.loops[l.Index].end = a.blocks[l.Header.Order].start, a.blocks[l.Blocks[len(l.Blocks)-1].Order].end
	}
}

func (a *Allocator) preferArguments(call *ssa.Value) {
	a.types = a.types[:0]
	for _, arg := range call.Args {
		a.types = append(a.types, arg.Result())
	}
	a.places = a.target.Convention(a.places[:0], a.types, false)
	for i, place := range a.places {
		if info := &a.values[call.Args[i].ID]; place.Kind == machine.InReg && info.prefer == noReg {
			info.prefer = place.Reg
		}
	}
}

// findUses lists each value's uses, and finds the positions that it can be live between.
func (a *Allocator) findUses() {
	a.number()
	globals := int32(0)
	a.eachUse(func(v *ssa.Value, b *ssa.Block, at int32) {
		info := &a.values[v.ID]
		info.endUse++
		if b != v.Block && info.global < 0 {
			info.global = globals
			globals++
		}
		if at > info.end {
			info.end = at
			for l := b.Loop; l != nil && !l.Contains(v.Block); l = l.Parent {
				info.end = a.loops[l.Index].end
			}
		}
	})
	total := int32(0)
	for i := range a.values {
		info := &a.values[i]
		info.firstUse, info.nextUse, info.endUse, total = total, total, total, total+info.endUse
	}
	a.uses = zeroed(a.uses, int(total))
	a.eachUse(func(v *ssa.Value, _ *ssa.Block, at int32) {
		a.uses[a.values[v.ID].endUse] = at
		a.values[v.ID].endUse++
	})
}

func (a *Allocator) findLiveness() {
	for _, b := range slices.Backward(a.f.Blocks) {
		var live bitset.Set
		for _, e := range b.Succs {
			live = live.Union(a.blocks[e.Block.Order].in) // still empty across a back edge
		}
		a.blocks[b.Order].out = live
		use := func(v *ssa.Value) {
			if v.Block != nil && v.Block != b {
				live = live.With(int(a.values[v.ID].global), true)
			}
		}
		for _, e := range b.Succs {
			for _, phi := range e.Block.Phis {
				use(phi.Args[e.Index])
			}
		}
		for v := range b.All {
			if global := a.values[v.ID].global; global >= 0 {
				live = live.With(int(global), false)
			}
			for i := 0; i < len(v.Args) && v.Op != ssa.Phi; i++ {
				use(v.Args[i])
			}
		}
		a.blocks[b.Order].in = live
	}
	for _, l := range a.f.Loops {
		if a.loops[l.Index].throughout = a.blocks[l.Header.Order].in; l.Parent != nil {
			a.loops[l.Index].throughout = a.loops[l.Index].throughout.Union(a.loops[l.Parent.Index].throughout)
		}
	}
}

func (a *Allocator) liveIn(set bitset.Set, b *ssa.Block, v *ssa.Value) bool {
	global := int(a.values[v.ID].global)
	return global >= 0 && (set.Has(global) || b.Loop != nil && a.loops[b.Loop.Index].throughout.Has(global))
}

// liveAtStart reports whether a value from before a block is needed in it or after it.
func (a *Allocator) liveAtStart(b *ssa.Block, v *ssa.Value) bool {
	return a.liveIn(a.blocks[b.Order].in, b, v)
}

const never = 1 << 30

// followingUse returns the position of v's first use after the current one.
func (a *Allocator) followingUse(v *ssa.Value) int32 {
	info := &a.values[v.ID]
	for ; info.nextUse < info.endUse; info.nextUse++ {
		if at := a.uses[info.nextUse]; at > a.at {
			return at
		}
	}
	return never
}

// needed reports whether v is live after the current instruction.
func (a *Allocator) needed(v *ssa.Value) bool {
	own := &a.blocks[a.block.Order]
	return a.followingUse(v) <= own.end || a.liveIn(own.out, a.block, v)
}

// distance estimates how long it will be until v is next used.
func (a *Allocator) distance(v *ssa.Value) int64 {
	const loopExit = 1 << 32
	info, next, exits := &a.values[v.ID], a.followingUse(v), int64(0)
	for l := a.block.Loop; l != nil && next > a.loops[l.Index].end; l = l.Parent {
		bounds, earlier := a.loops[l.Index], a.uses[info.firstUse:info.nextUse]
		if i := sort.Search(len(earlier), func(i int) bool { return earlier[i] > bounds.start }); i < len(earlier) && !l.Contains(v.Block) {
			return exits + int64(bounds.end-a.at+earlier[i]-bounds.start)
		}
		exits += loopExit
	}
	return exits + int64(next-a.at)
}

// outlastsCall reports whether v seems to be needed after a call that is yet to come.
func (a *Allocator) outlastsCall(v *ssa.Value) bool {
	end := a.values[v.ID].end
	return end > a.at && a.callsTo[end] > a.callsTo[a.at+1]
}
