package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
)

// polynomial is the coefficients, the highest first. Its forms all use Horner's rule, and so agree exactly.
type polynomial []float64

const degree = 10

func randomPolynomial(random *rand.Rand) (p polynomial) {
	for range degree + 1 {
		p = append(p, float64(1+random.IntN(1000))+0.25)
	}
	return p
}

func (p polynomial) at(x float64) float64 {
	y := p[0]
	for _, c := range p[1:] {
		y = float64(y*x) + c
	}
	return y
}

const horner = "fun horner cs x = foldl (fn y c => <<`y * `x + `Double(c)>> end) <<`Double(hd cs)>> (tl cs);\n"

// component makes one method, as wasm does.
const component = horner + "fun poly cs = <<static double at(double x) { return `(horner cs <<x>>); }>>;"

// loopComponent has a method that does as little as the C function, and two with loops, which are entered through cgo.
const loopComponent = horner + "fun poly cs = <<static void all(double[] xs, double[] ys) { for (int i = 0; i < xs.length; i++) { double x = xs[i]; ys[i] = `(horner cs <<x>>); } }\n" +
	"static double same(double x) { return x; } static double loop(double x) { while (x > 1) x /= 2; return x; }>>;"

func (p polynomial) expression() string {
	text := fmt.Sprint(p[0])
	for _, c := range p[1:] {
		text = fmt.Sprintf("(%s) * x + %v", text, c)
	}
	return text
}

// wasm returns a module that exports the function as "at".
func (p polynomial) wasm() []byte {
	const localGet, f64Const, f64Add, f64Mul, end = 0x20, 0x44, 0xa0, 0xa2, 0x0b
	constant := func(code []byte, c float64) []byte {
		return binary.LittleEndian.AppendUint64(append(code, f64Const), math.Float64bits(c))
	}
	sized := func(to, content []byte) []byte {
		return append(binary.AppendUvarint(to, uint64(len(content))), content...)
	}
	body := constant([]byte{0}, p[0]) // no locals
	for _, c := range p[1:] {
		body = append(constant(append(body, localGet, 0, f64Mul), c), f64Add)
	}
	const start = "\x00asm\x01\x00\x00\x00" + "\x01\x06\x01\x60\x01\x7c\x01\x7c" + "\x03\x02\x01\x00" + "\x07\x06\x01\x02at\x00\x00" + "\x0a"
	return sized([]byte(start), sized([]byte{1}, append(body, end)))
}
