package library_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// floatSamples returns finite values of a width: each power of two and of ten with its neighbours,
// the least subnormals, and random values both wild and everyday.
func floatSamples(width, random int) []float64 {
	var samples []float64
	add := func(x float64) {
		if width == 32 {
			x = float64(float32(x))
		}
		if x != 0 && x-x == 0 {
			samples = append(samples, x)
		}
	}
	around := func(x float64) {
		add(x)
		add(neighbour(x, 0, width))
		add(neighbour(x, math.Inf(1), width))
	}
	for n := -1074; n <= 1023; n++ {
		around(math.Ldexp(1, n))
	}
	for n := -323; n <= 309; n++ {
		x, _ := strconv.ParseFloat(fmt.Sprint("1e", n), width)
		around(x)
	}
	for n := range 300 {
		add(float64(n) * neighbour(0, 1, width))
	}
	r := rand.New(rand.NewPCG(1, uint64(width)))
	for range random {
		add(math.Float64frombits(r.Uint64()))
		add(float64(math.Float32frombits(r.Uint32())))
		add(math.Ldexp(r.Float64(), r.IntN(110)-45))
		add(float64(r.IntN(100000)) / math.Pow10(r.IntN(12)))
	}
	return samples
}

func neighbour(x, towards float64, width int) float64 {
	if width == 32 {
		return float64(math.Nextafter32(float32(x), float32(towards)))
	}
	return math.Nextafter(x, towards)
}

// javaText lays out strconv's digits as the specification of Double.toString says.
func javaText(x float64, width int) string {
	text := strconv.FormatFloat(x, 'e', -1, width)
	if !strings.Contains(text, ".") {
		text = strconv.FormatFloat(x, 'e', 1, width)
	}
	digits, exponent, _ := strings.Cut(text, "e")
	n, _ := strconv.Atoi(exponent)
	if n < -3 || n >= 7 {
		return fmt.Sprint(digits, "E", n)
	}
	if text = strconv.FormatFloat(x, 'f', -1, width); !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

// isTie reports whether x lies just halfway between two decimals.
func isTie(x float64, a, b string) bool {
	p, okP := new(big.Rat).SetString(a)
	q, okQ := new(big.Rat).SetString(b)
	return okP && okQ && p.Add(p, q).Cmp(new(big.Rat).SetFloat64(2*x)) == 0
}

func TestPrintingIsShortestAndClosest(t *testing.T) {
	for width, cast := range map[int]string{32: "(float)", 64: ""} {
		samples := floatSamples(width, 15000)
		inputs := make([]string, len(samples))
		for i, x := range samples {
			inputs[i] = fmt.Sprint(int64(math.Float64bits(x)))
		}
		for i, got := range mapLines(t, `return "" + `+cast+`Double.longBitsToDouble(Long.parseLong(s));`, inputs) {
			want := javaText(samples[i], width)
			digits, _, _ := strings.Cut(got, "E")
			// At a power of two, strconv does not always break a tie towards the even digit, as Java does.
			evenTie := got != want && len(got) == len(want) && digits[len(digits)-1]%2 == 0 && isTie(samples[i], got, want)
			if got != want && !evenTie {
				t.Fatalf("float%d %x prints as %s, want %s", width, samples[i], got, want)
			}
		}
	}
}

// hardTexts returns x in decimal and in hexadecimal, the point halfway to its neighbour, and that
// point moved by a digit that lies beyond those that the parser keeps.
func hardTexts(x float64, width int) []string {
	half := new(big.Float).SetPrec(200).SetFloat64(x)
	half.Add(half, big.NewFloat(neighbour(x, 0, width))).SetMantExp(half, -1)
	digits, exponent, _ := strings.Cut(half.Text('e', 800), "e")
	short := strings.TrimRight(digits, "0")
	return []string{
		strconv.FormatFloat(x, 'e', -1, width), strconv.FormatFloat(x, 'f', -1, width), strconv.FormatFloat(x, 'x', -1, 64),
		short + "e" + exponent, digits + "1e" + exponent, short[:len(short)-1] + "e" + exponent,
		half.Text('x', -1), strings.Replace(half.Text('x', 30), "p", "1p", 1),
	}
}

func TestParsingRoundsCorrectly(t *testing.T) {
	inputs := []string{"1.7976931348623158e308", "1.7976931348623159e308", "3.4028235677973366e38", "3.4028235677973367e38",
		"0x1.fffffffffffff8p1023", "0x1p1024", "9e309", "2e-330", "0x1p-1199", strings.Repeat("9", 2000) + "e-2329"}
	for _, width := range []int{32, 64} {
		for i, x := range floatSamples(width, 700) {
			if i%4 == 0 {
				inputs = append(inputs, hardTexts(x, width)...)
			}
		}
	}
	body := `return Double.doubleToLongBits(Double.parseDouble(s)) + " " + Float.floatToIntBits(Float.parseFloat(s));`
	for i, got := range mapLines(t, body, inputs) {
		exact, ok := new(big.Rat).SetString(inputs[i])
		if !ok {
			t.Fatalf("%s is not a number", inputs[i])
		}
		double, _ := exact.Float64()
		single, _ := exact.Float32()
		if want := fmt.Sprint(int64(math.Float64bits(double)), int32(math.Float32bits(single))); got != want {
			t.Fatalf("%s has the bits %s, want %s", inputs[i], got, want)
		}
	}
}

func TestRemainderIsExact(t *testing.T) {
	samples := floatSamples(64, 2000)
	r := rand.New(rand.NewPCG(2, 2))
	var inputs, wants []string
	for _, a := range samples {
		b := samples[r.IntN(len(samples))]
		inputs = append(inputs, fmt.Sprintf("%x %x", a, b))
		wants = append(wants, fmt.Sprint(int64(math.Float64bits(math.Mod(a, b)))))
	}
	body := `String[] w = s.split(" "); return "" + Double.doubleToLongBits(Double.parseDouble(w[0]) % Double.parseDouble(w[1]));`
	for i, got := range mapLines(t, body, inputs) {
		if got != wants[i] {
			t.Fatalf("the remainder of %s has the bits %s, want %s", inputs[i], got, wants[i])
		}
	}
}
