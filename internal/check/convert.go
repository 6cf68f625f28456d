package check

import (
	"fmt"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// asConstant returns x if it is a constant expression, which null is not.
func asConstant(x tree.Expr) *tree.Const {
	if c, ok := x.(*tree.Const); ok && c.Type != types.Null {
		return c
	}
	return nil
}

func constantAt(t term, c *tree.Const) *tree.Const {
	return &tree.Const{Typed: typed(t, c.Type), Bits: c.Bits, Text: c.Text}
}

// convert returns x converted to a type, which must be possible.
func convert(x tree.Expr, to types.Type, implicit bool) tree.Expr {
	info := *x.Info()
	from := info.Type
	if info.Type = to; from == to && implicit {
		return x
	}
	c := asConstant(x)
	if c == nil {
		return &tree.Convert{Typed: info, X: x, Implicit: implicit}
	}
	bits := c.Bits
	for _, step := range tree.Conversion(from, to) {
		if step.Op != machine.Nop {
			bits, _ = step.Eval(bits, 0)
		}
	}
	return &tree.Const{Typed: info, Bits: bits, Text: c.Text}
}

// castTo converts explicitly. Even to its own type, a variable becomes a mere value.
func castTo(t term, x tree.Expr, to types.Type) tree.Expr {
	x = convert(x, to, false)
	x.Info().At = t.place()
	return x
}

func (e *Env) cast(t term) tree.Expr {
	to, x := e.valueType(e.kid(t, 0)), e.operand(t, 1)
	switch from := typeOf(x); {
	case to == types.Invalid, from == types.Invalid:
		return bad(t)
	case from.WidensTo(to), from.IsNumeric() && to.IsNumeric():
		return castTo(t, x, to)
	default:
		e.errorf(x.Info().At, "%s", mismatch(from, to))
		return bad(t)
	}
}

// fitsNarrowly reports whether x is an int constant, or a narrower one, that a byte,
// short or char can hold.
func fitsNarrowly(x tree.Expr, to types.Type) bool {
	if from := typeOf(x); !from.IsIntegral() || from == types.Long || !to.IsIntegral() || to >= types.Int {
		return false
	}
	c := asConstant(x)
	if c == nil {
		return isUnknown(x)
	}
	return convert(c, to, true).(*tree.Const).Bits == c.Bits
}

// coerce converts x as assignment to a variable of the given type does.
func (e *Env) coerce(x tree.Expr, to types.Type) tree.Expr {
	from := typeOf(x)
	switch m, isMixed := x.(*mixed); {
	case isBad(x), to == types.Invalid:
	case isMixed:
		if !takesTarget(m.whole) || e.branchesFit(m.whole, to) {
			e.settle(x)
		}
	case takesTarget(x):
		if e.branchesFit(x, to) {
			return retyped(x, to)
		}
	case from.WidensTo(to), fitsNarrowly(x, to):
		return convert(x, to, true)
	default:
		e.errorf(x.Info().At, "%s", mismatch(from, to))
	}
	return &tree.Bad{Typed: tree.Typed{At: x.Info().At}}
}

// retyped gives a poly expression the type that its branches fit.
func retyped(x tree.Expr, to types.Type) tree.Expr {
	if sw, ok := x.(*tree.SwitchExpr); ok {
		sw.Type = to
	}
	return convert(x, to, true)
}

func mismatch(from, to types.Type) string {
	if from.IsNumeric() && to.IsNumeric() {
		return fmt.Sprintf("incompatible types: possible lossy conversion from %s to %s", from, to)
	}
	return fmt.Sprintf("incompatible types: %s cannot be converted to %s", from, to)
}

// passes reports whether x can be an argument for a parameter of the given type.
func passes(x tree.Expr, to types.Type) bool {
	sw, ok := x.(*tree.SwitchExpr)
	if !ok {
		return typeOf(x).WidensTo(to)
	}
	for _, y := range sw.Yields {
		if !passes(y.Value, to) {
			return false
		}
	}
	return true
}

// commonType returns the type of a conditional or a switch expression that has these
// results, or Invalid.
func commonType(results []tree.Expr) types.Type {
	common := typeOf(results[0])
	for _, x := range results[1:] {
		switch t := typeOf(x); {
		case t == types.Invalid, common == types.Invalid:
			return types.Invalid
		case t.IsNumeric() && common.IsNumeric() && t != common:
			return commonNumericType(results)
		case common.WidensTo(t):
			common = t
		case !t.WidensTo(common):
			return types.Invalid
		}
	}
	return common
}

// commonNumericType keeps a type narrower than int if some result has it and the rest fit it.
func commonNumericType(results []tree.Expr) types.Type {
	widest := types.Int
	for _, x := range results {
		if !typeOf(x).IsNumeric() {
			return types.Invalid
		}
		widest = max(widest, typeOf(x))
	}
	for _, narrow := range [...]types.Type{types.Byte, types.Short, types.Char} {
		present, fit := false, true
		for _, x := range results {
			present = present || typeOf(x) == narrow
			fit = fit && (typeOf(x).WidensTo(narrow) || typeOf(x) == types.Int && fitsNarrowly(x, narrow))
		}
		if present && fit {
			return narrow
		}
	}
	return widest
}
