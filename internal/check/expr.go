package check

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func typed(t term, result types.Type) tree.Typed { return tree.Typed{At: t.place(), Type: result} }

func bad(t term) tree.Expr { return &tree.Bad{Typed: typed(t, types.Invalid)} }

func typeOf(x tree.Expr) types.Type { return x.Info().Type }

func anyBad(operands ...tree.Expr) bool {
	for _, x := range operands {
		if typeOf(x) == types.Invalid {
			return true
		}
	}
	return false
}

// reject reports an error in t, and returns what stands for t from then on. It notes
// where each operand was written, if that was in another fragment.
func (e *Env) reject(t term, operands []tree.Expr, format string, args ...any) tree.Expr {
	if !anyBad(operands...) {
		noteOperands(e.errorf(t.place(), format, args...), t, operands)
	}
	return bad(t)
}

func noteOperands(err *diag.Error, t term, operands []tree.Expr) {
	const maxNotes = 8
	for _, x := range operands {
		if at := x.Info().At; at.Splice != &t.in.Splice && len(err.Notes) < maxNotes {
			err.Notef(at.Position(), "this fragment has type %s", typeOf(x))
		}
	}
}

// expr checks an expression, which may have no value.
func (e *Env) expr(t term) tree.Expr {
	e.descend(t)
	before := e.assignments
	e.combinators++
	x := e.combinator(t)
	x.Info().Assigns = e.assignments != before
	e.ascend()
	return x
}

// value checks an expression that must have a value.
func (e *Env) value(t term) tree.Expr {
	x := e.expr(t)
	if typeOf(x) == types.Void {
		return e.reject(t, nil, "a void method's result cannot be used as a value")
	}
	return x
}

// operand checks a kid of t that must have a value.
func (e *Env) operand(t term, i int) tree.Expr { return e.value(e.kid(t, i)) }

func (e *Env) combinator(t term) tree.Expr {
	switch t.Op {
	case code.Name, code.Binder, code.Bound, code.Captured, code.Select:
		return e.read(t, e.denotation(t, false))
	case code.Literal:
		return e.literal(t)
	case code.Index:
		return e.index(t)
	case code.Call:
		return e.call(t)
	case code.Unary:
		return e.unary(t)
	case code.Binary:
		return e.binary(t)
	case code.Assign:
		return e.assign(t)
	case code.Conditional:
		return e.conditional(t)
	case code.Cast:
		return e.cast(t)
	case code.NewArray:
		return e.newArray(t)
	case code.NewInit:
		return e.arrayOf(e.kid(t, 1), e.valueType(e.kid(t, 0)))
	case code.New:
		return e.newString(t)
	case code.SwitchExpr:
		return e.switchExpr(t)
	case code.ArrayInit:
		return e.reject(t, nil, "an array initialiser is not allowed here")
	}
	e.expected(t, "an expression")
	return bad(t)
}

func (e *Env) literal(t term) tree.Expr {
	c := &tree.Const{Typed: typed(t, types.Type(t.Sub)), Bits: t.Value}
	if c.Type == types.String {
		if c.Text = tree.TextOf(t.Text); c.Text.Len() > maxConstantString && t.in.strict() {
			return e.reject(t, nil, "constant string too long")
		}
	}
	return c
}

// condition checks an expression that must be a boolean.
func (e *Env) condition(t term) tree.Expr { return e.coerce(e.value(t), types.Boolean) }

func (e *Env) conditional(t term) tree.Expr {
	cond, then, otherwise := e.condition(e.kid(t, 0)), e.operand(t, 1), e.operand(t, 2)
	if anyBad(cond, then, otherwise) {
		return bad(t)
	}
	result := commonType([]tree.Expr{then, otherwise})
	if result == types.Invalid {
		return e.reject(t, []tree.Expr{then, otherwise}, "incompatible types in a conditional: %s and %s (boxing is not supported)", typeOf(then), typeOf(otherwise))
	}
	then, otherwise = convert(then, result, true), convert(otherwise, result, true)
	if c, a, b := asConstant(cond), asConstant(then), asConstant(otherwise); c != nil && a != nil && b != nil {
		if c.Bits == 0 {
			a = b
		}
		return constantAt(t, a)
	}
	return &tree.Conditional{Typed: typed(t, result), Cond: cond, Then: then, Else: otherwise}
}

func (e *Env) index(t term) tree.Expr {
	x, i := e.operand(t, 0), e.coerce(e.operand(t, 1), types.Int)
	switch of := typeOf(x); {
	case of == types.String:
		return &tree.Index{Typed: typed(t, types.Char), X: x, Index: i, Terminated: true}
	case of.IsArray():
		return &tree.Index{Typed: typed(t, of.Elem()), X: x, Index: i}
	default:
		return e.reject(t, []tree.Expr{x}, "array required, but %s found", of)
	}
}

func (e *Env) newArray(t term) tree.Expr {
	x := &tree.NewArray{Typed: typed(t, e.valueType(e.kid(t, 0)))}
	e.each(e.kid(t, 1), func(length term) { x.Lengths = append(x.Lengths, e.coerce(e.value(length), types.Int)) })
	if len(x.Lengths) == 0 || len(x.Lengths) > x.Type.Dims() {
		return e.reject(t, []tree.Expr{x}, "%d lengths do not fit an array of type %s", len(x.Lengths), x.Type)
	}
	return x
}

// initialiser checks what follows "=" in the declaration of a variable of the given type.
func (e *Env) initialiser(t term, to types.Type) tree.Expr {
	if t.Op == code.ArrayInit {
		return e.arrayOf(t, to)
	}
	return e.coerce(e.value(t), to)
}

func (e *Env) arrayOf(t term, array types.Type) tree.Expr {
	x := &tree.ArrayOf{Typed: typed(t, array), Elems: make([]tree.Expr, 0, len(t.Kids))}
	if !array.IsArray() {
		return e.reject(t, []tree.Expr{x}, "illegal initialiser for %s", array)
	}
	e.descend(t)
	before := e.assignments
	e.eachItem(t, func(elem term) { x.Elems = append(x.Elems, e.initialiser(elem, array.Elem())) })
	x.Assigns = e.assignments != before
	e.ascend()
	return x
}
