package realmath

import (
	"math"
	"math/big"
	"sync"
)

// HugeAngle is where reducing an angle starts to need big numbers, and ten times the time.
const HugeAngle = 1 << 30

// π/2 is the sum of these, to about 160 bits.
const (
	quarterTurn1 = 0x1.921fb54442d18p0
	quarterTurn2 = 0x1.1a62633145c07p-54
	quarterTurn3 = math.Pi/2 - quarterTurn1 - quarterTurn2
)

// Sin returns the sine of x radians.
func Sin(x float64) float64 {
	if x == 0 {
		return x
	}
	return sine(x, 0)
}

// Cos returns the cosine of x radians.
func Cos(x float64) float64 { return sine(x, 1) }

// sine returns the sine of x and some quarter turns.
func sine(x float64, quarters int64) float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return math.NaN()
	}
	rest, whole := reduce(x)
	quarters += whole
	first, n := rest, 1
	if quarters&1 != 0 {
		first, n = wide{hi: 1}, 0
	}
	result := taylor(first, rest.times(rest).negated(), n, 2).hi
	if quarters&2 != 0 {
		return -result
	}
	return result
}

// reduce splits x into a rest of at most π/4 or so, and quarter turns, modulo 4.
func reduce(x float64) (rest wide, quarters int64) {
	if math.Abs(x) > HugeAngle {
		return reduceHuge(x)
	}
	k := math.Round(x / quarterTurn1)
	rest = wide{hi: x}
	for _, part := range [...]float64{quarterTurn1, quarterTurn2, quarterTurn3} {
		rest = rest.plus(exactProduct(-k, part))
	}
	return rest, int64(k)
}

// fixedPoint is the number of bits after the point in the arithmetic on huge angles.
const fixedPoint = 1280

func reduceHuge(x float64) (wide, int64) {
	angle, _ := new(big.Float).SetMantExp(big.NewFloat(x), fixedPoint).Int(nil)
	quarter := bigQuarterTurn()
	half := new(big.Int).Rsh(quarter, 1)
	quarters, rest := new(big.Int).DivMod(angle.Add(angle, half), quarter, new(big.Int))
	exact := new(big.Float).SetInt(rest.Sub(rest, half))
	hi, _ := exact.SetMantExp(exact, -fixedPoint).Float64()
	lo, _ := exact.Sub(exact, big.NewFloat(hi)).Float64()
	return wide{hi, lo}, quarters.Mod(quarters, big.NewInt(4)).Int64()
}

// bigQuarterTurn returns π/2 in fixed point, which must not be changed.
func bigQuarterTurn() *big.Int {
	machin.once.Do(func() {
		// π/2 = 8 atan(1/5) - 2 atan(1/239)
		for _, part := range [...]struct{ weight, inverse int64 }{{8, 5}, {-2, 239}} {
			power := new(big.Int).Lsh(big.NewInt(part.weight), fixedPoint)
			power.Quo(power, big.NewInt(part.inverse))
			for n := int64(1); power.Sign() != 0; n += 2 {
				machin.value.Add(&machin.value, new(big.Int).Quo(power, big.NewInt(n)))
				power.Quo(power, big.NewInt(-part.inverse*part.inverse))
			}
		}
	})
	return &machin.value
}

var machin struct {
	once  sync.Once
	value big.Int
}

// Atan2 returns the angle of the point (x, y), with the special cases of math.Atan2.
func Atan2(y, x float64) float64 {
	if !ordinary(x) || !ordinary(y) {
		return math.Atan2(y, x)
	}
	small, large := min(math.Abs(x), math.Abs(y)), max(math.Abs(x), math.Abs(y))
	angle := wide{hi: small / large}
	if angle.hi > 0x1p-60 {
		_, scale := math.Frexp(large)
		angle = atan(wide{hi: math.Ldexp(small, -scale)}.over(wide{hi: math.Ldexp(large, -scale)}))
	}
	quarter := wide{quarterTurn1, quarterTurn2}
	if math.Abs(y) > math.Abs(x) {
		angle = quarter.plus(angle.negated())
	}
	if x < 0 {
		angle = quarter.plus(quarter).plus(angle.negated())
	}
	return math.Copysign(angle.hi, y)
}

// atan returns the angle of a slope from 0 to 1.
func atan(t wide) wide {
	var base wide
	if t.hi > math.Sqrt2-1 {
		base, t = wide{quarterTurn1 / 2, quarterTurn2 / 2}, t.plus(wide{hi: -1}).over(t.plus(wide{hi: 1}))
	}
	return base.plus(oddSeries(t, t.times(t).negated()))
}
