package opt

import (
	"math"
	"math/bits"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// interval is the values that an integer may have, ends included.
type interval struct{ low, high int64 }

func whole(t machine.Type) interval {
	if t == machine.I32 {
		return interval{math.MinInt32, math.MaxInt32}
	}
	return interval{math.MinInt64, math.MaxInt64}
}

var (
	natural        = interval{0, math.MaxInt32}
	widthIntervals = [...]interval{machine.Signed8: {math.MinInt8, math.MaxInt8}, machine.Signed16: {math.MinInt16, math.MaxInt16}, machine.Unsigned16: {0, math.MaxUint16}}
)

func (i interval) within(j interval) bool { return j.low <= i.low && i.high <= j.high }

func (i interval) union(j interval) interval { return interval{min(i.low, j.low), max(i.high, j.high)} }

// modest reports whether sums of such values are sure to fit in 64 bits.
func (i interval) modest() bool { return i.within(interval{-1 << 61, 1 << 61}) }

// exact returns the interval of a sum, difference, product or left shift in unbounded
// arithmetic. It reports false if that may not fit the type.
func exact(op machine.Op, t machine.Type, x, y interval) (result interval, ok bool) {
	if op == machine.Shl {
		if y.low != y.high || y.low < 0 || y.low > 30 {
			return result, false
		}
		op, y = machine.Mul, interval{1 << y.low, 1 << y.low}
	}
	switch {
	case op == machine.Mul && x.within(whole(machine.I32)) && y.within(whole(machine.I32)):
		a, b, c, d := x.low*y.low, x.low*y.high, x.high*y.low, x.high*y.high
		result = interval{min(a, b, c, d), max(a, b, c, d)}
	case op == machine.Mul, !x.modest(), !y.modest():
		return result, false
	case op == machine.Add:
		result = interval{x.low + y.low, x.high + y.high}
	default:
		result = interval{x.low - y.high, x.high - y.low}
	}
	return result, result.within(whole(t))
}

// intervalOf returns the interval of an integer value, given those of its first two arguments.
func intervalOf(v *ssa.Value, x, y interval) interval {
	t := v.Result()
	count, constantCount := y.low&int64(t.Bits()-1), y.low == y.high
	switch op := v.Op; {
	case op == machine.Add, op == machine.Sub, op == machine.Mul, op == machine.Shl:
		if result, ok := exact(op, t, x, y); ok {
			return result
		}
	case op == machine.Neg && x.low > whole(t).low:
		return interval{-x.high, -x.low}
	case op == machine.And && x.low >= 0 && y.low >= 0:
		return interval{0, min(x.high, y.high)}
	case op == machine.And && x.low >= 0:
		return interval{0, x.high}
	case op == machine.And && y.low >= 0:
		return interval{0, y.high}
	case (op == machine.Or || op == machine.Xor) && x.low >= 0 && y.low >= 0:
		return interval{0, int64(uint64(1)<<bits.Len64(uint64(x.high|y.high)) - 1)}
	case constantCount && (op == machine.Shr || op == machine.Ushr && x.low >= 0):
		return interval{x.low >> count, x.high >> count}
	case constantCount && op == machine.Ushr && count > 0:
		return interval{0, int64(machine.Unsigned(t, -1) >> count)}
	case op == machine.Div && y.low > 0:
		return interval{min(x.low/y.low, x.low/y.high), max(x.high/y.low, x.high/y.high)}
	case (op == machine.Shr || op == machine.Ushr) && x.low >= 0:
		return interval{0, x.high}
	case op == machine.Rem && y.low > 0:
		return interval{min(0, max(x.low, 1-y.high)), max(0, min(x.high, y.high-1))}
	case op == machine.Rem && x.low >= 0:
		return interval{0, x.high}
	case op == machine.OnesCount, op == machine.LeadingZeros, op == machine.TrailingZeros:
		return interval{0, int64(t.Bits())}
	case op == machine.Set:
		return interval{0, 1}
	case v.Width != machine.Whole:
		return widthIntervals[v.Width]
	case op == machine.Load && v.Region == machine.Length:
		return natural
	case op == machine.Convert && v.From.Class() == machine.General && x.within(whole(t)):
		return x
	}
	return whole(t)
}
