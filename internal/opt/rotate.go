package opt

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// maxRotatedHeader is the size of the largest header that is copied.
const maxRotatedHeader = 12

// rotation is the work on one loop, whose header goes on to body or leaves for exit.
type rotation struct {
	header, body, exit *ssa.Block
	passed             map[[2]int32]*ssa.Value // the phis that carry the header's values on
	hopeless           bool
}

// rotateLoops copies a test at the top of a loop to before it, which leaves the original at
// the bottom. Lowering does this for a loop's own condition; here it is for a leading break.
func rotateLoops(u *unit) bool {
	u.CanonicaliseLoops()
	var chosen []*rotation
	for _, l := range u.Loops {
		if testsFirst(l) {
			r := &rotation{header: l.Header, passed: map[[2]int32]*ssa.Value{}}
			if r.body, r.exit = l.Header.Succs[0].Block, l.Header.Succs[1].Block; !l.Contains(r.body) {
				r.body, r.exit = r.exit, r.body
			}
			chosen = append(chosen, r)
		}
	}
	if len(chosen) == 0 {
		return false
	}
	for _, r := range chosen {
		stays := slices.IndexFunc(r.header.Succs, func(e ssa.Edge) bool { return e.Block == r.body })
		r.body, r.exit = u.SplitEdge(r.header, stays), u.SplitEdge(r.header, 1-stays)
	}
	u.Analyse()
	owners := make([]*rotation, u.BlockIDs)
	for _, r := range chosen {
		owners[r.header.ID] = r
	}
	redirectUses(u.Func, func(v *ssa.Value, at *ssa.Block) *ssa.Value {
		if r := owners[v.Block.ID]; r != nil && at != r.header {
			return r.pass(u.Func, v, at)
		}
		return v
	})
	cloner := ssa.NewCloner(u.Func, u.Func)
	for _, r := range chosen {
		if !r.hopeless {
			r.copyHeader(u.Func, cloner)
		}
	}
	u.Analyse()
	u.RemoveDeadValues()
	return true
}

func testsFirst(l *ssa.Loop) bool {
	leaves := func(b *ssa.Block) bool {
		return slices.ContainsFunc(b.Succs, func(e ssa.Edge) bool { return !l.Contains(e.Block) })
	}
	h, last := l.Header, l.Latch()
	if len(last.Values) == 0 && len(last.Preds) == 1 && !leaves(last) {
		last = last.Preds[0].Block
	}
	return h.Control.Op == machine.Branch && leaves(h) && !leaves(last) && !h.Cold &&
		len(h.Values) <= maxRotatedHeader && !slices.ContainsFunc(h.Values, (*ssa.Value).IsCall)
}

// pass returns a phi through which a value of the header reaches a block.
func (r *rotation) pass(f *ssa.Func, v *ssa.Value, at *ssa.Block) *ssa.Value {
	for _, way := range [...]*ssa.Block{r.body, r.exit} {
		if way.Dominates(at) {
			return phiOf(f, r.passed, way, v)
		}
	}
	r.hopeless = true
	return v
}

func (r *rotation) copyHeader(f *ssa.Func, cloner *ssa.Cloner) {
	h := r.header
	entry, first := h.Preds[0], cloner.Clone([]*ssa.Block{h})[0]
	for i, phi := range first.Phis {
		phi.SetArgs(h.Phis[i].Args[0])
	}
	first.Preds = first.Preds[:0]
	f.Disconnect(entry.Block, entry.Index)
	f.Connect(entry.Block, entry.Index, first)
	for succ, e := range h.Succs {
		f.ConnectLike(first, succ, e, cloner.Value)
	}
}
