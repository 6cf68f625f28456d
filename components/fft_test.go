package components_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// fftClient transforms the same pseudo-random data in each direction, for each size. The arrays
// have one element too many, which must be left alone.
const fftClient = `import fft;
fun client sizes = <<
  static void show(double[] re, double[] im) {
    for (int i = 0; i < re.length; i++)
      System.out.println(Double.doubleToRawLongBits(re[i]) + " " + Double.doubleToRawLongBits(im[i]));
  }
  static double[] data(int n, int seed) {
    double[] a = new double[n + 1];
    for (int i = 0; i <= n; i++) a[i] = (seed = seed * 1103515245 + 12345) >> 16;
    return a;
  }
  double[] re, im;
  ´Stt(map (fn n => let val [f, g] = [newname "f", newname "g"] in
    make_dll [fft.forward f n, fft.inverse g n];
    <<re = data(´n, ´n); im = data(´n, -´n); ´Method(f)(re, im); show(re, im);
      re = data(´n, ´n); im = data(´n, -´n); ´Method(g)(re, im); show(re, im);>> end) sizes)>>`

func fftInput(n int) []complex128 {
	x := make([]complex128, n+1)
	re, im := int32(n), int32(-n)
	for i := range x {
		re, im = re*1103515245+12345, im*1103515245+12345
		x[i] = complex(float64(re>>16), float64(im>>16))
	}
	return x
}

// directDFT is element k of the transform, by its definition.
func directDFT(x []complex128, k int, sign float64) (sum complex128) {
	for j, v := range x {
		sum += v * cmplx.Rect(1, sign*2*math.Pi*float64(j*k%len(x))/float64(len(x)))
	}
	return sum
}

func TestFFTAgainstDirectDFT(t *testing.T) {
	// The small codelets; two, three and four passes; large primes alone, first, repeated and with a padded convolution.
	sizes := []int{47, 64, 97, 283, 23 * 19, 1000, 47 * 47, 31 * 53 * 2, 4096, 3 << 12}
	for n := 1; n <= 32; n++ {
		sizes = append(sizes, n)
	}
	random := rand.New(rand.NewPCG(8, 1))
	for range 4 {
		sizes = append(sizes, 33+random.IntN(1500))
	}
	onEachTarget(t, func(t *testing.T, on target) {
		words := strings.Fields(on.build(t, antiquoted(fftClient), sizes).run(t, ""))
		next := func() float64 {
			bits, err := strconv.ParseInt(words[0], 10, 64)
			if err != nil {
				t.Fatal(err)
			}
			words = words[1:]
			return math.Float64frombits(uint64(bits))
		}
		for _, n := range sizes {
			x := fftInput(n)
			for _, sign := range []float64{-1, 1} {
				for k := range n {
					got := complex(next(), next())
					if n > 300 && k%(n/100|1) != 0 && k%97 != 1 {
						continue
					}
					if want := directDFT(x[:n], k, sign); !(cmplx.Abs(got-want) < 1e-13*32768*math.Sqrt(float64(n))) {
						t.Fatalf("size %d, sign %v, element %d: got %v, want %v", n, sign, k, got, want)
					}
				}
				if got := complex(next(), next()); got != x[n] {
					t.Fatalf("size %d changed the element after its last", n)
				}
			}
		}
	})
}

func TestFFTRefuses(t *testing.T) {
	t.Parallel()
	refuses(t, "fft.forward: the size must be from 1 to 16777216, not 0", `import fft; fft.forward "f" 0`)
	refuses(t, "fft.inverse: the size must be from 1 to 16777216, not 16777217", `import fft; fft.inverse "f" 16777217`)
	for _, arguments := range []string{"a, new double[7]", "new double[7], a", "a, a"} {
		client := fmt.Sprintf(`import fft; [fft.forward "f" 8, <<double[] a = new double[8]; f(%s);>>]`, arguments)
		traps(t, "two arrays of at least 8 elements", client)
	}
}
