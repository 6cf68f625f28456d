// Package randprog generates random Java programs, and asks the JDK what they print, so
// that every tier and target can be judged by it. It knows nothing of our compiler.
//
// A program is valid and ends soon by construction:
//   - every statement can complete normally, so none is unreachable;
//   - every expression has exactly the type that was asked for;
//   - every array has minLength to maxLength elements, none null, and strings are cut short;
//   - a loop is bounded by a counter that its body cannot assign, and a method calls only
//     earlier ones, or itself with a smaller depth;
//   - the estimated work is kept within a budget.
//
// A few programs leave out some guards, and so may end in a trap.
package randprog

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/jrlink/jrlink/internal/types"
)

const (
	minLength = 8
	maxLength = 11
	maxDepth  = 6 // of recursion

	methodBudget = 3_000 // operations in one call
	mainBudget   = 60_000
)

type variable struct {
	name     string
	typ      types.Type
	readOnly bool
}

type method struct {
	name      string
	result    types.Type
	params    []types.Type
	recursive bool // an int depth comes before params
	cost      int
}

// scope is what a block inherits, and what is restored at its end.
type scope struct {
	variables []variable
	elements  []variable // array elements, such as a[i + 1], that are known to exist
	jumps     []string   // the break and continue statements that are legal
	mayReturn bool
	weight    int // how often this code may run in one call
	nesting   int
}

type generator struct {
	*rand.Rand
	scope
	out     *strings.Builder
	names   int
	scalars []types.Type // to draw from; a program's favourites are there many times
	arrays  []types.Type
	methods []method
	risky   bool

	// Of the current method.
	result       types.Type
	inMain       bool
	cost, budget int
}

// Generate returns the program of a seed: a class Main that reads no input.
func Generate(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), out: &strings.Builder{}, scope: scope{weight: 1}}
	g.risky = g.oneIn(5)
	g.chooseTypes()
	g.line("// Seed %d.", seed)
	g.braces("class Main", func() {
		g.line("static long hash;")
		g.line("static String cut(String s) { return s.length() > 20 ? s.substring(s.length() - 12) : s; }")
		g.fields()
		for range g.between(1, 3) {
			g.smallMethod()
		}
		for range g.between(2, 3) {
			g.method()
		}
		g.main()
	})
	return g.out.String()
}

var (
	integrals = []types.Type{types.Byte, types.Short, types.Char, types.Int, types.Long}
	numerics  = append(integrals[:len(integrals):len(integrals)], types.Float, types.Double)
)

// chooseTypes biases the program to a few types, so that their values meet often.
func (g *generator) chooseTypes() {
	g.scalars = append([]types.Type{types.Boolean, types.String, types.Int, types.Int, types.Int, types.Long}, numerics...)
	for range 2 {
		favourite := pick(g, g.scalars...)
		g.scalars = append(g.scalars, favourite, favourite, favourite)
	}
	row := pick(g, numerics...).Array()
	g.arrays = []types.Type{types.Int.Array(), g.scalar().Array(), row, row.Array()}
}

func (g *generator) fields() {
	for range g.between(3, 6) {
		v := variable{name: g.fresh("s"), typ: g.scalar(), readOnly: g.oneIn(5)}
		g.field(v, g.expression(v.typ, 1))
	}
	for _, t := range g.arrays {
		g.field(variable{name: g.fresh("s"), typ: t, readOnly: g.oneIn(3)}, g.newArray(t, 0))
	}
}

func (g *generator) field(v variable, value string) {
	modifiers := "static"
	if v.readOnly {
		modifiers += " final"
	}
	g.line("%s %v %s = %s;", modifiers, v.typ, v.name, value)
	g.variables = append(g.variables, v)
}

// define writes a method with so many random parameters, and makes it available to later ones.
func (g *generator) define(m method, params int, body func(m method)) {
	outer := g.scope
	g.result, g.mayReturn, g.cost, g.budget = m.result, true, 0, methodBudget
	var declared []string
	if m.recursive {
		declared = append(declared, "int depth")
		g.variables = append(g.variables, variable{"depth", types.Int, true})
		g.weight = maxDepth + 1
	}
	for range params {
		v := variable{name: g.fresh("p"), typ: g.anyType()}
		m.params, g.variables = append(m.params, v.typ), append(g.variables, v)
		declared = append(declared, fmt.Sprint(v.typ, " ", v.name))
	}
	g.braces(fmt.Sprintf("static %v %s(%s)", m.result, m.name, strings.Join(declared, ", ")), func() { body(m) })
	g.scope, m.cost = outer, g.cost
	g.methods = append(g.methods, m)
}

// smallMethod writes a method that an optimiser would inline.
func (g *generator) smallMethod() {
	g.define(method{name: g.fresh("f"), result: g.scalar()}, g.between(0, 3), func(m method) {
		if g.oneIn(2) {
			g.assignStatement()
		}
		g.line("return %s;", g.convertible(m.result, 2))
	})
}

func (g *generator) method() {
	m := method{name: g.fresh("m"), result: g.anyType(), recursive: g.oneIn(3)}
	if !m.recursive && g.oneIn(5) {
		m.result = types.Void
	}
	params := g.between(1, 4)
	if g.oneIn(3) {
		params = g.between(7, 20)
	}
	first := len(g.variables)
	g.define(m, params, func(m method) {
		if m.recursive {
			g.line("if (depth <= 0) return %s;", g.convertible(m.result, 1))
		}
		g.statements(g.between(2, 4))
		g.observe(g.variables[first:])
		switch {
		case m.recursive:
			g.recurse(m)
		case m.result != types.Void:
			g.line("return %s;", g.convertible(m.result, 3))
		}
	})
}

// recurse ends a method with a call of itself, which is often a tail call.
func (g *generator) recurse(m method) {
	call := g.callWith(m, "depth - 1", 1)
	if m.result.IsNumeric() && g.oneIn(2) {
		call = fmt.Sprintf("(%v) (%s %s %s)", m.result, g.expression(m.result, 1), pick(g, "+", "-", "*"), call)
	}
	g.line("return %s;", call)
}

func (g *generator) main() {
	g.inMain, g.cost, g.budget = true, 0, mainBudget
	g.braces("public static void main(String[] args)", func() {
		for range pick(g, 3, 4, 6, 18) {
			g.declaration()
		}
		for _, m := range g.methods {
			g.statements(g.between(1, 2))
			if call := g.call(m, 2); m.result == types.Void {
				g.line("%s;", call)
			} else {
				g.observe([]variable{g.declare(m.result, call, false)})
			}
			g.print(variable{name: "hash", typ: types.Long})
		}
		g.observe(g.variables)
		g.print(variable{name: "hash", typ: types.Long})
	})
}

// observe makes the output depend on some variables. Code that runs once prints them,
// which shows where a fault is; other code adds them to the hash.
func (g *generator) observe(variables []variable) {
	var scalars []variable
	for _, v := range variables {
		if v.typ.IsArray() {
			g.hashArray(v)
		} else {
			scalars = append(scalars, v)
		}
	}
	for ; len(scalars) > 0; scalars = scalars[min(4, len(scalars)):] {
		some := scalars[:min(4, len(scalars))]
		if g.inMain && g.weight == 1 {
			g.print(some...)
			continue
		}
		sum := "hash"
		for _, v := range some {
			sum = fmt.Sprintf("(%s * 31 + %s)", sum, asInteger(v))
		}
		g.line("hash = %s;", sum)
		g.spend(len(some))
	}
}

func (g *generator) hashArray(v variable) {
	loops, work := "", 1
	for v.typ.IsArray() {
		element := variable{name: g.fresh("e"), typ: v.typ.Elem()}
		loops += fmt.Sprintf("for (%v %s : %s) ", element.typ, element.name, v.name)
		v, work = element, work*maxLength
	}
	g.line("%shash = hash * 31 + %s;", loops, asInteger(v))
	g.spend(work)
}

// print shows floating values as their bits: JDK 17 does not always print the shortest digits.
func (g *generator) print(variables ...variable) {
	var parts []string
	for _, v := range variables {
		value := v.name
		if v.typ.IsFloating() || v.typ == types.Char {
			value = asInteger(v)
		}
		parts = append(parts, fmt.Sprintf(`" %s=" + %s`, v.name, value))
	}
	g.line("System.out.println(%s);", strings.Join(parts, " + "))
}

func asInteger(v variable) string {
	switch v.typ {
	case types.Boolean:
		return "(" + v.name + " ? 1 : 0)"
	case types.Char:
		return "(int) " + v.name
	case types.Float:
		return "Float.floatToIntBits(" + v.name + ")"
	case types.Double:
		return "Double.doubleToLongBits(" + v.name + ")"
	case types.String:
		return v.name + ".hashCode()"
	}
	return v.name
}

func (g *generator) line(format string, args ...any) {
	g.out.WriteString(strings.Repeat("  ", g.nesting))
	fmt.Fprintf(g.out, format, args...)
	g.out.WriteByte('\n')
}

// braces writes a heading and a body in braces, which is a scope.
func (g *generator) braces(heading string, body func()) {
	g.line("%s", strings.TrimSpace(heading+" {"))
	g.scoped(func() {
		g.nesting++
		body()
	})
	g.line("}")
}

func (g *generator) scoped(body func()) {
	outer := g.scope
	body()
	g.scope = outer
}

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) spend(work int)        { g.cost += work * g.weight }
func (g *generator) affords(work int) bool { return g.cost+work*g.weight <= g.budget }

// dares reports whether to leave out a guard against a trap.
func (g *generator) dares(odds int) bool { return g.risky && g.oneIn(odds) }

func (g *generator) oneIn(n int) bool          { return g.IntN(n) == 0 }
func (g *generator) between(low, high int) int { return low + g.IntN(high-low+1) }
func (g *generator) scalar() types.Type        { return pick(g, g.scalars...) }

func (g *generator) anyType() types.Type {
	if g.oneIn(4) {
		return pick(g, g.arrays...)
	}
	return g.scalar()
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// pickIf picks one of the choices that fit, if any does. It leans to the later ones,
// which among variables are the innermost.
func pickIf[T any](g *generator, choices []T, fits func(T) bool) (choice T, ok bool) {
	var fitting []T
	for _, c := range choices {
		if fits(c) {
			fitting = append(fitting, c)
		}
	}
	if len(fitting) == 0 {
		return choice, false
	}
	return fitting[max(g.IntN(len(fitting)), g.IntN(len(fitting)))], true
}
