package library_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

// A sampler draws one argument.
type sampler func(r *rand.Rand) float64

func uniform(low, high float64) sampler {
	return func(r *rand.Rand) float64 { return low + r.Float64()*(high-low) }
}

// binades draws from 2^low up to 2^high, as often from each binade.
func binades(low, high int) sampler {
	return func(r *rand.Rand) float64 { return math.Ldexp(1+r.Float64(), low+r.IntN(high-low)) }
}

func signed(s sampler) sampler {
	return func(r *rand.Rand) float64 { return s(r) * float64(1-2*r.IntN(2)) }
}

func plus(offset float64, s sampler) sampler {
	return func(r *rand.Rand) float64 { return offset + s(r) }
}

func quarterTurns(r *rand.Rand) float64 { return math.Pi / 2 * math.Round(binades(0, 30)(r)) }

// closestToQuarterTurn is the double whose reduction cancels the most bits.
func closestToQuarterTurn(*rand.Rand) float64 { return 6381956970095103 * 0x1p797 }

func otherSide(x number) number { return root(sub(exact(1), mul(x, x))) }

var (
	anySize   = binades(-1074, 1024)
	small     = signed(binades(-70, 0))
	nearOne   = plus(1, signed(binades(-53, -1)))
	angles    = []sampler{uniform(-7, 7), signed(binades(-30, 25)), signed(anySize), quarterTurns, closestToQuarterTurn}
	sines     = []sampler{uniform(-1, 1), small, signed(plus(-1, binades(-53, -1)))}
	exponents = []sampler{uniform(-2, 2), uniform(-45, 85), uniform(-750, 750), uniform(709, 711), small}
	positives = []sampler{uniform(0, 4), anySize, nearOne}
)

// Each case pairs the samplers of x with those of y, if it has any.
var mathCases = []struct {
	call   string
	want   func(x, y number) number
	xs, ys []sampler
}{
	{"sin(x)", func(x, _ number) number { return exactSin(x) }, angles, nil},
	{"cos(x)", func(x, _ number) number { return exactCos(x) }, angles, nil},
	{"tan(x)", func(x, _ number) number { return quo(exactSin(x), exactCos(x)) }, angles, nil},
	{"asin(x)", func(x, _ number) number { return exactAtan2(x, otherSide(x)) }, sines, nil},
	{"acos(x)", func(x, _ number) number { return exactAtan2(otherSide(x), x) }, sines, nil},
	{"atan(x)", func(x, _ number) number { return exactAtan(x) }, angles, nil},
	{"exp(x)", func(x, _ number) number { return exactExp(x) }, exponents, nil},
	{"expm1(x)", func(x, _ number) number { return exactExpm1(x) }, exponents, nil},
	{"sinh(x)", func(x, _ number) number { return exactSinh(x) }, exponents, nil},
	{"cosh(x)", func(x, _ number) number { return exactCosh(x) }, exponents, nil},
	{"tanh(x)", func(x, _ number) number { return quo(exactSinh(x), exactCosh(x)) }, exponents, nil},
	{"log(x)", func(x, _ number) number { return exactLog(x) }, positives, nil},
	{"log10(x)", func(x, _ number) number { return quo(exactLog(x), exactLog(exact(10))) }, positives, nil},
	{"log1p(x)", func(x, _ number) number { return exactLog1p(x) }, []sampler{uniform(-1, 4), anySize, small}, nil},
	{"cbrt(x)", func(x, _ number) number { return exactExp(quo(exactLog(x), exact(3))) }, positives, nil},
	{"pow(x, y)", func(x, y number) number { return exactExp(mul(exactLog(x), y)) },
		[]sampler{uniform(0, 20), anySize, uniform(0.97, 1.03), plus(1, signed(binades(-52, -45)))},
		[]sampler{uniform(-20, 20), uniform(-1.1, 1.1), uniform(-60000, 60000), signed(binades(45, 58))}},
	{"atan2(x, y)", exactAtan2,
		[]sampler{uniform(-1, 1), signed(anySize), signed(binades(-1074, -1000)), signed(binades(950, 1024))},
		[]sampler{uniform(-1, 1), signed(anySize), signed(binades(-1074, -1000)), signed(binades(950, 1024))}},
	{"hypot(x, y)", func(x, y number) number { return root(add(mul(x, x), mul(y, y))) },
		[]sampler{uniform(-1, 1), anySize, binades(-1074, -1000), binades(1000, 1024)},
		[]sampler{uniform(-1, 1), anySize, binades(-1074, -1000), binades(1000, 1024)}},
}

// Java allows 1 ulp, and more for a few functions. The bounds here are those that the manual gives.
func TestMathErrorBounds(t *testing.T) {
	const samples, bound, subnormalBound = 1500, 0.55, 0.8
	for i, c := range mathCases {
		t.Run(c.call, func(t *testing.T) {
			r := rand.New(rand.NewPCG(3, uint64(i)))
			xs, ys, inputs := make([]float64, samples), make([]float64, samples), make([]string, samples)
			for n := range inputs {
				xs[n] = c.xs[n%len(c.xs)](r)
				if c.ys != nil {
					ys[n] = c.ys[n%len(c.ys)](r)
				}
				inputs[n] = fmt.Sprintf("%x %x", xs[n], ys[n])
			}
			body := `String[] w = s.split(" "); double x = Double.parseDouble(w[0]), y = Double.parseDouble(w[1]);
				return Double.toHexString(Math.` + c.call + `);`
			worst := 0.0
			for n, text := range mapLines(t, body, inputs) {
				got, err := strconv.ParseFloat(text, 64)
				if err != nil {
					t.Fatal(err)
				}
				distance, limit := ulps(got, c.want(exact(xs[n]), exact(ys[n]))), subnormalBound
				if math.Abs(got) >= 0x1p-1022 {
					worst, limit = max(worst, distance), bound
				}
				if distance > limit {
					t.Fatalf("x, y = %s: got %s, which is %.3g ulps off", inputs[n], text, distance)
				}
			}
			t.Logf("at most %.4f ulps", worst)
		})
	}
}
