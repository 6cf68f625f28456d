package direct

import (
	"sort"

	"github.com/jrlink/jrlink/internal/machine"
)

// variable is what the compiler knows of a variable.
type variable struct {
	Locator
	// The variable matters from the instruction at first to the one at end. One that
	// comes into a loop from outside matters until after the loop's last jump back.
	first, end int32
	touched    int32 // the last instruction to use it
	// Set while the top of a loop looks ahead.
	uses     int16
	assigned bool
}

const unseen = 1 << 30

// measureLifetimes is the one look through a function before its code is generated.
func (c *Compiler) measureLifetimes() {
	f := c.f
	c.variables, c.callsTo = c.variables[:0], c.callsTo[:0]
	c.variables = append(c.variables, make([]variable, len(f.Variables))...)
	c.callsTo = append(c.callsTo, make([]int32, len(f.Code)+1)...)
	for v := range c.variables {
		c.variables[v] = variable{Locator: Locator{slot: noSlot}, first: unseen, end: -1}
		if v <= f.Params {
			c.variables[v].first = -1
		}
	}
	var loops []machine.LabelInfo // open, the outermost first
	note := func(v machine.Value, at int32) {
		if !v.IsVariable() {
			return
		}
		info := &c.variables[v]
		info.first, info.end = min(info.first, at), max(info.end, at)
		if len(loops) > 0 && info.first < loops[len(loops)-1].At {
			entered := sort.Search(len(loops), func(i int) bool { return loops[i].At > info.first })
			info.end = max(info.end, loops[entered].LoopEnd+1)
		}
	}
	for i := range f.Code {
		in, at := &f.Code[i], int32(i)
		for len(loops) > 0 && loops[len(loops)-1].LoopEnd < at {
			loops = loops[:len(loops)-1]
		}
		c.callsTo[i+1] = c.callsTo[i]
		switch in.Op {
		case machine.Mark:
			if f.Labels[in.Aux].LoopEnd > 0 {
				loops = append(loops, f.Labels[in.Aux])
			}
		case machine.Call, machine.Syscall:
			c.callsTo[i+1]++
			for _, arg := range f.Calls[in.Aux].Args {
				note(arg, at)
			}
		}
		note(in.A, at)
		note(in.B, at)
		note(in.C, at)
		note(in.Dst, at)
	}
}

func (c *Compiler) outlastsCall(v machine.Value) bool {
	info := &c.variables[v]
	return info.end > info.first && c.callsTo[info.end] > c.callsTo[info.first+1]
}

// mattersAt reports whether v may be needed after a label.
func (c *Compiler) mattersAt(v machine.Value, l machine.Label) bool {
	at := c.f.Labels[l].At
	return c.variables[v].first < at && at < c.variables[v].end
}
