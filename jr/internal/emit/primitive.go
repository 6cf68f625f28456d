package emit

import (
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/prelude"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// primitive returns the primitive that e applies, if it is such an application.
func (m *module) primitive(e syntax.Expr) (*prelude.Primitive, *syntax.Apply) {
	if call, ok := e.(*syntax.Apply); ok {
		if name, ok := call.Function.(*syntax.Name); ok && name.Var == nil {
			return m.Primitives[name.Text], call
		}
	}
	return nil, nil
}

func (f *function) values(list []syntax.Expr) []operand {
	operands := make([]operand, len(list))
	for i, e := range list {
		operands[i] = f.value(e)
	}
	return operands
}

// test pushes the value of e as an i32 if e can only be a bool, and reports whether it did.
func (f *function) test(e syntax.Expr) bool {
	if e, ok := e.(*syntax.Logical); ok {
		f.logical(e)
		return true
	}
	p, call := f.primitive(e)
	if p == nil {
		return false
	}
	switch p.Kind {
	case prelude.Not:
		f.condition(call.Arguments[0])
		f.op(wasm.I32Eqz)
	case prelude.Is:
		f.pushOtherThan(f.value(call.Arguments[0]), p.Tag)
		f.op(wasm.I32Eqz)
	case prelude.Equal, prelude.NotEqual:
		x := f.values(call.Arguments)
		if f.equal(call.Pos, x[0], x[1]); p.Kind == prelude.NotEqual {
			f.op(wasm.I32Eqz)
		}
	case prelude.Ordering:
		x := f.values(call.Arguments)
		f.numeric(call.Pos, p, x[0], x[1])
	default:
		return false
	}
	return true
}

func (f *function) logical(e *syntax.Logical) {
	decided := int64(1)
	if f.condition(e.Left); e.And {
		decided = 0
		f.op(wasm.I32Eqz)
	}
	f.begin(wasm.If, wasm.I32)
	f.i32(decided)
	f.op(wasm.Else)
	f.condition(e.Right)
	f.end()
}

// equal pushes whether two values are equal.
func (f *function) equal(pos source.Pos, x, y operand) {
	samePayload := func() {
		f.pushPayload(x)
		f.pushPayload(y)
		f.op(wasm.I64Eq)
	}
	structurally := func() {
		f.call(pos, meta.Equal, 0, x, y)
		f.op(wasm.I32WrapI64)
	}
	simple := func(o operand) bool { return o.is(meta.Int) || o.is(meta.Bool) || o.is(meta.List) && o.place == inCode }
	switch {
	case simple(x) || simple(y):
		f.pushTag(x)
		f.pushTag(y)
		f.op(wasm.I32Eq)
		samePayload()
		f.op(wasm.I32And)
	case x.known || y.known:
		structurally()
	default:
		f.pushNotInts(x, y)
		f.begin(wasm.If, wasm.I32)
		structurally()
		f.op(wasm.Else)
		samePayload()
		f.end()
	}
}

func (f *function) pushNotInts(x, y operand) {
	f.pushTag(x)
	f.pushTag(y)
	f.op(wasm.I32Or)
}

// numeric pushes the payload of an arithmetic or bitwise operation, or the i32 of an ordering.
// Operands must have the same type, so knowing either leaves only a check of the other.
func (f *function) numeric(pos source.Pos, p *prelude.Primitive, x, y operand) {
	// Wasm's division traps on a divisor of 0 or -1.
	risky := (p.Operator == meta.Divide || p.Operator == meta.Remainder) && (y.place != inCode || y.n <= 0)
	switch {
	case p.Kind == prelude.Bitwise, (x.is(meta.Int) || y.is(meta.Int)) && !risky:
		f.requireBoth(pos, p.Operator, x, y, meta.Int)
		f.onInts(p, x, y)
	case (x.is(meta.Real) || y.is(meta.Real)) && p.OnReals != 0:
		f.requireBoth(pos, p.Operator, x, y, meta.Real)
		f.pushPayload(x)
		f.op(wasm.F64ReinterpretI64)
		f.pushPayload(y)
		if f.op(wasm.F64ReinterpretI64, p.OnReals); p.Kind == prelude.Arithmetic {
			f.op(wasm.I64ReinterpretF64)
		}
	default:
		if f.pushNotInts(x, y); risky {
			f.pushPayload(y)
			f.i64(0)
			f.op(wasm.I64LeS, wasm.I32Or)
		}
		if p.Kind == prelude.Ordering {
			f.begin(wasm.If, wasm.I32)
			f.call(pos, meta.Order, int64(p.Operator), x, y)
			f.op(wasm.I32WrapI64)
		} else {
			f.begin(wasm.If, wasm.I64)
			f.call(pos, meta.Arithmetic, int64(p.Operator), x, y)
		}
		f.op(wasm.Else)
		f.onInts(p, x, y)
		f.end()
	}
}

func (f *function) onInts(p *prelude.Primitive, x, y operand) {
	f.pushPayload(x)
	f.pushPayload(y)
	f.op(p.OnInts)
}

func (f *function) requireBoth(pos source.Pos, op meta.Operator, x, y operand, tag meta.Tag) {
	switch {
	case x.is(tag) && y.is(tag):
		return
	case x.is(tag):
		f.pushOtherThan(y, tag)
	case y.is(tag):
		f.pushOtherThan(x, tag)
	default:
		f.pushOtherThan(x, tag)
		f.pushOtherThan(y, tag)
		f.op(wasm.I32Or)
	}
	f.failIf(pos, op, x, y)
}

// applyPrimitive compiles the primitives that test does not.
func (f *function) applyPrimitive(p *prelude.Primitive, call *syntax.Apply, result operand) operand {
	x := f.values(call.Arguments)
	switch p.Kind {
	case prelude.Bitwise:
		f.numeric(call.Pos, p, x[0], x[1])
		return f.popPayload(result, meta.Int)
	case prelude.Arithmetic:
		f.numeric(call.Pos, p, x[0], x[1])
		return f.popLike(result, x[0], x[1])
	case prelude.Negate:
		f.call(call.Pos, meta.Arithmetic, int64(meta.Negate), x[0], x[0])
		return f.popLike(result, x[0], x[0])
	case prelude.Convert:
		f.pushPayload(x[0])
		f.op(p.Steps...)
		return f.popPayload(result, p.Tag)
	case prelude.Splice:
		return f.splice(call.Pos, x[0], result)
	case prelude.Routine:
		f.call(call.Pos, p.Routine, 0, x...)
		return f.pop(result).as(p.Tag)
	}
	f.call(call.Pos, meta.Host, int64(p.Request), x[0], x[len(x)-1])
	return f.pop(result)
}

// popLike pops the payload of a result that has the type of two operands.
func (f *function) popLike(result, x, y operand) operand {
	if !x.known {
		x = y
	}
	result.known, result.tag = x.known, x.tag
	f.indexed(wasm.LocalSet, result.payloadLocal())
	if !x.known {
		f.pushTag(x)
		f.indexed(wasm.LocalSet, result.tagLocal())
	}
	return result
}
