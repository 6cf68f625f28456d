// Package realmath owns the transcendental functions of meta-code. They give the same bits
// on every machine, which Go's do not, and are correctly rounded but for rare near ties:
// each sums a series in about 100 bits and rounds once.
//
// Go may fuse a product into a following sum on some machines, so every product here is
// either converted explicitly or inside math.FMA.
package realmath

import "math"

// wide is the exact sum of two numbers, of which lo is at most half an ulp of hi.
type wide struct{ hi, lo float64 }

func exactSum(a, b float64) wide {
	sum := a + b
	fromB := sum - a
	return wide{sum, (a - (sum - fromB)) + (b - fromB)}
}

func exactProduct(a, b float64) wide {
	product := float64(a * b)
	return wide{product, math.FMA(a, b, -product)}
}

func (a wide) negated() wide { return wide{-a.hi, -a.lo} }

func (a wide) plus(b wide) wide {
	high, low := exactSum(a.hi, b.hi), exactSum(a.lo, b.lo)
	high = exactSum(high.hi, high.lo+low.hi)
	return exactSum(high.hi, high.lo+low.lo)
}

func (a wide) times(b wide) wide {
	product := exactProduct(a.hi, b.hi)
	return exactSum(product.hi, math.FMA(a.hi, b.lo, math.FMA(a.lo, b.hi, product.lo)))
}

func (a wide) over(b wide) wide {
	quotient := a.hi / b.hi
	rest := a.plus(b.times(wide{hi: -quotient}))
	return exactSum(quotient, rest.hi/b.hi)
}

// negligible reports whether a series can stop at a term.
func (a wide) negligible(sum wide) bool { return math.Abs(a.hi) <= float64(math.Abs(sum.hi)*0x1p-80) }

// taylor sums first × x^k × n!/(n+step×k)! over k.
func taylor(first, x wide, n, step int) wide {
	sum := first
	for term := first; !term.negligible(sum); {
		divisor := 1
		for range step {
			n++
			divisor *= n
		}
		term = term.times(x).over(wide{hi: float64(divisor)})
		sum = sum.plus(term)
	}
	return sum
}

// oddSeries sums x × ratio^k / (2k+1) over k: atanh x if ratio is x², and atan x if it is -x².
func oddSeries(x, ratio wide) wide {
	sum := x
	for power, n := x, 3.0; !power.negligible(sum); n += 2 {
		power = power.times(ratio)
		sum = sum.plus(power.over(wide{hi: n}))
	}
	return sum
}
