package components_test

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

const imageHeader = `import image (<+>, <->, <*>, </>, parameter, abs, floor, sqrt, exp, log, min, max, cos, sin, distance, angle,
  less, choose, rgba, rgb, mix, solid, select, crop, blend, over, disc, square, stripes, checker, rings, xor, complement,
  union, intersect, translate, scale, rotate, swirl, polar, tile, smooth, draw, png);
`

// field is an image as JR text, and as a function to evaluate directly.
type field[T any] struct {
	text string
	at   func(x, y float64) T
}

// paint is red, green, blue and alpha, premultiplied.
type paint [4]float64

func (p paint) plus(q paint, weight float64) paint {
	for i := range p {
		p[i] += q[i] * weight
	}
	return p
}

type painter struct{ *rand.Rand }

// constant is sometimes one that simplifies, and sometimes hidden from the simplifier.
func (p painter) constant() (string, float64) {
	k := []float64{0, 1, -1, p.Float64(), p.NormFloat64(), p.Float64()}[p.IntN(6)]
	if p.IntN(4) == 0 {
		return fmt.Sprintf("(parameter <<%.17e>>)", k), k
	}
	return fmt.Sprintf("(%.17e)", k), k
}

// formula's text is an expression in x and y.
func (p painter) formula(depth int) field[float64] {
	if depth == 0 {
		text, k := p.constant()
		return []field[float64]{
			{"x", func(x, _ float64) float64 { return x }}, {"y", func(_, y float64) float64 { return y }},
			{text, func(_, _ float64) float64 { return k }},
		}[p.IntN(3)]
	}
	forms := []struct {
		text string
		of   func(a, b float64) float64
	}{
		{"A <+> B", func(a, b float64) float64 { return a + b }},
		{"A <-> B", func(a, b float64) float64 { return a - b }},
		{"A <*> B", func(a, b float64) float64 { return a * b }},
		{"(A <-> B) <*> (B <-> A)", func(a, b float64) float64 { return (a - b) * (b - a) }},
		{"A </> (1 <+> abs B)", func(a, b float64) float64 { return a / (1 + math.Abs(b)) }},
		{"min A B", math.Min}, {"max A B", math.Max}, {"distance A B", math.Hypot},
		{"sin (9 <*> A) <-> cos (B </> (-0.1))", func(a, b float64) float64 { return math.Sin(9*a) - math.Cos(10*b) }},
		{"exp (0 <-> abs A) <*> log (1 <+> sqrt (abs B))", func(a, b float64) float64 {
			return math.Exp(-math.Abs(a)) * math.Log(1+math.Sqrt(math.Abs(b)))
		}},
		{"floor (A <+> 0.377) <+> B", func(a, b float64) float64 { return math.Floor(a+0.377) + b }},
		{"choose (less A 0.123) B (mix 0.25 A B)", func(a, b float64) float64 { return pick(a < 0.123, b, a+(b-a)/4) }},
	}
	form, a, b := forms[p.IntN(len(forms))], p.formula(depth-1), p.formula(p.IntN(depth))
	return field[float64]{"(" + strings.NewReplacer("A", a.text, "B", b.text).Replace(form.text) + ")",
		func(x, y float64) float64 { return form.of(a.at(x, y), b.at(x, y)) }}
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// fraction is a formula between 0 and 1.
func (p painter) fraction() field[float64] {
	f := p.formula(p.IntN(3))
	return field[float64]{"(min 1 (abs " + f.text + "))", func(x, y float64) float64 { return min(1, math.Abs(f.at(x, y))) }}
}

func moved[T any](p painter, f field[T]) field[T] {
	k := 0.2 + p.Float64()
	turn := func(angle, x, y float64) (float64, float64) {
		s, c := math.Sincos(angle)
		return x*c + y*s, y*c - x*s
	}
	wrap := func(v float64) float64 { return v - 2*math.Floor((v+1)/2) }
	moves := []struct {
		text string
		to   func(x, y float64) (float64, float64)
	}{
		{"translate K (-0.317)", func(x, y float64) (float64, float64) { return x - k, y + 0.317 }},
		{"scale K", func(x, y float64) (float64, float64) { return x / k, y / k }},
		{"rotate K", func(x, y float64) (float64, float64) { return turn(k, x, y) }},
		{"swirl K", func(x, y float64) (float64, float64) { return turn(k*math.Hypot(x, y), x, y) }},
		{"polar", func(x, y float64) (float64, float64) { return math.Hypot(x, y), math.Atan2(y, x) }},
		{"tile", func(x, y float64) (float64, float64) { return wrap(x), wrap(y) }},
	}
	move := moves[p.IntN(len(moves))]
	return field[T]{"(" + strings.ReplaceAll(move.text, "K", fmt.Sprintf("%.17e", k)) + " " + f.text + ")",
		func(x, y float64) T { return f.at(move.to(x, y)) }}
}

func (p painter) region(depth int) field[bool] {
	even := func(v float64) bool { return int(math.Floor(v))%2 == 0 }
	if depth == 0 {
		return moved(p, []field[bool]{
			{"disc", func(x, y float64) bool { return math.Hypot(x, y) < 1 }},
			{"square", func(x, y float64) bool { return max(x, -x, y, -y) < 1 }},
			{"stripes", func(x, _ float64) bool { return even(x) }},
			{"(complement stripes)", func(x, _ float64) bool { return !even(x) }},
			{"checker", func(x, y float64) bool { return !even(math.Floor(x) + math.Floor(y)) }},
			{"rings", func(x, y float64) bool { return even(math.Hypot(x, y)) }},
		}[p.IntN(6)])
	}
	a, b, op := p.region(depth-1), p.region(depth-1), p.IntN(3)
	return field[bool]{fmt.Sprintf("(%s %s %s)", []string{"union", "intersect", "xor"}[op], a.text, b.text), func(x, y float64) bool {
		inA, inB := a.at(x, y), b.at(x, y)
		return [...]bool{inA || inB, inA && inB, inA != inB}[op]
	}}
}

func (p painter) picture(depth int) field[paint] {
	if depth == 0 {
		r, g, b, a := p.fraction(), p.fraction(), p.fraction(), p.fraction()
		if p.IntN(2) == 0 {
			return field[paint]{"(fn x y => rgb " + r.text + " 0.3 1)", func(x, y float64) paint { return paint{r.at(x, y), 0.3, 1, 1} }}
		}
		return field[paint]{fmt.Sprintf("(fn x y => rgba %s %s %s %s)", r.text, g.text, b.text, a.text),
			func(x, y float64) paint {
				return paint{}.plus(paint{r.at(x, y), g.at(x, y), b.at(x, y), 1}, a.at(x, y))
			}}
	}
	a, b, r, w := p.picture(depth-1), p.picture(p.IntN(depth)), p.region(p.IntN(2)), p.fraction()
	front := func(top, bottom paint) paint { return top.plus(bottom, 1-top[3]) }
	return []field[paint]{
		moved(p, a),
		{"(select " + r.text + a.text + b.text + ")", func(x, y float64) paint { return pick(r.at(x, y), a, b).at(x, y) }},
		{"(over " + a.text + b.text + ")", func(x, y float64) paint { return front(a.at(x, y), b.at(x, y)) }},
		{"(over (crop " + r.text + a.text + ")" + b.text + ")", func(x, y float64) paint {
			return front(pick(r.at(x, y), a.at(x, y), paint{}), b.at(x, y))
		}},
		{"(blend (fn x y => " + w.text + ")" + a.text + b.text + ")", func(x, y float64) paint {
			return paint{}.plus(a.at(x, y), 1-w.at(x, y)).plus(b.at(x, y), w.at(x, y))
		}},
		{"(smooth 2 0.12 " + b.text + ")", func(x, y float64) (sum paint) {
			for _, d := range [][2]float64{{-1, -1}, {-1, 1}, {1, -1}, {1, 1}} {
				sum = sum.plus(b.at(x+0.03*d[0], y+0.03*d[1]), 0.25)
			}
			return sum
		}},
	}[p.IntN(6)]
}

// samePicture allows each channel to be one level out.
func samePicture(t *testing.T, want field[paint], width, height int, got func(column, row int) color.NRGBA) {
	t.Helper()
	step := 2 / float64(min(width, height))
	for i := range width * height {
		column, row := i%width, i/width
		p, c := want.at((float64(column)-float64(width-1)/2)*step, (float64(height-1)/2-float64(row))*step), got(column, row)
		for channel, level := range []uint8{c.R, c.G, c.B, c.A} {
			if exact := pick(channel == 3, p[3], p[channel]/p[3]); (channel == 3 || p[3] > 1e-3) && math.Abs(255*exact-float64(level)) > 1 {
				t.Fatalf("%s\nat column %d, row %d: got %v, want %v, premultiplied", want.text, column, row, c, p)
			}
		}
	}
}

func TestImagesAgainstDirectEvaluation(t *testing.T) {
	const width, height = 22, 14
	p := painter{rand.New(rand.NewPCG(8, 7))}
	var pictures []field[paint]
	client := imageHeader + fmt.Sprintf(`fun show picture = let val name = newname "show" in <<
		static void ´Method(name)() { int[] a = new int[%d * %d]; ´Stt(draw %[1]d %[2]d picture <<a>>) for (int pixel : a) System.out.println(pixel); }
		´Method(name)();>> end; map show [`, width, height)
	for round := range 50 {
		pictures = append(pictures, p.picture(round%5))
		client += pictures[round].text + ",\n"
	}
	region, grey := p.region(2), p.fraction()
	pictures = append(pictures,
		field[paint]{region.text, func(x, y float64) paint { return pick(region.at(x, y), paint{0, 0, 0, 1}, paint{1, 1, 1, 1}) }},
		field[paint]{grey.text, func(x, y float64) paint { v := grey.at(x, y); return paint{v, v, v, 1} }},
		field[paint]{"out of range", func(_, _ float64) paint { return paint{0, 1, 0, 1} }})
	client += region.text + ", fn x y => " + grey.text + " end, fn x y => rgb (x <-> 9) (y <+> 1e30) (sqrt (x <-> 9)) end"
	for _, r := range []field[bool]{
		// Rings on both sides of the end of the table of roots.
		{"scale 0.00731 rings", func(x, y float64) bool { return int(math.Hypot(x, y)/0.00731)%2 == 0 }},
		// The sine against its series.
		{`fn x y => let val a = x <+> y <*> 0.0731
			val series = a <*> foldr (fn n rest => 1 <-> a <*> a <*> rest </> (2 * n * (2 * n + 1)) end) 1 (range 1 12)
			in less (abs (sin a <-> series)) 1e-7 end end`, func(_, _ float64) bool { return true }},
		// A root that only arms of different choices use.
		{`fn x y => let val d = distance x y in
			choose (less x 0) (choose (less y 0.3) (less d 0.9) true) (choose (less y (-0.2)) false (less 1.1 d)) end end`,
			func(x, y float64) bool {
				d := math.Hypot(x, y)
				return pick(x < 0, y >= 0.3 || d < 0.9, y >= -0.2 && d > 1.1)
			}},
	} {
		pictures = append(pictures, field[paint]{r.text, func(x, y float64) paint { return pick(r.at(x, y), paint{0, 0, 0, 1}, paint{1, 1, 1, 1}) }})
		client += ",\n" + r.text
	}
	client += "]"
	onEachTarget(t, func(t *testing.T, on target) {
		words := strings.Fields(on.build(t, antiquoted(client)).run(t, ""))
		for i, picture := range pictures {
			samePicture(t, picture, width, height, func(column, row int) color.NRGBA {
				argb, err := strconv.Atoi(words[(i*height+row)*width+column])
				if err != nil {
					t.Fatal(err)
				}
				return color.NRGBA{uint8(argb >> 16), uint8(argb >> 8), uint8(argb), uint8(argb >> 24)}
			})
		}
	})
}

func decodePNG(t *testing.T, data string) image.Image {
	t.Helper()
	decoded, err := png.Decode(strings.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func TestPNGFilesDecode(t *testing.T) {
	onEachTarget(t, func(t *testing.T, on target) {
		p := painter{rand.New(rand.NewPCG(8, 8))}
		for _, size := range []image.Point{{1, 1}, {2, 40}, {200, 150}, {90, 120}} {
			picture := p.picture(2)
			got := decodePNG(t, on.build(t, fmt.Sprint(imageHeader, "png ", size.X, size.Y, picture.text)).run(t, ""))
			if got.Bounds().Size() != size {
				t.Fatalf("got a size of %v, want %v", got.Bounds().Size(), size)
			}
			samePicture(t, picture, size.X, size.Y, func(column, row int) color.NRGBA {
				return color.NRGBAModel.Convert(got.At(column, row)).(color.NRGBA)
			})
		}
	})
}

func TestREADMEPictureIsCurrent(t *testing.T) {
	t.Parallel()
	if native.build(t, readFile(t, "examples/image/picture.jr")).run(t, "") != readFile(t, "../docs/picture.png") {
		t.Error("docs/picture.png is not what examples/image/picture.jr writes")
	}
}

func TestImageRefuses(t *testing.T) {
	t.Parallel()
	for client, want := range map[string]string{
		`png 0 5 disc`:                             "image.png: each side must be from 1 to 16384 pixels, not 0 by 5",
		`png 5 5 (rgb 1 1 1)`:                      "image.png: expected an image, not a colour",
		`png 5 5 (solid "red")`:                    "image.png: expected a colour, not red",
		`png 5 5 (over disc disc)`:                 "image.over: expected a colour, not a truth",
		`png 5 5 (crop distance disc)`:             "image.select: expected a truth, not a number",
		`png 5 5 (fn x y => x <+> disc x y)`:       "image.<+>: expected a number, not a truth",
		`png 5 5 (scale 0 disc)`:                   "image.scale: expected a factor that is not zero, not 0",
		`png 5 5 (smooth 0 1 (solid (rgb 1 1 1)))`: "image.smooth: expected from 1 to 16 samples a side, not 0",
	} {
		refuses(t, want, imageHeader+client)
	}
	traps(t, "the picture has 25 pixels", imageHeader+"draw 5 5 disc <<new int[24]>>")
}
