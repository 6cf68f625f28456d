package opt

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// A trap must come exactly when Java says, so a check cannot simply move out of its loop.
// Versioning keeps a cold copy of the loop as it is, and puts guards before the loop that
// go to the copy unless the checks are sure to pass. The loop itself then loses those
// checks, and the loads that were waiting on them move up between the guards.
//
// Every load that moves gets guards of its own, so that it is safe whatever had made it
// so inside the loop. Later passes remove the guards that are repeated or must hold.

// The largest loops that are copied, in instructions.
const (
	maxNestSize = 1000
	maxLoopSize = 500
)

// versionNests versions the outermost loop of each nest that is small enough, so that
// inner loops with few rounds do not pay for the same guards again and again.
func versionNests(u *unit) bool {
	return u.versionLoops(func(l *ssa.Loop) bool {
		return !l.Innermost && ssa.Size(l.Blocks[:min(len(l.Blocks), maxNestSize+1)]) <= maxNestSize
	})
}

func versionInnerLoops(u *unit) bool {
	return u.versionLoops(func(l *ssa.Loop) bool { return l.Innermost && ssa.Size(l.Blocks) <= maxLoopSize })
}

// versioning is the work on one loop.
type versioning struct {
	*unit
	loop   *ssa.Loop
	writes regions
	// exits are the blocks that only the loop goes to. Its values reach later code through phis in them.
	exits    []*ssa.Block
	closed   map[[2]int32]*ssa.Value // those phis, by the IDs of the exit and the value
	hopeless bool

	counters  []counter
	everyTime map[*ssa.Block]bool // the blocks that run in every complete round
	guard     *ssa.Block          // where the next guard or moved value goes
	slow      *ssa.Block
	bounded   map[*ssa.Value][2]*ssa.Value // by phi, the least and greatest values of counters that have their guards
}

func (u *unit) versionLoops(suits func(*ssa.Loop) bool) (changed bool) {
	if u.CanonicaliseLoops(); len(u.Loops) == 0 || u.Trusted {
		return false
	}
	writes := u.loopWrites()
	var chosen []*versioning
	owners := make([]*versioning, u.BlockIDs)
	for _, l := range u.Loops {
		if owners[l.Header.ID] != nil || l.Header.Cold || !suits(l) {
			continue
		}
		if v := (&versioning{unit: u, loop: l, writes: writes[l.Index]}); v.survey() {
			chosen = append(chosen, v)
			for _, b := range l.Blocks {
				owners[b.ID] = v
			}
		}
	}
	if len(chosen) == 0 {
		return false
	}
	redirectUses(u.Func, func(x *ssa.Value, at *ssa.Block) *ssa.Value {
		if v := owners[x.Block.ID]; v != nil && v != owners[at.ID] {
			return v.close(x, at)
		}
		return x
	})
	for _, v := range chosen {
		v.findCounters() // again, since a limit that an earlier loop computes now comes through a phi
	}
	cloner := ssa.NewCloner(u.Func, u.Func)
	for _, v := range chosen {
		if !v.hopeless {
			v.copyLoop(cloner)
			v.strip()
		}
	}
	u.Analyse()
	u.RemoveDeadValues()
	return true
}

// survey reports whether the loop has a check that could go, and no call in every round to dwarf the gain.
func (v *versioning) survey() (worthwhile bool) {
	l := v.loop
	v.everyTime = map[*ssa.Block]bool{}
	for b := l.Latch(); l.Contains(b); b = b.Dominator {
		v.everyTime[b] = true
	}
	v.findCounters()
	const maxExits = 8
	for _, b := range l.Blocks {
		for _, x := range b.Values {
			if x.IsCall() && v.everyTime[b] && l.Innermost {
				return false
			}
			worthwhile = worthwhile || x.Op.IsCheck() && (v.movable(x) || v.predictable(x) != nil)
		}
		for _, e := range b.Succs {
			if exit := e.Block; !l.Contains(exit) && len(v.exits) < maxExits && len(exit.Preds) <= maxLoopSize && !slices.Contains(v.exits, exit) &&
				!slices.ContainsFunc(exit.Preds, func(e ssa.Edge) bool { return !l.Contains(e.Block) }) {
				v.exits = append(v.exits, exit)
			}
		}
	}
	return worthwhile
}

func (v *versioning) findCounters() {
	v.counters = v.counters[:0]
	for _, phi := range v.loop.Header.Phis {
		if c, ok := counterOf(v.loop, phi); ok && v.loop.Innermost {
			v.counters = append(v.counters, c)
		}
	}
}

// close returns a phi at an exit through which a value of the loop reaches a block outside it.
func (v *versioning) close(x *ssa.Value, at *ssa.Block) *ssa.Value {
	i := slices.IndexFunc(v.exits, func(exit *ssa.Block) bool { return exit.Dominates(at) })
	if i < 0 {
		v.hopeless = true
		return x
	}
	if v.closed == nil {
		v.closed = map[[2]int32]*ssa.Value{}
	}
	return phiOf(v.Func, v.closed, v.exits[i], x)
}

func (v *versioning) copyLoop(cloner *ssa.Cloner) {
	l := v.loop
	for i, copied := range cloner.Clone(l.Blocks) {
		copied.Cold = true
		for succ, e := range copied.Succs {
			if e.Block == nil {
				v.ConnectLike(copied, succ, l.Blocks[i].Succs[succ], cloner.Value)
			}
		}
	}
	header := cloner.Block(l.Header)
	v.guard, v.slow = l.Preheader(), v.NewBlock()
	v.slow.Cold, v.slow.Succs, header.Preds[0] = true, append(v.slow.Succs, ssa.Edge{Block: header}), ssa.Edge{Block: v.slow}
}

// movable reports whether a check or a load could be done once, before the loop. An index
// is only guarded if it is used in every round: otherwise it may well be out of range.
func (v *versioning) movable(x *ssa.Value) bool {
	switch {
	case !v.invariant(x, v.loop, v.writes):
		return false
	case x.Op == machine.CheckNull, x.IsPure(), isFieldLoad(x), isHeaderLoad(x):
		return true
	case x.Op == machine.Load:
		array, _ := v.arrayOf(x)
		return array != nil && v.everyTime[x.Block]
	}
	return x.Op.IsCheck() && v.everyTime[x.Block]
}

// strip takes from the loop all that guards can stand in for.
func (v *versioning) strip() {
	for _, b := range v.loop.Blocks {
		b.Values = slices.DeleteFunc(b.Values, func(x *ssa.Value) bool {
			switch {
			case b.Cold:
				return false
			case !v.movable(x):
				c := v.predictable(x)
				return c != nil && v.guardIndex(x, *c)
			case x.Op.IsCheck():
				v.require(v.passing(x))
			default:
				if x.Op == machine.Load {
					v.guardLoad(x)
				}
				x.Block, v.guard.Values = v.guard, append(v.guard.Values, x)
			}
			return true
		})
	}
}
