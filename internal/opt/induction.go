package opt

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// counter is an I32 phi of a loop's header that changes by the same step each round, where
// the loop only goes round again if its next value is in a relation to a fixed limit.
type counter struct {
	phi, first, step, limit *ssa.Value
	// cond is Lt or Le for a counter that should rise, and Gt or Ge for one that should fall.
	cond machine.Cond
}

func (c counter) rises() bool { return c.cond == machine.Lt || c.cond == machine.Le }

// slack is how far short of the limit the counter must stay, in its direction.
func (c counter) slack() int64 {
	switch c.cond {
	case machine.Lt:
		return -1
	case machine.Gt:
		return 1
	}
	return 0
}

// counterOf returns a phi of a canonical loop as a counter, if it is one.
func counterOf(l *ssa.Loop, phi *ssa.Value) (c counter, ok bool) {
	next := phi.Args[1].Resolved()
	if phi.Type != machine.I32 || next.Op != machine.Add || next.Args[0] != phi && next.Args[1] != phi {
		return c, false
	}
	c = counter{phi: phi, first: phi.Args[0].Resolved(), step: otherOperand(next, phi).Resolved()}
	const maxTests = 6
	b := l.Latch()
	for i := 0; i < maxTests && l.Contains(b) && !l.Contains(c.step.Block); i, b = i+1, b.Dominator {
		test := b.Control
		if test.Op != machine.Branch || b.Loop != l || l.Contains(b.Succs[0].Block) == l.Contains(b.Succs[1].Block) {
			continue
		}
		x, y := test.Args[0].Resolved(), test.Args[1].Resolved()
		if c.cond = test.Cond; !l.Contains(b.Succs[0].Block) {
			c.cond = c.cond.Negated(test.Type)
		}
		if y == next {
			x, y, c.cond = y, x, c.cond.Swapped()
		}
		if c.limit = y; x == next && !l.Contains(y.Block) && c.cond >= machine.Lt && c.cond <= machine.Ge {
			return c, true
		}
	}
	return c, false
}
