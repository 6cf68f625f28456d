package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/vm"
	"github.com/tetratelabs/wazero"

	"github.com/jrlink/jrlink/loader"
)

const x = 0.5

func expect(who string, got, want float64) {
	if got != want {
		check(fmt.Errorf("%s gave %v, not %v", who, got, want))
	}
}

// repeat makes work of calls of a function, each of which must give want.
func repeat(ctx context.Context, f func(context.Context, float64) (float64, error), want float64, took *float64) work {
	return work{100_000, func(count int) {
		for range count {
			if got, err := f(ctx, x); got != want {
				check(err)
				expect("the plugin", got, want)
			}
		}
	}, took}
}

// measureCalls times the loading and the calling of a polynomial.
func measureCalls(r *report) {
	ctx, random := context.Background(), rand.New(rand.NewPCG(1, 2))
	cancellable, cancel := context.WithCancel(ctx)
	defer cancel()
	l, engine := r.newLoader(), wazero.NewRuntimeWithConfig(ctx, wazero.NewRuntimeConfigCompiler())
	defer l.Close()
	defer engine.Close(ctx)
	poly, p := must(l.OpenBytes("poly.jr", []byte(component))), randomPolynomial(random)
	brief, looping := must(l.Load(ctx, poly, p)), must(l.Load(ctx, must(l.OpenBytes("loops.jr", []byte(loopComponent))), p))
	defer brief.Close()
	defer looping.Close()
	at, loop := must(loader.Func1[float64, float64](brief, "at")), must(loader.Func1[float64, float64](looping, "loop"))
	all := must(loader.Func2[[]float64, []float64, struct{}](looping, "all"))
	inWasm := must(engine.Instantiate(ctx, p.wasm())).ExportedFunction("at")
	type variables struct {
		X float64 `expr:"x"`
	}
	inExpr, machine := must(expr.Compile(p.expression(), expr.Env(&variables{}))), vm.VM{}
	want, xs, ys := p.at(x), slices.Repeat([]float64{x}, 1000), make([]float64, 1000)

	var cgo, least, short, long, watched, lending, reflective, wasm, interpreted, element, goElement, load, wasmLoad float64
	measure(5**runs, work{100_000, callC, &cgo},
		repeat(ctx, must(loader.Func1[float64, float64](looping, "same")), x, &least),
		repeat(ctx, at, want, &short), repeat(ctx, loop, x, &long), repeat(cancellable, loop, x, &watched),
		repeat(ctx, must(loader.Func[func(context.Context, float64) (float64, error)](brief, "at")), want, &reflective),
		work{100_000, func(count int) {
			for range count {
				must(all(ctx, xs[:0], ys))
			}
		}, &lending},
		work{50_000, func(count int) {
			for stack := make([]uint64, 1); count > 0; count-- {
				stack[0] = math.Float64bits(x)
				check(inWasm.CallWithStack(ctx, stack))
				expect("wazero", math.Float64frombits(stack[0]), want)
			}
		}, &wasm},
		work{10_000, func(count int) {
			for env := (&variables{x}); count > 0; count-- {
				expect("expr", must(machine.Run(inExpr, env)).(float64), want)
			}
		}, &interpreted},
		work{500 * len(xs), func(count int) {
			for clear(ys); count > 0; count -= len(xs) {
				must(all(ctx, xs, ys))
			}
			expect("the plugin", ys[len(ys)-1], want)
		}, &element},
		work{500 * len(xs), func(count int) {
			for ; count > 0; count -= len(xs) {
				for i, x := range xs {
					ys[i] = p.at(x)
				}
			}
		}, &goElement},
		// Each side has new coefficients every time, calls its function once, and frees it.
		work{100, func(count int) {
			for range count {
				p := randomPolynomial(random)
				plugin := must(l.Load(ctx, poly, p))
				expect("the plugin", must(must(loader.Func1[float64, float64](plugin, "at"))(ctx, x)), p.at(x))
				check(plugin.Close())
			}
		}, &load},
		work{100, func(count int) {
			for range count {
				p := randomPolynomial(random)
				module := must(engine.Instantiate(ctx, p.wasm()))
				expect("wazero", math.Float64frombits(must(module.ExportedFunction("at").Call(ctx, math.Float64bits(x)))[0]), p.at(x))
				check(module.Close(ctx))
			}
		}, &wasmLoad})

	const calling, bare = "Calling a polynomial of degree 10", "a bare cgo call"
	r.relative("Calling a method with no loop", least, bare, cgo, 0.5)
	r.relative(calling, short, bare, cgo, 0.5)
	r.relative(calling, short, "wazero", wasm, 0)
	r.relative(calling, short, "expr", interpreted, 0)
	r.relative(calling+" through `Func`", reflective, bare, cgo, 0)
	r.relative("Calling a method with a loop", long, bare, cgo, 2)
	r.relative("Calling it with a context that can end", watched, bare, cgo, 2)
	r.relative("Calling a method with a loop, lending two slices", lending, bare, cgo, 2)
	r.absolute("Allocations in those calls", testing.AllocsPerRun(100, func() {
		must(at(ctx, x))
		must(loop(cancellable, x))
		must(all(cancellable, xs, ys))
	}), "each")
	r.relative("Specialising and loading the polynomial", load, "wazero", wasmLoad, map[string]float64{"-O0": 2}[r.tier])
	r.absolute("Specialising pays, against expr, after", load/(interpreted-short), "calls")
	r.relative("The polynomial over an array, for each element", element, "Go's loop over the coefficients", goElement, 0)
	if element < goElement {
		r.absolute("Specialising pays, against that loop, after", load/(goElement-element), "elements")
	}
}
