package library_test

import (
	"math"
	"math/big"
)

// The references for Math: plain series, with far more bits than any cancellation here can use up.

const exactBits = 256

type number = *big.Float

func exact(x float64) number { return new(big.Float).SetPrec(exactBits).SetFloat64(x) }
func add(a, b number) number { return new(big.Float).Add(a, b) }
func sub(a, b number) number { return new(big.Float).Sub(a, b) }
func mul(a, b number) number { return new(big.Float).Mul(a, b) }
func quo(a, b number) number { return new(big.Float).Quo(a, b) }
func neg(a number) number    { return new(big.Float).Neg(a) }
func root(a number) number   { return new(big.Float).Sqrt(a) }

func scale(a number, n int) number { return new(big.Float).SetMantExp(a, n) }

// series sums terms, of which the nth is the one before times x * ratio(n).
func series(first, x number, ratio func(n float64) (above, below float64)) number {
	sum, term := first, first
	for n := 1.0; term.Sign() != 0 && term.MantExp(nil) > first.MantExp(nil)-int(first.Prec()); n++ {
		above, below := ratio(n)
		term = quo(mul(mul(term, x), exact(above)), exact(below))
		sum = add(sum, term)
	}
	return sum
}

func oddRatio(n float64) (above, below float64) { return 2*n - 1, 2*n + 1 }

func exactExpm1(x number) number {
	if x.MantExp(nil) > -2 && x.Sign() != 0 {
		half := exactExpm1(scale(x, -1))
		return mul(half, add(half, exact(2)))
	}
	return series(x, x, func(n float64) (float64, float64) { return 1, n + 1 })
}

func exactExp(x number) number {
	if x.Sign() < 0 {
		return quo(exact(1), exactExp(neg(x)))
	}
	return add(exactExpm1(x), exact(1))
}

func exactLog1p(x number) number {
	if x.MantExp(nil) > -2 && x.Sign() != 0 {
		return exactLog(add(x, exact(1)))
	}
	u := quo(x, add(x, exact(2)))
	return scale(series(u, mul(u, u), oddRatio), 1)
}

func exactLog(x number) number {
	if less := sub(x, exact(1)); less.MantExp(nil) <= -2 || less.Sign() == 0 {
		return exactLog1p(less)
	}
	return scale(exactLog(root(x)), 1)
}

func exactAtan(x number) number {
	if x.MantExp(nil) > -3 && x.Sign() != 0 {
		return scale(exactAtan(quo(x, add(exact(1), root(add(exact(1), mul(x, x)))))), 1)
	}
	return series(x, neg(mul(x, x)), oddRatio)
}

// exactPi has enough bits to reduce the largest double.
var exactPi = scale(exactAtan(exact(1).SetPrec(1024+exactBits)), 2)

func exactAtan2(y, x number) number {
	switch {
	case x.Sign() == 0:
		return mul(exactPi, exact(float64(y.Sign())/2))
	case x.Sign() > 0:
		return exactAtan(quo(y, x))
	case y.Signbit():
		return sub(exactAtan(quo(y, x)), exactPi)
	}
	return add(exactAtan(quo(y, x)), exactPi)
}

func exactSin(x number) number {
	turns, _ := quo(x, scale(exactPi, 1)).Int(nil)
	x = sub(x, mul(new(big.Float).SetInt(turns), scale(exactPi, 1))).SetPrec(exactBits)
	return series(x, neg(mul(x, x)), func(n float64) (float64, float64) { return 1, 2 * n * (2*n + 1) })
}

func exactCos(x number) number  { return exactSin(add(x, scale(exactPi, -1))) }
func exactSinh(x number) number { return scale(sub(exactExpm1(x), exactExpm1(neg(x))), -1) }
func exactCosh(x number) number { return scale(add(exactExp(x), exactExp(neg(x))), -1) }

// ulps returns the distance from got to want, in units of the last place of a double near want.
func ulps(got float64, want number) float64 {
	if rounded, _ := want.Float64(); math.IsInf(rounded, 0) && got == rounded {
		return 0
	}
	if got-got != 0 {
		return math.Inf(1)
	}
	unit := -1074
	if want.Sign() != 0 {
		unit = max(want.MantExp(nil)-53, unit)
	}
	distance, _ := scale(sub(exact(got), want), -unit).Float64()
	return math.Abs(distance)
}
