package realmath

import "math"

const ln2High = 0x1.62e42fefa39efp-1

func ln2() wide { return wide{ln2High, math.Ln2 - ln2High} }

// Exp returns e to the power x.
func Exp(x float64) float64 { return exp(wide{hi: x}) }

func exp(x wide) float64 {
	switch {
	case math.IsNaN(x.hi):
		return x.hi
	case x.hi > 710:
		return math.Inf(1)
	case x.hi < -746:
		return 0
	}
	k := math.Round(x.hi / ln2High)
	rest := x.plus(ln2().times(wide{hi: -k}))
	return math.Ldexp(taylor(wide{hi: 1}, rest, 0, 1).hi, int(k))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	if !(x > 0) || math.IsInf(x, 0) {
		return math.Log(x)
	}
	return log(x).hi
}

func log(x float64) wide {
	fraction, k := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, k = fraction+fraction, k-1
	}
	t := wide{hi: fraction - 1}.over(exactSum(fraction, 1))
	half := oddSeries(t, t.times(t))
	return ln2().times(wide{hi: float64(k)}).plus(half.plus(half))
}

// Pow returns x to the power y, with the special cases of math.Pow.
func Pow(x, y float64) float64 {
	if !ordinary(x) || !ordinary(y) || x < 0 && y != math.Trunc(y) {
		return math.Pow(x, y)
	}
	sign := 1.0
	if x < 0 && math.Mod(y, 2) != 0 {
		sign = -1
	}
	logarithm := log(math.Abs(x))
	if rough := float64(logarithm.hi * y); math.Abs(rough) > 1000 {
		return math.Copysign(Exp(rough), sign)
	}
	return math.Copysign(exp(logarithm.times(wide{hi: y})), sign)
}

func ordinary(x float64) bool { return x != 0 && !math.IsNaN(x) && !math.IsInf(x, 0) }
