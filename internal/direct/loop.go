package direct

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
)

const (
	lookahead = 300 // instructions of a loop
	// workingRegs is how many registers of each class a loop needs for its temporaries.
	workingRegs = 3
)

// loopSurvey is what the top of a loop sees of its body.
type loopSurvey struct {
	calls  bool
	locals [machine.Classes]int // variables that begin inside it
}

// survey counts the uses in a loop of each variable from outside it, and lists those in c.wanted.
func (c *Compiler) survey(l machine.Label) (s loopSurvey) {
	c.wanted = c.wanted[:0]
	use := func(v machine.Value) {
		if v.IsVariable() && c.mattersAt(v, l) {
			if c.variables[v].uses++; c.variables[v].uses == 1 {
				c.wanted = append(c.wanted, v)
			}
		}
	}
	for at := c.at; at <= min(c.f.Labels[l].LoopEnd, c.at+lookahead); at++ {
		in := &c.f.Code[at]
		s.calls = s.calls || in.Op == machine.Call || in.Op == machine.Syscall
		use(in.A)
		use(in.B)
		use(in.C)
		if use(in.Dst); in.Dst == 0 {
			continue
		}
		if info := &c.variables[in.Dst]; info.uses > 0 {
			info.assigned = true
		} else if info.First == at && !c.f.Variables[in.Dst].Temporary {
			s.locals[c.f.TypeOf(in.Dst).Class()]++
		}
	}
	slices.SortStableFunc(c.wanted, func(a, b machine.Value) int { return int(c.variables[b].uses - c.variables[a].uses) })
	return s
}

// furnish gives registers to the variables that a loop uses most, before it starts. In a
// loop with calls, only preserved registers are worth filling.
func (c *Compiler) furnish(l machine.Label) {
	s := c.survey(l)
	allowed := anyReg
	if s.calls {
		allowed = c.registers.Preserved
	}
	var room [machine.Classes]int
	for class, regs := range c.registers.Allocatable {
		room[class] = min(len(regs)-workingRegs-min(s.locals[class], workingRegs), (machine.SetOf(regs...) & allowed).Len())
	}
	chosen := c.wanted[:0]
	for _, v := range c.wanted {
		if class := c.f.TypeOf(v).Class(); room[class] > 0 {
			room[class]--
			chosen = append(chosen, v)
		} else {
			c.variables[v].uses, c.variables[v].assigned = 0, false
		}
	}
	for r := range c.status.occupied.All {
		switch v := c.status.holder[r]; {
		case !c.mattersAt(v, l):
			c.vacate(r)
		case c.variables[v].uses > 0:
		case room[c.f.TypeOf(v).Class()] > 0 && allowed.Has(r):
			room[c.f.TypeOf(v).Class()]--
		default:
			c.spill(r)
		}
	}
	for _, v := range chosen {
		info, from := &c.variables[v], c.anywhere(v)
		if info.kind == Stored || !allowed.Has(info.reg) {
			r, _ := c.freeReg(from.Type.Class(), allowed)
			c.move(machine.RegOperand(from.Type, r), from)
			kind := info.kind
			if kind == Stored {
				kind = Synchronised
			} else {
				c.vacate(info.reg)
			}
			c.occupy(r, v, kind)
		}
		if info.assigned {
			info.kind = Live
		}
		info.uses, info.assigned = 0, false
	}
}
