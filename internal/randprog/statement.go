package randprog

import (
	"fmt"
	"strings"

	"github.com/jrlink/jrlink/internal/types"
)

// maxNesting is the depth of braces from which on only simple statements are written.
const maxNesting = 6

func (g *generator) statements(count int) {
	for range count {
		g.statement()
	}
}

func (g *generator) statement() {
	// Compound statements get rarer with depth, which keeps programs short.
	if g.nesting < maxNesting && g.IntN(g.nesting*g.nesting) < 2 {
		g.compoundStatement()
		return
	}
	switch roll := g.IntN(20); {
	case roll < 3:
		g.declaration()
	case roll < 6 && len(g.jumps) > 0:
		g.line("if (%s) %s;", g.test(1), pick(g, g.jumps...))
	case roll == 6:
		g.exit()
	case roll == 7:
		g.shuffle()
	case roll == 8:
		t := g.scalar()
		g.observe([]variable{g.declare(t, g.expression(t, 4), false)})
	case roll == 9:
		g.reload()
	default:
		g.assignStatement()
	}
}

func (g *generator) compoundStatement() {
	switch roll := g.IntN(20); {
	case roll < 10 && g.affords(20*maxLength):
		g.loop()
	case roll < 13:
		g.switchStatement()
	case roll == 13:
		label := g.fresh("block")
		g.braces(label+":", func() {
			g.jumps = append(g.jumps, "break "+label)
			g.body()
		})
	case roll < 16:
		g.guardedElement()
	default:
		g.braces("if ("+g.expression(types.Boolean, 3)+")", g.body)
		if g.oneIn(4) {
			g.braces("else if ("+g.test(1)+")", g.body)
		}
		if g.oneIn(2) {
			g.braces("else", g.body)
		}
	}
}

// body writes the statements of a block, and uses the locals that they declare.
func (g *generator) body() {
	first := len(g.variables)
	g.statements(g.between(1, 3))
	g.observe(g.variables[first:])
}

func (g *generator) declaration() {
	t := g.anyType()
	switch roll := g.IntN(12); {
	case roll == 0 && t.IsNumeric():
		g.declare(t.Promoted(), g.deep(t.Promoted()), false)
	case roll == 1:
		v := variable{name: g.fresh("v"), typ: t}
		g.line("%v %s;", t, v.name)
		g.line("if (%s) %s = %s; else %[2]s = %[4]s;", g.test(1), v.name, g.convertible(t, 1), g.convertible(t, 1))
		g.variables = append(g.variables, v)
	case t.IsArray():
		g.declare(t, g.expression(t, g.IntN(2)), false)
	default:
		g.declare(t, g.expression(t, g.between(0, 3)), roll == 2)
	}
}

// declare declares a local whose value has exactly type t.
func (g *generator) declare(t types.Type, value string, final bool) variable {
	v := variable{name: g.fresh("v"), typ: t, readOnly: final}
	written := t.String()
	if g.oneIn(10) {
		written = "var"
	}
	if final {
		written = "final " + written
	}
	g.line("%s %s = %s;", written, v.name, value)
	g.variables = append(g.variables, v)
	return v
}

func (g *generator) assignStatement() {
	t := g.anyType()
	if e, ok := pickIf(g, g.elements, func(variable) bool { return g.oneIn(2) }); ok {
		t = e.typ
	}
	if v, ok := pickIf(g, g.variables, func(v variable) bool { return v.typ == t && !v.readOnly }); ok && t == types.String {
		g.line("%s += %s; %[1]s = cut(%[1]s);", v.name, g.printable(2))
	} else if effect, ok := g.effect(t, g.between(1, 3)); ok && !g.oneIn(8) {
		g.line("%s;", effect)
	} else {
		g.line("hash = %s + hash * 31;", g.expression(pick(g, integrals...), 3))
	}
}

// exit writes a conditional return or, if it dares, a trap.
func (g *generator) exit() {
	switch {
	case g.dares(4):
		g.line(`if (%s) throw new %sException("%s");`, g.test(1), pick(g, "IllegalState", "IllegalArgument", "Runtime"), g.fresh("t"))
	case g.dares(3):
		if place, ok := g.place(pick(g, g.arrays...), 0); ok {
			g.line("if (%s) %s = null;", g.test(1), place)
		}
	case !g.mayReturn:
		g.assignStatement()
	case g.result == types.Void:
		g.line("if (%s) return;", g.test(1))
	default:
		g.line("if (%s) return %s;", g.test(1), g.convertible(g.result, 2))
	}
}

// shuffle rotates the values of some places, which in a loop needs parallel moves.
func (g *generator) shuffle() {
	t := g.anyType()
	last, ok := g.place(t, 0)
	if !ok {
		return
	}
	held := g.declare(t, last, false)
	var moves strings.Builder
	for range g.between(1, 3) {
		if next, ok := g.place(t, 0); ok {
			fmt.Fprintf(&moves, "%s = %s; ", last, next)
			last = next
		}
	}
	g.line("%s%s = %s;", moves.String(), last, held.name)
}

// reload reads an element before and after a statement that may change it under another name.
func (g *generator) reload() {
	t, _ := pickIf(g, g.arrays, func(t types.Type) bool { return t.Dims() == 1 })
	array, index := g.declare(t, g.expression(t, g.IntN(2)), true), g.IntN(minLength)
	element := fmt.Sprintf("%s[%d]", array.name, index)
	before := g.declare(t.Elem(), element, false)
	if g.oneIn(3) {
		g.assignStatement()
	} else {
		g.line("(%s)[%s] = %s;", g.leaf(t), pick(g, fmt.Sprint(index), g.index(0)), g.expression(t.Elem(), 2))
	}
	g.observe([]variable{before, g.declare(t.Elem(), element, false)})
}

// guardedElement uses an element under a test of its index. The daring tests are off
// by one, or overflow.
func (g *generator) guardedElement() {
	t := pick(g, g.arrays...)
	array := g.declare(t, g.leaf(t), true)
	index := g.declare(types.Int, pick(g, g.expression(types.Int, 1), g.expression(types.Int, 1)+" % 13", "Integer.MAX_VALUE - ("+g.leaf(types.Int)+" & 1)"), true)
	guard := pick(g, indexGuards...)
	if g.dares(3) {
		guard = pick(g, faultyIndexGuards...)
	}
	g.braces("if ("+expand(guard[0], array.name, index.name)+")", func() {
		g.knowElement(array, expand(guard[1], array.name, index.name))
		g.body()
	})
}

// Each guard is a test of an array @ and an int #, and the index that it protects.
var (
	indexGuards = [][2]string{
		{"# >= 0 && # < @.length", "#"},
		{"# > 0 && # <= @.length", "# - 1"},
		{"# >= -1 && # < @.length - 1", "# + 1"},
		{"!(# < 0 || @.length <= #)", "@.length - 1 - #"},
		{"# + 1 > 0 && # + 1 < @.length", "#"},
	}
	faultyIndexGuards = [][2]string{
		{"# >= 0 && # <= @.length", "#"},
		{"# >= 0 && # + 1 < @.length", "#"},
		{"# >= 0 && # * 2 < @.length", "# * 2"},
		{"# < @.length", "#"},
	}
)

// knowElement records that an element exists in this scope, and makes the output depend on it.
func (g *generator) knowElement(array variable, index string) {
	element := variable{name: array.name + "[" + index + "]", typ: array.typ.Elem()}
	g.elements = append(g.elements, element)
	if element.typ.IsArray() {
		g.elements = append(g.elements, variable{name: fmt.Sprintf("%s[%d]", element.name, g.IntN(minLength)), typ: element.typ.Elem()})
	} else if !g.oneIn(3) {
		g.line("hash += %s;", asInteger(element))
	}
}
