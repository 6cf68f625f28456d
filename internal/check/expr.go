package check

import (
	"math"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/machine"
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
		e.reportOperands(t.place().Errorf(format, args...), t, operands)
	}
	return bad(t)
}

func (e *Env) reportOperands(err *diag.Error, t term, operands []tree.Expr) {
	const maxNotes = 8
	for _, x := range operands {
		if at := x.Info().At; at.Splice != &t.in.Splice && len(err.Notes) < maxNotes {
			err = err.Notef(at.Position(), "this fragment has type %s", typeOf(x))
		}
	}
	e.report(err)
}

// expr checks an expression, which may have no value.
func (e *Env) expr(t term) tree.Expr { return e.settle(e.anyExpr(t)) }

// value checks an expression that must have a value.
func (e *Env) value(t term) tree.Expr { return e.settle(e.unsettled(t)) }

// unsettled is value, except that the result may be mixed.
func (e *Env) unsettled(t term) tree.Expr {
	x := e.anyExpr(t)
	if typeOf(x) == types.Void {
		return e.reject(t, nil, "a void method's result cannot be used as a value")
	}
	return x
}

func (e *Env) anyExpr(t term) tree.Expr {
	e.descend(t)
	before := e.assignments
	e.combinators++
	x := e.combinator(t.unpromised())
	if t.tags&promisedType != 0 {
		x = e.keep(t, x)
	}
	if e.quote != nil {
		x = blur(x)
	}
	if c, ok := x.(*tree.Const); ok {
		normaliseNaN(c)
	}
	x.Info().Assigns = e.assignments != before
	e.ascend()
	return x
}

// normaliseNaN keeps to the one NaN of each type that a class file's constants have.
func normaliseNaN(c *tree.Const) {
	if !c.Type.IsFloating() || !math.IsNaN(machine.Float(tree.MachineType(c.Type), c.Bits)) {
		return
	}
	if c.Bits = 0x7ff8 << 48; c.Type == types.Float {
		c.Bits = 0x7fc0 << 16
	}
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
	case opSomeExpression:
		return &someValue{typed(t, types.Type(t.Value))}
	case opBad:
		return bad(t)
	case code.ArrayInit:
		return e.reject(t, nil, "an array initialiser is not allowed here")
	}
	e.expected(t, "an expression")
	return bad(t)
}

func (e *Env) literal(t term) tree.Expr {
	c := e.slabs.literals.add(tree.Const{Typed: typed(t, types.Type(t.Sub)), Bits: t.Value})
	if c.Type == types.String {
		if c.Text = tree.TextOf(t.Text); c.Text.Len() > maxConstantString && t.in.strict() {
			return e.reject(t, nil, "constant string too long")
		}
	}
	return c
}

// condition checks an expression that must be a boolean.
func (e *Env) condition(t term) tree.Expr { return e.coerce(e.unsettled(t), types.Boolean) }

func (e *Env) index(t term) tree.Expr {
	x, i := e.operand(t, 0), e.coerce(e.operand(t, 1), types.Int)
	switch of := typeOf(x); {
	case of == types.String:
		return &tree.Index{Typed: typed(t, types.Char), X: x, Index: i, Terminated: true}
	case of.IsArray():
		return e.slabs.indices.add(tree.Index{Typed: typed(t, of.Elem()), X: x, Index: i})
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
		return e.keepExactly(t, e.arrayOf(t, to), "initialises an array")
	}
	return e.coerce(e.unsettled(t), to)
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
