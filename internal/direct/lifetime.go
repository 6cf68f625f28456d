package direct

import "github.com/jrlink/jrlink/internal/machine"

// variable is what the compiler knows of a variable.
type variable struct {
	Locator
	machine.Lifetime
	touched int32 // the last instruction to use it
	// Set while the top of a loop looks ahead.
	uses     int16
	assigned bool
}

const noSlot = -1

// measureLifetimes is the one look through a function before its code is generated.
func (c *Compiler) measureLifetimes() {
	c.lifetimes = c.f.Lifetimes(c.lifetimes)
	c.variables = append(c.variables[:0], make([]variable, len(c.lifetimes))...)
	for v, lifetime := range c.lifetimes {
		c.variables[v] = variable{Locator: Locator{slot: noSlot}, Lifetime: lifetime}
	}
	c.callsTo = append(c.callsTo[:0], make([]int32, len(c.f.Code)+1)...)
	for i := range c.f.Code {
		if c.callsTo[i+1] = c.callsTo[i]; c.f.Code[i].Op == machine.Call || c.f.Code[i].Op == machine.Syscall {
			c.callsTo[i+1]++
		}
	}
}

func (c *Compiler) outlastsCall(v machine.Value) bool {
	info := &c.variables[v]
	return info.End > info.First && c.callsTo[info.End] > c.callsTo[info.First+1]
}

// mattersAt reports whether v may be needed after a label.
func (c *Compiler) mattersAt(v machine.Value, l machine.Label) bool {
	return c.variables[v].Spans(c.f.Labels[l].At)
}

// slot returns v's home in the frame.
func (c *Compiler) slot(v machine.Value) machine.Operand {
	info := &c.variables[v]
	if info.slot == noSlot {
		info.slot = c.slots.Lease(c.at, info.End)
	}
	return machine.SlotOperand(c.f.Variables[v].Type, info.slot)
}
