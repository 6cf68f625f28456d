package randprog

import (
	"fmt"
	"strings"

	"github.com/jrlink/jrlink/internal/types"
)

// expression returns an expression of exactly type t and about a given depth, which
// fits as any operand.
func (g *generator) expression(t types.Type, depth int) string {
	g.spend(1)
	if depth <= 0 {
		return g.leaf(t)
	}
	depth--
	switch roll := g.IntN(100); {
	case roll < 8:
		return g.leaf(t)
	case roll < 20:
		if element, ok := g.element(t, depth); ok {
			return element
		}
	case roll < 32:
		if effect, ok := g.effect(t, depth); ok {
			return "(" + effect + ")"
		}
	case roll < 41:
		if m, ok := pickIf(g, g.methods, func(m method) bool { return m.result == t && g.affords(m.cost) }); ok {
			return g.call(m, depth)
		}
	case roll < 47:
		a, b := t, t
		if t.IsNumeric() && t > types.Int {
			a, b = g.operandTypes(t)
		}
		return fmt.Sprintf("(%s ? %s : %s)", g.expression(types.Boolean, depth), g.expression(a, depth), g.expression(b, depth))
	case roll < 49 && depth > 0 && g.nesting < maxNesting:
		return g.switchExpression(t, depth-1)
	}
	switch {
	case t.IsArray():
		return g.newArray(t, depth)
	case t == types.String:
		return g.concatenation(depth)
	case t == types.Boolean:
		return g.test(depth)
	case t < types.Int || g.oneIn(6):
		return fmt.Sprintf("((%v) %s)", t, g.expression(g.numeric(), depth+g.IntN(2)))
	case g.oneIn(8):
		return g.libraryCall(t, depth)
	}
	return g.arithmetic(t, depth)
}

// convertible returns an expression that can be assigned to a variable of type t.
func (g *generator) convertible(t types.Type, depth int) string {
	if from := g.scalar(); from.WidensTo(t) && g.oneIn(2) {
		t = from
	}
	return g.expression(t, depth)
}

func (g *generator) numeric() types.Type {
	t, _ := pickIf(g, g.scalars, types.Type.IsNumeric)
	return t
}

func (g *generator) leaf(t types.Type) string {
	if g.oneIn(3) {
		if e, ok := pickIf(g, g.elements, func(v variable) bool { return v.typ == t }); ok {
			return e.name
		}
	}
	if v, ok := pickIf(g, g.variables, func(v variable) bool { return v.typ == t }); ok && (t.IsArray() || !g.oneIn(4)) {
		return v.name
	}
	if t.IsArray() {
		return g.newArray(t, 0)
	}
	if v, ok := pickIf(g, g.variables, func(v variable) bool { return v.typ.IsNumeric() }); ok && t.IsNumeric() && g.oneIn(4) {
		return fmt.Sprintf("((%v) %s)", t, v.name)
	}
	return g.literal(t)
}

// element returns an element of type t of some array, if there is such an array.
func (g *generator) element(t types.Type, depth int) (string, bool) {
	if e, ok := pickIf(g, g.elements, func(v variable) bool { return v.typ == t }); ok && !g.oneIn(4) {
		return e.name, true
	}
	v, ok := pickIf(g, g.variables, func(v variable) bool { return v.typ.Base() == t.Base() && v.typ > t })
	if !ok {
		return "", false
	}
	if depth > 0 && g.oneIn(6) {
		v.name = "(" + g.expression(v.typ, depth) + ")"
	}
	for ; v.typ != t; v.typ = v.typ.Elem() {
		v.name += "[" + g.index(depth) + "]"
	}
	return v.name, true
}

// index returns an index below minLength, unless it dares.
func (g *generator) index(depth int) string {
	if g.oneIn(3) {
		return fmt.Sprint(g.IntN(minLength))
	}
	e := g.expression(pick(g, types.Int, types.Int, types.Int, types.Byte, types.Char), depth)
	if g.dares(30) {
		return e + pick(g, "", " % 8", " & 15", " >> 29")
	}
	return fmt.Sprintf(pick(g, "%s & 7", "%s & 7", "%s >>> 29", "%s %% 4 + 3", "(%s & 3) + 4", "Math.abs(%s %% 8)"), e)
}

func (g *generator) newArray(t types.Type, depth int) string {
	g.spend(maxLength * t.Dims() * t.Dims())
	if t.Base() == types.String || t.Dims() == 1 && !g.oneIn(3) {
		elements := make([]string, g.between(minLength, maxLength))
		for i := range elements {
			elements[i] = g.expression(t.Elem(), min(depth, g.IntN(4)/3))
		}
		return fmt.Sprintf("new %v {%s}", t, strings.Join(elements, ", "))
	}
	text := "new " + t.Base().String()
	for range t.Dims() {
		if g.dares(15) {
			text += fmt.Sprintf("[%s %% 12]", g.expression(types.Int, depth))
		} else {
			text += fmt.Sprintf("[%d + (%s & %d)]", minLength, g.expression(types.Int, depth), maxLength-minLength)
		}
	}
	return text
}

// place returns something of type t that can be assigned, if there is any.
func (g *generator) place(t types.Type, depth int) (string, bool) {
	if g.oneIn(3) || len(g.elements) > 0 && g.oneIn(2) {
		if element, ok := g.element(t, depth); ok {
			return element, true
		}
	}
	v, ok := pickIf(g, g.variables, func(v variable) bool { return v.typ == t && !v.readOnly })
	return v.name, ok
}

// effect returns an assignment, increment or decrement of type t, without parentheses.
func (g *generator) effect(t types.Type, depth int) (string, bool) {
	place, ok := g.place(t, depth)
	switch {
	case !ok:
		return "", false
	case t.IsReference() || g.oneIn(3):
		return place + " = " + g.convertible(t, depth), true
	case t == types.Boolean:
		return place + pick(g, " &= ", " |= ", " ^= ") + g.expression(t, depth), true
	case g.oneIn(4):
		return fmt.Sprintf(pick(g, "%s++", "%s--", "++%s", "--%s"), place), true
	}
	right := t
	if g.oneIn(2) {
		right = g.numeric()
	}
	op := g.operator(types.Promote(t, right))
	return fmt.Sprintf("%s %s= %s", place, op, g.rightOperand(op, right, depth)), true
}

// operandTypes returns two types that are promoted to t.
func (g *generator) operandTypes(t types.Type) (a, b types.Type) {
	other := g.numeric()
	switch {
	case other > t || g.oneIn(2):
		return t, t
	case t == types.Int && g.oneIn(3):
		return other, pick(g, types.Byte, types.Short, types.Char)
	case g.oneIn(2):
		return other, t
	}
	return t, other
}

func (g *generator) operator(t types.Type) string {
	if t.IsFloating() {
		return pick(g, "+", "+", "-", "-", "*", "*", "/", "/", "%")
	}
	return pick(g, "+", "+", "+", "-", "-", "*", "*", "/", "%", "&", "|", "^", "^", "<<", ">>", ">>>")
}

// rightOperand returns an operand that op does not trap on, and that is promoted as t is.
func (g *generator) rightOperand(op string, t types.Type, depth int) string {
	if op != "/" && op != "%" || t.IsFloating() || g.dares(15) {
		return g.expression(t, depth)
	}
	if divisor := g.integer(t.Promoted().Size() * 8); divisor != 0 && !g.oneIn(3) {
		if t == types.Long {
			return signed(fmt.Sprint(divisor, "L"))
		}
		return signed(fmt.Sprint(divisor))
	}
	return "(" + g.expression(t, depth) + " | 1)"
}

// arithmetic returns an operation of type t, which is int or wider.
func (g *generator) arithmetic(t types.Type, depth int) string {
	a, b := g.operandTypes(t)
	switch op := g.operator(t); {
	case g.oneIn(10) && t.IsIntegral():
		return "(" + pick(g, "-", "~", "+") + g.expression(max(a, b), depth) + ")"
	case g.oneIn(12):
		return "(-" + g.expression(t, depth) + ")"
	case g.oneIn(10):
		return g.chain(t)
	case g.oneIn(10):
		return g.reassigned(t, depth)
	case op[0] == '<' || op[0] == '>':
		return fmt.Sprintf("(%s %s %s)", g.expression(max(a, b), depth), op, g.expression(pick(g, integrals...), depth))
	default:
		return fmt.Sprintf("(%s %s %s)", g.expression(a, depth), op, g.rightOperand(op, b, depth))
	}
}

// chain returns operators that only precedence groups.
func (g *generator) chain(t types.Type) string {
	text := g.expression(t, 0)
	for range g.between(2, 4) {
		op := g.operator(t)
		text += " " + op + " " + g.rightOperand(op, t, 0)
	}
	return "(" + text + ")"
}

// reassigned returns an operation whose right operand changes the variable on its left.
func (g *generator) reassigned(t types.Type, depth int) string {
	v, ok := pickIf(g, g.variables, func(v variable) bool { return v.typ == t && !v.readOnly })
	if !ok {
		return g.leaf(t)
	}
	change := v.name + "++"
	if !g.oneIn(3) {
		change = "(" + v.name + pick(g, " = ", " += ", " *= ") + g.expression(t, depth) + ")"
	}
	return fmt.Sprintf("(%s %s %s - %[1]s)", v.name, pick(g, "+", "-", "*", "+=", "-="), change)
}

// deep returns an expression that keeps many values pending, more than there are registers.
func (g *generator) deep(t types.Type) string {
	text := g.expression(t, 2)
	for range g.between(6, 20) {
		pending := fmt.Sprintf("(%s + %s)", g.expression(t, g.IntN(4)/3), g.expression(t, 0))
		text = fmt.Sprintf("(%s %s %s)", pending, pick(g, "+", "-", "-", "*"), text)
	}
	return text
}

func (g *generator) libraryCall(t types.Type, depth int) string {
	switch roll := g.IntN(7); {
	case roll == 0 && t == types.Int:
		return "(" + g.expression(pick(g, g.arrays...), 0) + ").length"
	case roll == 1 && t == types.Int:
		return g.expression(types.String, depth) + pick(g, ".length()", ".hashCode()", `.compareTo("ab")`)
	case roll == 2 && t == types.Int:
		return fmt.Sprintf(`(+(%s + "abcdefgh").charAt(%s))`, g.expression(types.String, depth), g.index(depth))
	case roll < 3 && t == types.Double:
		return fmt.Sprintf("Math.%s(%s)", pick(g, "sqrt", "floor", "ceil"), g.expression(t, depth))
	case roll < 5:
		return fmt.Sprintf("Math.%s(%s, %s)", pick(g, "min", "max"), g.expression(t, depth), g.expression(t, depth))
	}
	return "Math.abs(" + g.expression(t, depth) + ")"
}

// test returns a boolean operation.
func (g *generator) test(depth int) string {
	switch roll := g.IntN(20); {
	case roll < 2:
		return "(!" + g.expression(types.Boolean, depth+1) + ")"
	case roll < 7 && depth > 0:
		op := pick(g, "&&", "&&", "&&", "||", "||", "||", "&", "|", "^", "==", "!=")
		return fmt.Sprintf("(%s %s %s)", g.expression(types.Boolean, depth), op, g.expression(types.Boolean, depth))
	case roll == 7:
		return fmt.Sprintf("%s.equals(%s)", g.expression(types.String, depth), g.expression(types.String, depth))
	case roll == 8:
		t := pick(g, g.arrays...)
		return fmt.Sprintf("(%s %s %s)", g.leaf(t), pick(g, "==", "!="), pick(g, g.leaf(t), "null"))
	case roll == 9:
		return fmt.Sprintf("((%s & %d) %s 0)", g.expression(pick(g, integrals...), depth), 1<<g.IntN(4), pick(g, "==", "!="))
	}
	a, b := g.operandTypes(g.numeric().Promoted())
	return fmt.Sprintf("(%s %s %s)", g.expression(a, depth), pick(g, "<", "<=", ">", ">=", "==", "!="), g.expression(b, depth))
}

func (g *generator) concatenation(depth int) string {
	parts := []string{g.expression(types.String, depth), g.printable(depth)}
	if g.oneIn(2) {
		parts[0], parts[1] = parts[1], parts[0]
	}
	for g.oneIn(3) {
		parts = append(parts, g.printable(depth))
	}
	return "cut(" + strings.Join(parts, " + ") + ")"
}

// printable returns an operand of a concatenation: no floating value, and no char but a letter.
func (g *generator) printable(depth int) string {
	g.spend(20)
	if t := g.scalar(); !t.IsFloating() && t != types.Char {
		return g.expression(t, depth)
	}
	return fmt.Sprintf("(char) ('a' + (%s & 15))", g.expression(types.Int, depth))
}

func (g *generator) call(m method, depth int) string {
	g.spend(m.cost)
	if !m.recursive || g.oneIn(2) {
		return g.callWith(m, fmt.Sprint(g.between(1, maxDepth)), depth)
	}
	return g.callWith(m, g.expression(types.Int, depth)+" & 3", depth)
}

// callWith returns a call that, if m is recursive, has a given first argument.
func (g *generator) callWith(m method, recursions string, depth int) string {
	var arguments []string
	if m.recursive {
		arguments = append(arguments, recursions)
	}
	for _, t := range m.params {
		if len(m.params) > 4 && !g.oneIn(5) {
			arguments = append(arguments, g.convertible(t, 0))
		} else {
			arguments = append(arguments, g.convertible(t, depth))
		}
	}
	return m.name + "(" + strings.Join(arguments, ", ") + ")"
}
