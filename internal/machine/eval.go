package machine

import (
	"cmp"
	"math"
	"math/bits"
)

// A constant is an int64: an integer's value, or a floating value's bits in its own width.

// Float returns the value of a floating constant.
func Float(t Type, c int64) float64 {
	if t == F32 {
		return float64(math.Float32frombits(uint32(c)))
	}
	return math.Float64frombits(uint64(c))
}

// FloatConstant returns the constant of type t that is nearest to v. Every NaN gives
// Java's canonical one, so that output does not depend on the machine that links.
func FloatConstant(t Type, v float64) int64 {
	switch {
	case t == F32 && math.IsNaN(v):
		return 0x7fc00000
	case t == F32:
		return int64(math.Float32bits(float32(v)))
	case math.IsNaN(v):
		return 0x7ff8000000000000
	}
	return int64(math.Float64bits(v))
}

// Wrap returns the integer constant of type t that has v's low bits.
func Wrap(t Type, v int64) int64 {
	if t == I32 {
		return int64(int32(v))
	}
	return v
}

// Unsigned returns the bits of an integer constant.
func Unsigned(t Type, c int64) uint64 {
	if t == I32 {
		return uint64(uint32(c))
	}
	return uint64(c)
}

// Eval returns the result of a unary or binary operation, or of Set, on constants.
// It reports false for any other operation, and for an integer division by zero.
func (o Operation) Eval(a, b int64) (int64, bool) {
	switch {
	case o.Op == Set:
		if o.Cond.Holds(o.Type, a, b) {
			return 1, true
		}
		return 0, true
	case o.Op == Convert:
		return convert(o.From, o.Type, a), true
	case o.Op == Bitcast && o.Type == F32:
		return int64(uint32(a)), true
	case o.Op == Bitcast:
		return Wrap(o.Type, a), true
	case !o.Op.IsBinary() && !o.Op.IsUnary():
		return 0, false
	case o.Type.Class() == Floating:
		return o.evalFloating(a, b), true
	case (o.Op == Div || o.Op == Rem) && b == 0:
		return 0, false
	case o.Op.IsUnary():
		return Wrap(o.Type, o.evalUnary(a)), true
	}
	return Wrap(o.Type, o.evalBinary(a, b)), true
}

// evalFloating computes in float64 for both types: it is so much wider than float32
// that rounding twice gives the same result for these operations.
func (o Operation) evalFloating(a, b int64) int64 {
	x, y, sign := Float(o.Type, a), Float(o.Type, b), int64(1)<<(o.Type.Bits()-1)
	switch o.Op {
	case Neg:
		return a ^ sign
	case Abs:
		return a &^ sign
	case Add:
		x += y
	case Sub:
		x -= y
	case Mul:
		x *= y
	case Div:
		x /= y
	case Rem:
		x = math.Mod(x, y)
	case Sqrt:
		x = math.Sqrt(x)
	}
	return FloatConstant(o.Type, x)
}

func (o Operation) evalUnary(a int64) int64 {
	u, width := Unsigned(o.Type, a), o.Type.Bits()
	switch o.Op {
	case Neg:
		return -a
	case Not:
		return ^a
	case OnesCount:
		return int64(bits.OnesCount64(u))
	case LeadingZeros:
		return int64(width - bits.Len64(u))
	case TrailingZeros:
		return int64(min(width, bits.TrailingZeros64(u)))
	}
	return [...]int64{Whole: a, Signed8: int64(int8(a)), Signed16: int64(int16(a)), Unsigned16: int64(uint16(a))}[o.Width]
}

func (o Operation) evalBinary(a, b int64) int64 {
	width := int64(o.Type.Bits())
	u, count := Unsigned(o.Type, a), b&(width-1)
	switch o.Op {
	case Add:
		return a + b
	case Sub:
		return a - b
	case Mul:
		return a * b
	case Div:
		return a / b
	case Rem:
		return a % b
	case And:
		return a & b
	case Or:
		return a | b
	case Xor:
		return a ^ b
	case Shl:
		return a << count
	case Shr:
		return a >> count
	case Ushr:
		return int64(u >> count)
	case RotateLeft:
		return int64(u<<count | u>>(width-count))
	}
	high, _ := bits.Mul64(uint64(a), uint64(b))
	return int64(high) - a>>63&b - b>>63&a
}

func convert(from, to Type, c int64) int64 {
	switch {
	case from.Class() == General && to.Class() == General:
		return Wrap(to, c)
	case from.Class() == General && to == F32:
		return int64(math.Float32bits(float32(c))) // not through float64, which would round twice
	case from.Class() == General:
		return FloatConstant(to, float64(c))
	case to.Class() == Floating:
		return FloatConstant(to, Float(from, c))
	}
	v, least := Float(from, c), int64(-1)<<(to.Bits()-1)
	switch {
	case math.IsNaN(v):
		return 0
	case v <= float64(least):
		return least
	case v >= -float64(least):
		return ^least
	}
	return int64(v)
}

// Holds reports whether the constants a and b, of type t, are in the relation c.
func (c Cond) Holds(t Type, a, b int64) bool {
	if c&1 != 0 {
		return !(c ^ 1).Holds(t, a, b)
	}
	order := cmp.Compare(a, b)
	if t.Class() == Floating {
		x, y := Float(t, a), Float(t, b)
		if math.IsNaN(x) || math.IsNaN(y) {
			return false
		}
		order = cmp.Compare(x, y)
	}
	switch c {
	case Eq:
		return order == 0
	case Lt:
		return order < 0
	case Le:
		return order <= 0
	case Gt:
		return order > 0
	case Ge:
		return order >= 0
	case Below:
		return uint64(a) < uint64(b)
	case BelowEq:
		return uint64(a) <= uint64(b)
	}
	return a&b == 0
}
