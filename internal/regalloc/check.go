package regalloc

import (
	"fmt"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// checker proves an allocation by running it symbolically. It follows which value each
// register and slot holds, keeping at a join only what all paths agree on, until nothing
// changes; every instruction must then find its arguments where it looks for them.
//
// It takes nothing from the allocator but the final instructions and moves, and where
// each phi is meant to be. A stale copy of a value from an earlier round of a loop cannot
// pass for it, because the path into the loop does not have that copy.
type checker struct {
	*Allocator
	now  contents
	fail error
}

// contents says which value each place holds. It is a trie that shares its unchanged
// parts, whose keys are registers and then slots.
type contents struct {
	value *ssa.Value
	rest  *[2]contents
}

func key(o machine.Operand) int {
	if o.Kind == machine.InReg {
		return 1 + int(o.Reg)
	}
	return 1 + machine.MaxRegs + int(o.Bits)
}

func (c contents) get(key int) *ssa.Value {
	for ; key > 1; key >>= 1 {
		if c.rest == nil {
			return nil
		}
		c = c.rest[key&1]
	}
	return c.value
}

func (c contents) put(key int, v *ssa.Value) contents {
	if key == 1 {
		return contents{v, c.rest}
	}
	var rest [2]contents
	if c.rest != nil {
		rest = *c.rest
	}
	rest[key&1] = rest[key&1].put(key>>1, v)
	return contents{c.value, &rest}
}

// meet returns what c and d agree on. If that is all of c, it is c itself.
func (c contents) meet(d contents) contents {
	if c.value != d.value {
		c.value = nil
	}
	if c.rest != nil && c.rest != d.rest {
		var other [2]contents
		if d.rest != nil {
			other = *d.rest
		}
		if both := [2]contents{c.rest[0].meet(other[0]), c.rest[1].meet(other[1])}; both != *c.rest {
			c.rest = new(both)
		}
	}
	return c
}

// identity returns the value that stands for v: constants that are equal are one.
func identity(v *ssa.Value) *ssa.Value {
	if c := constantOf(v); c != nil {
		return c
	}
	return v
}

func (c *checker) read(o machine.Operand) *ssa.Value {
	switch {
	case o.Kind == machine.Immediate:
		return c.f.Const(o.Type, o.Bits)
	case o.Kind == machine.InReg && o.Reg == c.registers.Context:
		return c.f.Context()
	}
	return c.now.get(key(o))
}

func (c *checker) write(o machine.Operand, v *ssa.Value) {
	if o.Kind == machine.InReg && !(c.class[o.Type.Class()]&c.used).Has(o.Reg) || o.Kind == machine.InSlot && int(o.Bits) >= c.slotCount() {
		c.errorf("a write goes to %+v, which the frame does not have", o)
	}
	if c.now.get(key(o)) != v {
		c.now = c.now.put(key(o), v)
	}
}

func (c *checker) errorf(format string, args ...any) {
	if c.fail == nil {
		c.fail = fmt.Errorf("register allocation is wrong in b%d: %s", c.block.Order, fmt.Sprintf(format, args...))
	}
}

func (c *checker) expect(o machine.Operand, v, user *ssa.Value) {
	if c.read(o) != identity(v) || o.Type != v.Result() {
		c.errorf("v%d looks for v%d in %+v", user.ID, v.ID, o)
	}
}

func (c *checker) shuffle(transfers []machine.Transfer) {
	values := make([]*ssa.Value, len(transfers))
	for i, t := range transfers {
		if values[i] = c.read(t.From); values[i] != nil && (values[i].Result() != t.From.Type || t.From.Type != t.To.Type) {
			c.errorf("v%d is moved with the wrong type", values[i].ID)
		}
	}
	for i, t := range transfers {
		c.write(t.To, values[i])
	}
}

func (c *checker) instruction(v *ssa.Value, result machine.Operand, args []machine.Operand, free machine.RegSet) {
	if !v.IsCall() {
		c.clobber(free) // even before it has read its operands
	}
	for i, arg := range args {
		if c.expect(arg, v.Args[i], v); arg.Kind != machine.InReg && v.NeedsRegister(i, c.target) {
			c.errorf("v%d needs its argument %d in a register", v.ID, i)
		}
	}
	if v.IsCall() {
		c.clobber(c.volatile)
	}
	if result.Kind != machine.Absent {
		c.write(result, identity(v))
	}
}

func (c *checker) clobber(regs machine.RegSet) {
	for r := range regs.All {
		if k := key(machine.RegOperand(machine.Void, r)); c.now.get(k) != nil {
			c.now = c.now.put(k, nil)
		}
	}
}

// cross returns what holds after an edge, where the arguments of the phis have become the phis.
func (c *checker) cross(e ssa.Edge) contents {
	before := c.now
	defer func() { c.now = before }()
	places := make([]machine.Operand, len(e.Block.Phis))
	for i, phi := range e.Block.Phis {
		places[i] = c.final(c.home(phi))
		for _, h := range c.holdings(c.blocks[e.Block.Order].entry) {
			if h.value == phi {
				places[i] = machine.RegOperand(phi.Type, h.reg)
			}
		}
		c.expect(places[i], phi.Args[e.Index], phi)
	}
	for i, phi := range e.Block.Phis {
		c.write(places[i], phi)
	}
	return c.now
}

// check reports the first fault that it finds. Each round knows no more than the one
// before, so a fault in any round is a fault in the last.
func (a *Allocator) check() error {
	c := &checker{Allocator: a}
	a.block = a.f.Blocks[0]
	for _, v := range a.block.Values {
		if v.Op == ssa.Param {
			c.write(a.final(a.params[v.Aux]), v)
		}
	}
	entries, reached := make([]contents, len(a.f.Blocks)), make([]bool, len(a.f.Blocks))
	entries[0] = c.now
	for again := true; again && c.fail == nil; {
		again = false
		for _, b := range a.f.Blocks {
			a.block, c.now = b, entries[b.Order]
			if !b.IsHeader() {
				reached[b.Order] = false // next round it starts afresh from its predecessors
			}
			a.walk(b, c)
			for _, e := range b.Succs {
				after, next := c.cross(e), e.Block.Order
				if reached[next] {
					after = entries[next].meet(after)
					again = again || next <= b.Order && after != entries[next]
				}
				entries[next], reached[next] = after, true
			}
		}
	}
	return c.fail
}
