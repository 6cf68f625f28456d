package regalloc

import (
	"cmp"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// loopSurvey is what a loop's header sees of the loop.
type loopSurvey struct {
	calls  bool                 // in most rounds
	demand [machine.Classes]int // the most registers that its own values need at once
}

// maxSurvey is how many of a loop's instructions are looked at.
const maxSurvey = 2000

// surveyLoop lists in candidates the header's phis and the values from outside that the
// loop uses, the most used first.
func (a *Allocator) surveyLoop(l *ssa.Loop) (s loopSurvey) {
	a.candidates = a.candidates[:0]
	weigh := func(v *ssa.Value, weight float32) {
		if info := &a.values[v.ID]; v.Block != nil && (!l.Contains(v.Block) || v.Op == ssa.Phi && v.Block == l.Header) {
			if info.weight == 0 {
				a.candidates = append(a.candidates, v)
			}
			info.weight += weight
		}
	}
	for _, phi := range l.Header.Phis {
		weigh(phi, a.frequency(l.Header))
	}
	var ends [machine.Classes][]int32 // of its own values that are live
	for _, b := range l.Blocks {
		own := &a.blocks[b.Order]
		if own.cold && !a.blocks[l.Header.Order].cold {
			continue
		}
		for v := range b.All {
			info := &a.values[v.ID]
			if info.start > a.at+maxSurvey {
				break
			}
			s.calls = s.calls || v.IsCall() && own.frequency > a.frequency(l.Header)/2
			for i, arg := range v.Args {
				if v.NeedsRegister(i, a.target) {
					weigh(arg, own.frequency)
				} else if v.Op != ssa.Phi {
					weigh(arg, own.frequency/2)
				}
			}
			// What becomes a phi of the header can mostly have that phi's register.
			if class := v.Result().Class(); v.Result() != machine.Void && (v.Op != ssa.Phi || b != l.Header) && !a.becomesPhiOf(v, l.Header) {
				ends[class] = slices.DeleteFunc(ends[class], func(end int32) bool { return end <= info.start })
				if len(ends[class]) < machine.MaxRegs {
					ends[class] = append(ends[class], info.end)
				}
				s.demand[class] = max(s.demand[class], len(ends[class]))
			}
		}
		if own.end > a.at+maxSurvey {
			break
		}
	}
	slices.SortStableFunc(a.candidates, func(x, y *ssa.Value) int { return cmp.Compare(a.values[y.ID].weight, a.values[x.ID].weight) })
	for _, v := range a.candidates {
		a.values[v.ID].weight = 0
	}
	return s
}

func (a *Allocator) becomesPhiOf(v *ssa.Value, header *ssa.Block) bool {
	const maxPhis = 4
	for phi, i := a.values[v.ID].phi, 0; phi != nil && i < maxPhis; phi, i = a.values[phi.ID].phi, i+1 {
		if phi.Block == header {
			return true
		}
	}
	return false
}

// enterLoop starts a loop with the values that it uses most, leaving room for its own.
// What only passes through it keeps a register if there is still room after that.
func (a *Allocator) enterLoop() {
	b := a.block
	s := a.surveyLoop(b.Loop)
	before := a.holdings(a.blocks[b.Preds[0].Block.Order].exit)
	for _, h := range before {
		if a.liveAtStart(b, h.value) && !slices.Contains(a.candidates, h.value) {
			a.candidates = append(a.candidates, h.value)
		}
	}
	var room, safe [machine.Classes]int
	for class, regs := range a.class {
		room[class], safe[class] = max(regs.Len()-max(s.demand[class], 1), regs.Len()/2), (regs & a.registers.Preserved).Len()
	}
	allowed := func(v *ssa.Value) machine.RegSet {
		if s.calls && (v.Block != b || a.outlastsCall(v)) {
			return a.class[v.Result().Class()] & a.registers.Preserved
		}
		return a.class[v.Result().Class()]
	}
	chosen := slices.DeleteFunc(a.candidates, func(v *ssa.Value) bool {
		class := v.Result().Class()
		if room[class] == 0 || allowed(v) != a.class[class] && safe[class] == 0 {
			return true
		}
		if room[class]--; allowed(v) != a.class[class] {
			safe[class]--
		}
		return false
	})
	// Each stays where it arrives if it can, and a phi where its first value does.
	a.vacateAll()
	arrival := func(v *ssa.Value) (holding, bool) {
		if v.Block == b {
			v = v.Args[0]
		}
		i := slices.IndexFunc(before, func(h holding) bool { return h.value == v })
		if i < 0 {
			return holding{}, false
		}
		return before[i], true
	}
	for _, phis := range [...]bool{false, true} {
		for _, v := range chosen {
			if h, ok := arrival(v); ok && (v.Block == b) == phis && (allowed(v) &^ a.occupied).Has(h.reg) {
				a.occupy(h.reg, v, h.dirty || phis)
			}
		}
	}
	for _, v := range chosen {
		if free := allowed(v) &^ a.occupied; a.values[v.ID].reg == noReg && free != 0 {
			h, _ := arrival(v)
			a.occupy(a.choose(v, free, 0, 0), v, h.dirty || v.Block == b)
		}
	}
	for _, phi := range b.Phis {
		a.values[phi.ID].prefer = a.values[phi.ID].reg
	}
}
