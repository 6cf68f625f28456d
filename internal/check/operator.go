package check

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func (e *Env) unary(t term) tree.Expr {
	op := code.Operator(t.Sub)
	if op >= code.PreIncrement {
		return e.step(t)
	}
	x := e.operand(t, 0)
	of := typeOf(x)
	if op == code.Not && of != types.Boolean || op == code.Complement && !of.IsIntegral() || op <= code.Negate && !of.IsNumeric() {
		return e.reject(t, []tree.Expr{x}, "bad operand type %s for unary operator %s", of, op)
	}
	result := of.Promoted()
	if op == code.Plus {
		return castTo(t, x, result)
	}
	x = convert(x, result, true)
	if c := asConstant(x); c != nil {
		bits, _ := tree.Operation(op, result).Eval(c.Bits, 0)
		return &tree.Const{Typed: typed(t, result), Bits: bits}
	}
	return &tree.Unary{Typed: typed(t, result), Op: op, X: x}
}

// operandTypes returns the types to which a binary operator converts operands of types
// a and b, or Invalid if it does not take them. Concatenation is left to the caller.
func operandTypes(op code.Operator, a, b types.Type) (left, right types.Type) {
	numeric, integral := a.IsNumeric() && b.IsNumeric(), a.IsIntegral() && b.IsIntegral()
	bitwise, equality := op >= code.And && op <= code.Xor, op == code.Eq || op == code.Ne
	switch {
	case op >= code.Shl && op <= code.Ushr:
		if integral {
			return a.Promoted(), types.Int
		}
	case a == types.Boolean && b == a:
		if bitwise || equality || op >= code.AndAlso {
			return a, b
		}
	case equality && a.IsReference() && b.IsReference():
		if a.WidensTo(b) || b.WidensTo(a) {
			return a, b
		}
	case bitwise && integral, !bitwise && op < code.AndAlso && numeric:
		return types.Promote(a, b), types.Promote(a, b)
	}
	return types.Invalid, types.Invalid
}

func (e *Env) badOperands(t term, op string, x, y tree.Expr) tree.Expr {
	return e.reject(t, []tree.Expr{x, y}, "bad operand types for operator %s: %s and %s", op, typeOf(x), typeOf(y))
}

func (e *Env) binary(t term) tree.Expr {
	op := code.Operator(t.Sub)
	x, y := e.unsettled(e.kid(t, 0)), e.unsettled(e.kid(t, 1))
	if op == code.Add && (typeOf(x) == types.String || typeOf(y) == types.String) {
		return e.concat(t, e.asText(x), e.asText(y))
	}
	x, y = e.settle(x), e.settle(y)
	left, right := operandTypes(op, typeOf(x), typeOf(y))
	if left == types.Invalid {
		return e.badOperands(t, op.String(), x, y)
	}
	x, y = convert(x, left, true), convert(y, right, true)
	result := left
	if op >= code.Eq {
		result = types.Boolean
	}
	if a, b := asConstant(x), asConstant(y); a != nil && b != nil {
		first, second := a.Bits, b.Bits
		if left == types.String && a.Text != b.Text {
			first, second = 0, 1
		}
		if bits, ok := tree.Operation(op, left).Eval(first, second); ok {
			return &tree.Const{Typed: typed(t, result), Bits: bits}
		}
	}
	return e.slabs.binaries.add(tree.Binary{Typed: typed(t, result), Op: op, X: x, Y: y})
}

// printable checks an operand of concatenation.
func (e *Env) printable(x tree.Expr) {
	if typeOf(x).IsArray() {
		e.errorf(x.Info().At, "using an array as a string is not supported, as Java would give its address: use Arrays.toString")
	}
}

// maxConstantString is the length of the longest constant string in a class file.
const maxConstantString = 65535

func (e *Env) concat(t term, x, y tree.Expr) tree.Expr {
	e.printable(x)
	e.printable(y)
	if a, b := asConstant(x), asConstant(y); a != nil && b != nil {
		first, second := a.AsText(), b.AsText()
		if length := first.Len() + second.Len(); length <= maxConstantString {
			e.charge(t.place(), length/32)
			return &tree.Const{Typed: typed(t, types.String), Text: first + second}
		} else if t.in.strict() {
			return e.reject(t, nil, "constant string too long")
		}
	}
	if chain, ok := x.(*tree.Concat); ok {
		chain.At, chain.Parts = t.place(), append(chain.Parts, y)
		return chain
	}
	return &tree.Concat{Typed: typed(t, types.String), Parts: []tree.Expr{x, y}}
}
