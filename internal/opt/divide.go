package opt

import (
	"math/bits"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// naturalDividend is the Aux of a Div or Rem whose dividend is known not to be negative where it stands.
const naturalDividend = 1

func log2(power int64) int64 { return int64(bits.TrailingZeros64(uint64(power))) }

// expandDivisions replaces integer division by a constant with multiplications and shifts.
func expandDivisions(u *unit) (changed bool) {
	for _, b := range u.Blocks {
		var expanded bool
		for i, values := 0, b.Values; i < len(values); i++ {
			v := values[i]
			if !u.expandable(v) {
				if expanded {
					b.Values = append(b.Values, v)
				}
				continue
			}
			if !expanded {
				b.Values, expanded, changed = values[:i:i], true, true
			}
			v.ReplaceWith(divider{u.Func, b, v.Type, v.Aux == naturalDividend}.expand(v))
		}
	}
	if changed {
		u.RemoveDeadValues()
	}
	return changed
}

func (u *unit) expandable(v *ssa.Value) bool {
	if v.Op != machine.Div && v.Op != machine.Rem || v.Type.Class() != machine.General || v.Args[1].Op != ssa.Const {
		return false
	}
	size := magnitude(v.Args[1].Aux)
	return size > 1 && (size&(size-1) == 0 || v.Type == machine.I32 || u.Target.Has(machine.MulHigh))
}

func magnitude(c int64) uint64 {
	if c < 0 {
		return -uint64(c)
	}
	return uint64(c)
}

type divider struct {
	f       *ssa.Func
	block   *ssa.Block
	t       machine.Type
	natural bool
}

func (d divider) apply(op machine.Op, x, y *ssa.Value) *ssa.Value {
	return d.f.Append(d.block, machine.Operation{Op: op, Type: x.Result()}, x, y)
}

func (d divider) shift(op machine.Op, x *ssa.Value, count int) *ssa.Value {
	return d.apply(op, x, d.f.Const(machine.I32, int64(count)))
}

func (d divider) convert(x *ssa.Value, to machine.Type) *ssa.Value {
	return d.f.Append(d.block, machine.Operation{Op: machine.Convert, Type: to, From: x.Result()}, x)
}

func (d divider) expand(v *ssa.Value) *ssa.Value {
	x, size := v.Args[0], magnitude(v.Args[1].Aux)
	quotient := d.quotient(x, size)
	switch {
	case v.Op == machine.Rem:
		return d.apply(machine.Sub, x, d.apply(machine.Mul, quotient, d.f.Const(d.t, machine.Wrap(d.t, int64(size)))))
	case v.Args[1].Aux < 0:
		return d.apply(machine.Sub, d.f.Const(d.t, 0), quotient)
	}
	return quotient
}

// quotient divides by a positive constant, rounding towards zero.
//
// For n-bit x and a divisor of s+1 bits that is no power of two, m = floor(2^(n+s) / divisor) + 1
// is below 2^n, and floor(x*m / 2^(n+s)) is the quotient, less one if x is negative
// (Granlund and Montgomery, 1994).
func (d divider) quotient(x *ssa.Value, divisor uint64) *ssa.Value {
	n, s := d.t.Bits(), bits.Len64(divisor)-1
	var q *ssa.Value
	switch {
	case divisor == 1<<s:
		bias := d.shift(machine.Ushr, d.shift(machine.Shr, x, n-1), n-s)
		return d.shift(machine.Shr, d.apply(machine.Add, x, bias), s)
	case d.t == machine.I32:
		m := int64(uint64(1)<<(n+s)/divisor + 1)
		q = d.convert(d.shift(machine.Shr, d.apply(machine.Mul, d.convert(x, machine.I64), d.f.Const(machine.I64, m)), n+s), machine.I32)
	default:
		// As a signed number m is 2^64 too small, which adding x makes up for.
		m, _ := bits.Div64(1<<s, 0, divisor)
		q = d.shift(machine.Shr, d.apply(machine.Add, d.apply(machine.MulHigh, x, d.f.Const(d.t, int64(m+1))), x), s)
	}
	if d.natural {
		return q
	}
	return d.apply(machine.Sub, q, d.shift(machine.Shr, x, n-1))
}
