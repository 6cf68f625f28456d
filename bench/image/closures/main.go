// Command closures draws the pictures of ../client.jr, with each image a Go function of a point.
//
// usage: closures PICTURE FRAMES
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"strconv"
)

type (
	image[T any] func(x, y float64) T
	colour       struct{ r, g, b, a float64 } // premultiplied
)

func solid(r, g, b, a float64) image[colour] {
	c := colour{r * a, g * a, b * a, a}
	return func(_, _ float64) colour { return c }
}

func translate[T any](dx, dy float64, f image[T]) image[T] {
	return func(x, y float64) T { return f(x-dx, y-dy) }
}

func scale[T any](factor float64, f image[T]) image[T] {
	k := 1 / factor
	return func(x, y float64) T { return f(x*k, y*k) }
}

func rotate[T any](angle float64, f image[T]) image[T] {
	s, c := math.Sincos(angle)
	return func(x, y float64) T { return f(x*c+y*s, y*c-x*s) }
}

func swirl[T any](angle float64, f image[T]) image[T] {
	return func(x, y float64) T {
		s, c := math.Sincos(distance(x, y) * angle)
		return f(x*c+y*s, y*c-x*s)
	}
}

func tile[T any](f image[T]) image[T] {
	return func(x, y float64) T { return f(x-2*math.Floor(x*0.5+0.5), y-2*math.Floor(y*0.5+0.5)) }
}

func across[T any](f image[T]) image[T] { return func(x, y float64) T { return f(y, x) } }

func choose(region image[bool], a, b image[colour]) image[colour] {
	return func(x, y float64) colour {
		if region(x, y) {
			return a(x, y)
		}
		return b(x, y)
	}
}

func crop(region image[bool], f image[colour]) image[colour] {
	return choose(region, f, solid(0, 0, 0, 0))
}

func blend(weight image[float64], a, b image[colour]) image[colour] {
	return func(x, y float64) colour {
		t, p, q := weight(x, y), a(x, y), b(x, y)
		return colour{p.r + (q.r-p.r)*t, p.g + (q.g-p.g)*t, p.b + (q.b-p.b)*t, p.a + (q.a-p.a)*t}
	}
}

func over(top, bottom image[colour]) image[colour] {
	return func(x, y float64) colour {
		p, q := top(x, y), bottom(x, y)
		t := 1 - p.a
		return colour{p.r + q.r*t, p.g + q.g*t, p.b + q.b*t, p.a + q.a*t}
	}
}

func xor(a, b image[bool]) image[bool] { return func(x, y float64) bool { return a(x, y) != b(x, y) } }

func distance(x, y float64) float64 { return math.Sqrt(x*x + y*y) }
func fade(x, y float64) float64     { return min(1, distance(x, y)) }
func disc(x, y float64) bool        { return x*x+y*y < 1 }
func checker(x, y float64) bool     { return int(math.Floor(x)+math.Floor(y))&1 == 1 }
func rings(x, y float64) bool       { return int(distance(x, y))&1 == 0 }

func picture(name string, time float64) image[colour] {
	red, blue, white := solid(0.92, 0.2, 0.12, 1), solid(0.12, 0.2, 0.72, 1), solid(1, 1, 1, 1)
	wave := func(x, _ float64) float64 { return 0.5 + 0.5*math.Sin(x+time) }
	switch name {
	case "swirl":
		return choose(swirl(time, scale(0.2, checker)), blend(fade, white, red), blue)
	case "moire":
		return choose(xor(translate(time, 0, scale(0.07, rings)), translate(-0.3, 0, scale(0.07, rings))), red, white)
	case "plaid":
		return blend(scale(0.1, wave), blend(across(scale(0.13, wave)), red, white), blend(across(scale(0.05, wave)), blue, red))
	}
	return over(scale(0.15, tile(crop(scale(0.8, disc), solid(1, 0.8, 0, 0.6)))),
		over(translate(time, 0.2, scale(0.6, crop(disc, blend(fade, white, blue)))),
			choose(rotate(time, scale(0.3, checker)), red, white)))
}

func level(c float64) uint32 { return uint32(max(0, min(255, int(c*255+0.5)))) }

const side = 512

func draw(f image[colour], pixels []uint32) {
	for row := range side {
		y := ((side-1)/2.0 - float64(row)) * (2.0 / side)
		for column := range side {
			c := f((float64(column)-(side-1)/2.0)*(2.0/side), y)
			if c.a > 0 && c.a < 1 {
				c = colour{c.r / c.a, c.g / c.a, c.b / c.a, c.a}
			}
			pixels[row*side+column] = level(c.a)<<24 | level(c.r)<<16 | level(c.g)<<8 | level(c.b)
		}
	}
}

func main() {
	frames, err := strconv.Atoi(os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	pixels := make([]uint32, side*side)
	var red, green, blue, count uint64
	for frame := frames; frame > 0; frame-- {
		draw(picture(os.Args[1], float64(frame)*0.1+0.05), pixels)
		for i := 0; i < len(pixels); i += 61 {
			p := uint64(pixels[i])
			red, green, blue, count = red+p>>16&255, green+p>>8&255, blue+p&255, count+1
		}
	}
	fmt.Println(10*red/count, 10*green/count, 10*blue/count)
}
