package components_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// weights are often 0, 1 or -1.
func weights(random *rand.Rand, n int) []int64 {
	w := make([]int64, n)
	for i := range w {
		w[i] = []int64{0, 0, 1, -1, random.Int64N(2000) - 1000}[random.IntN(5)]
	}
	return w
}

func TestPowersAndPolynomials(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 2))
	var s script
	for n := range 40 {
		x, power := random.Int32N(200)-100, int64(1)
		for range n {
			power *= int64(x)
		}
		s.expect(fmt.Sprint(int32(power), power, true), fmt.Sprintf("int x = %d, i = 0;", x), fmt.Sprintf(
			`´(power %d <<x>>) + " " + ´(power %[1]d <<(long) x + i++>>) + " " + (i == 1 && ´(power %[1]d <<0.5>>) == 0x1p-%[1]d)`, n))

		coefficients, sum := weights(random, n), int64(0)
		for i := range coefficients {
			sum = sum*int64(x) + coefficients[n-1-i]
		}
		s.expect(sum, fmt.Sprintf("int x = %d;", x), fmt.Sprintf("´(polynomial <<long>> [%s] <<x++>>)", commas(coefficients)))
	}
	s.expect("-0.75", "", "´(polynomial <<double>> [0.25, 0.0, -4, 0] <<0.5>>)")
	s.check(t, "import numeric (power, polynomial);")
}

func TestModularPowers(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 3))
	moduli := []int64{1, 2, 3, 12, 1<<31 - 1, 1<<31 + 1, 3<<31 + 3, 1 << 32, 1 << 62, 1<<62 + 1, math.MaxInt64 - 1, math.MaxInt64}
	for range 25 {
		moduli = append(moduli, 1+random.Int64()>>random.IntN(45))
	}
	var s script
	for i, m := range moduli {
		exponent := []int64{2, 65537, random.Int64N(1 << 20), int64(i % 2), random.Int64()}[i%5]
		// The bases are m - 1, the least long, and then pseudo-random.
		base, digest := m-1, int64(0)
		for round := range 300 {
			residue := new(big.Int).Mod(big.NewInt(base), big.NewInt(m))
			digest = digest*31 + residue.Exp(residue, big.NewInt(exponent), big.NewInt(m)).Int64()
			if base = base*6364136223846793005 + 1; round == 0 {
				base = math.MinInt64
			}
		}
		s.expect(digest, fmt.Sprintf(`long base = %dL, digest = 0;
			for (int round = 0; round < 300; round++) {
				digest = digest * 31 + ´(modPow %d %d <<base>>);
				base = round == 0 ? Long.MIN_VALUE : base * 6364136223846793005L + 1;
			}`, m-1, exponent, m), "digest")
	}
	s.check(t, "import numeric (modPow);")
}

func TestProducts(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 4))
	var s script
	for round, size := range [][2]int{{0, 0}, {1, 0}, {1, 1}, {3, 7}, {8, 2}, {45, 40}} {
		x, y := weights(random, size[1]), make([]int64, size[0])
		var dense, sparse []string
		for i := range y {
			row := weights(random, len(x))
			var entries []string
			for _, j := range random.Perm(len(x)) {
				y[i] += row[j] * x[j]
				entries = append(entries, fmt.Sprintf("[%d, %d]", j, row[j]))
			}
			dense, sparse = append(dense, "["+commas(row)+"]"), append(sparse, "["+strings.Join(entries, ", ")+"]")
		}
		fmt.Fprintf(&s.statements, "matrix \"dense%d\" <<int>> [%s],\n", round, strings.Join(dense, ", "))
		fmt.Fprintf(&s.statements, "sparse \"sparse%d\" <<int>> %d [%s],\n", round, len(x), strings.Join(sparse, ", "))
		for _, method := range []string{"dense", "sparse"} {
			s.expect("["+commas(y)+"]", fmt.Sprintf("int[] x = {%s}, y = new int[%d]; Arrays.fill(y, 7); %s%d(x, y);",
				commas(x), len(y), method, round), "Arrays.toString(y)")
		}
	}
	for n := 1; n < 25; n++ {
		w, x, sum := make([]float64, n), make([]float64, n), 0.0
		for i, k := range weights(random, n) {
			if w[i], x[i] = float64(k), random.NormFloat64(); k*k > 1 {
				w[i] /= 7
			}
			sum += float64(w[i] * x[i]) // the conversion forbids a fused multiply-add
		}
		s.expect(int64(math.Float64bits(sum)), fmt.Sprintf("double[] x = {%s};", commas(x)),
			fmt.Sprintf("Double.doubleToLongBits(´(dot <<double>> [%s] <<x>>) + 0.0)", commas(w)))
	}
	s.check(t, "import numeric (dot, matrix, sparse);")
}

func TestNumericRefuses(t *testing.T) {
	t.Parallel()
	for client, want := range map[string]string{
		`power (-1) <<2>>`:                            "numeric.power: the exponent is negative: -1",
		`modPow (-2) 5 <<2>>`:                         "numeric.modPow: the exponent is negative: -2",
		`modPow 2 0 <<2>>`:                            "numeric.modPow: the modulus is not positive: 0",
		`polynomial <<int>> [1, "x"] <<2>>`:           "numeric.polynomial: coefficient 1 is not a number: x",
		`dot <<int>> [1, 2, true] <<a>>`:              "numeric.dot: weight 2 is not a number: true",
		`matrix "m" <<int>> [[1, 2], [3]]`:            "numeric.matrix: row 1 has 1 columns, but row 0 has 2",
		`matrix "m" <<int>> [[1, 2], [3, []]]`:        "numeric.matrix: row 1, column 1 is not a number",
		`matrix "m" <<int>> [[0.5]]`:                  "double",
		`sparse "m" <<int>> 2 [[], [[0, 1], [2, 1]]]`: "numeric.sparse: row 1, entry 1: expected a column below 2, not 2",
		`sparse "m" <<int>> 2 [[3]]`:                  "numeric.sparse: row 0, entry 0: expected [column, weight], not 3",
	} {
		refuses(t, want, "import numeric; numeric."+client)
	}
	const matrix = `import numeric; [numeric.matrix "m" <<int>> [[1, 0], [1, 0]], <<int[] a = new int[2]; m(%s);>>]`
	traps(t, "the same array", fmt.Sprintf(matrix, "a, a"))
	traps(t, "the vector needs at least 2", fmt.Sprintf(matrix, "new int[1], a"))
	traps(t, "the result needs at least 2", fmt.Sprintf(matrix, "a, new int[1]"))
}
