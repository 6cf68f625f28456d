package opt

import (
	"math"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// require adds a guard: unless the relation holds, the slow copy of the loop runs.
func (v *versioning) require(c machine.Cond, x, y *ssa.Value) {
	b, t := v.guard, x.Result()
	v.guard = v.SplitEdge(b, 0)
	v.AddEdge(b, v.slow)
	b.Control.Operation = machine.Operation{Op: machine.Branch, Type: t, Cond: c}
	b.Control.SetArgs(x, y)
}

func (v *versioning) compute(op machine.Op, x, y *ssa.Value) *ssa.Value {
	return v.Append(v.guard, machine.Operation{Op: op, Type: x.Result()}, x, y)
}

func (v *versioning) plus(x *ssa.Value, c int64) *ssa.Value {
	return v.compute(machine.Add, x, v.Const(machine.I32, c))
}

func (v *versioning) widen(x *ssa.Value) *ssa.Value {
	return v.Append(v.guard, machine.Operation{Op: machine.Convert, Type: machine.I64, From: machine.I32}, x)
}

// arrayOf returns the array whose element a load reads, or nil, and the offset of the first element.
func (u *unit) arrayOf(load *ssa.Value) (array *ssa.Value, first int64) {
	switch base := load.Args[0]; {
	case load.Region < machine.FirstRegion || isFieldLoad(load):
	case !u.Borrows:
		return base, machine.ElementsOffset
	case base.Op == machine.Load && base.Region == machine.Unchanged:
		return base.Args[0], 0
	}
	return nil, 0
}

// guardLoad makes it safe to do a load before the loop.
func (v *versioning) guardLoad(load *ssa.Value) {
	if isHeaderLoad(load) {
		v.require(machine.Ne, load.Args[0], v.Const(machine.I64, 0))
	}
	array, first := v.arrayOf(load)
	if array == nil {
		return
	}
	v.require(machine.Ne, array, v.Const(machine.I64, 0))
	length := v.Append(v.guard, machine.Operation{Op: machine.Load, Type: machine.I32}, array)
	length.Aux, length.Region = machine.LengthOffset, machine.Length
	_, index := load.Address()
	if index == nil {
		index = v.Const(machine.I32, (load.Aux-first)/int64(load.Bytes()))
	}
	v.require(machine.Below, index, length)
}

// predictable returns the counter that decides a check's index in every round, or nil.
func (v *versioning) predictable(check *ssa.Value) *counter {
	if check.Op != machine.CheckIndex || !v.everyTime[check.Block] || v.loop.Contains(check.Args[1].Block) {
		return nil
	}
	for i, c := range v.counters {
		if _, ok := v.linear(check.Args[0], c.phi, 0); ok {
			return &v.counters[i]
		}
	}
	return nil
}

// varying returns which of a sum's or product's two operands changes in the loop, if just one does.
func (v *versioning) varying(x *ssa.Value) (int, bool) {
	if v.loop.Contains(x.Args[0].Block) {
		return 0, !v.loop.Contains(x.Args[1].Block)
	}
	return 1, x.Op != machine.Shl
}

// linear reports whether x is phi under a few additions of invariants and at most one
// multiplication, and returns the coefficient if that is 1 or -1, else 0.
func (v *versioning) linear(x, phi *ssa.Value, depth int) (coefficient int, ok bool) {
	const maxDepth = 4
	scales := x.Op == machine.Mul || x.Op == machine.Shl && isCount(x.Args[1], 29)
	if x == phi || depth == maxDepth || x.Op != machine.Add && x.Op != machine.Sub && !scales {
		return 1, x == phi
	}
	i, ok := v.varying(x)
	if !ok {
		return 0, false
	}
	coefficient, ok = v.linear(x.Args[i], phi, depth+1)
	switch {
	case scales:
		// Only of the counter itself, so that the product is sure to fit in 64 bits.
		return 0, x.Args[i] == phi
	case x.Op == machine.Sub && i == 1:
		return -coefficient, ok
	}
	return coefficient, ok
}

// evaluate computes a linear x for one value of its phi, in that value's type.
func (v *versioning) evaluate(x, phi, at *ssa.Value) *ssa.Value {
	if x == phi {
		return at
	}
	i, _ := v.varying(x)
	args := [2]*ssa.Value{x.Args[0], x.Args[1]}
	if args[i] = v.evaluate(args[i], phi, at); at.Result() == machine.I64 && x.Op != machine.Shl {
		args[1-i] = v.widen(args[1-i])
	}
	return v.compute(x.Op, args[0], args[1])
}

// ends returns the least and the greatest value that a counter can have, with guards that
// it starts within its limit, goes the right way and cannot overflow.
func (v *versioning) ends(c counter) (least, greatest *ssa.Value) {
	if ends, ok := v.bounded[c.phi]; ok {
		return ends[0], ends[1]
	}
	v.require(c.cond, c.first, c.limit)
	least, greatest = c.first, v.plus(c.limit, c.slack())
	last, towards, extreme := greatest, machine.Le, int64(math.MaxInt32)
	if !c.rises() {
		least, greatest, towards, extreme = greatest, least, machine.Ge, math.MinInt32
	}
	if !c.step.IsConst(-c.slack()) {
		v.require(towards, v.Const(machine.I32, 0), c.step)
		v.require(towards, last, v.compute(machine.Sub, v.Const(machine.I32, extreme), c.step))
	}
	if v.bounded == nil {
		v.bounded = map[*ssa.Value][2]*ssa.Value{}
	}
	v.bounded[c.phi] = [2]*ssa.Value{least, greatest}
	return least, greatest
}

// guardIndex adds guards that a predictable check passes in every round, if they stand a
// fair chance of holding: with a longer step, the counter may stop well short of its limit.
func (v *versioning) guardIndex(check *ssa.Value, c counter) bool {
	index, length := check.Args[0], check.Args[1]
	if index != c.phi && !c.step.IsConst(1) && !c.step.IsConst(-1) {
		return false
	}
	least, greatest := v.ends(c)
	coefficient, _ := v.linear(index, c.phi, 0)
	if coefficient == 0 {
		// In 64 bits nothing wraps, so the index lies between its two ends.
		v.require(machine.Below, v.evaluate(index, c.phi, v.widen(least)), v.widen(length))
		v.require(machine.Below, v.evaluate(index, c.phi, v.widen(greatest)), v.widen(length))
		return true
	}
	// The index runs up from low to high, and has not wrapped if they are in order.
	low, high := v.evaluate(index, c.phi, least), v.evaluate(index, c.phi, greatest)
	if coefficient < 0 {
		low, high = high, low
	}
	v.require(machine.BelowEq, low, high)
	v.require(machine.Below, high, length)
	return true
}
