package emit

import (
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/prelude"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// callFor calls a function whose arguments are on the stack, and sends the result to d.
func (f *function) callFor(d destination, index int, asTail bool) {
	if asTail {
		f.invoke(wasm.ReturnCall, index)
		return
	}
	if f.invoke(wasm.Call, index); d.mode == assigned {
		f.pop(d.pair)
	} else {
		f.op(wasm.Return)
	}
}

func (f *function) pushValues(list []syntax.Expr) {
	for _, e := range list {
		m := f.mark()
		f.push(f.value(e))
		f.release(m)
		f.stacked++
	}
	f.stacked -= len(list)
}

func (f *function) apply(e *syntax.Apply, d destination) {
	var known *syntax.Function
	name, _ := e.Function.(*syntax.Name)
	if name != nil {
		known = name.Var.Known()
	}
	if known == nil || len(known.Params) > len(e.Arguments) {
		f.applyValue(e.Pos, f.value(e.Function), e.Arguments, d)
		return
	}
	first, rest := e.Arguments[:len(known.Params)], e.Arguments[len(known.Params):]
	switch {
	case len(rest) > 0:
		result := f.temporary()
		f.callKnown(e.Pos, name.Var, first, into(result))
		f.applyValue(e.Pos, result, rest, d)
	case known == f.source && d.mode == tail:
		f.repeat(first)
	default:
		f.callKnown(e.Pos, name.Var, first, d)
	}
}

// callKnown calls a function directly. Errors take their position and the prelude's name
// from the stack, so neither the call into the prelude nor the public function that it
// reaches gives up its frame.
func (f *function) callKnown(pos source.Pos, v *syntax.Var, arguments []syntax.Expr, d destination) {
	callee := v.Known()
	if len(callee.Captures) == 0 {
		f.i32(0)
	} else {
		f.pushLow(f.variable(v))
	}
	f.pushValues(arguments)
	f.at(pos)
	keepFrame := callee.Prelude && (!f.source.Prelude || !prelude.Private(f.source.Name))
	f.callFor(d, f.function(callee), d.mode == tail && !keepFrame)
}

// repeat compiles a self tail call.
func (f *function) repeat(arguments []syntax.Expr) {
	f.pushValues(arguments)
	for i := len(arguments) - 1; i >= 0; i-- {
		if param := f.vars[f.source.Params[i]]; f.framed {
			f.set(param, f.pop(f.temporary()))
		} else {
			f.pop(param)
		}
	}
	if f.framed {
		f.pushLow(operand{place: inLocal0})
		f.invoke(wasm.ReturnCall, f.start)
		return
	}
	f.loops = true
	f.branch(wasm.Br, outermost)
}

// applyValue applies a closure. Application is curried, so an argument is evaluated before
// the call that takes the one before it only if no program can tell.
func (f *function) applyValue(pos source.Pos, closure operand, arguments []syntax.Expr, d destination) {
	site, partial := f.site(pos), f.temporary()
	for len(arguments) > 0 {
		n := 1
		for n < min(len(arguments), meta.MaxApply) && f.quiet(arguments[n], 3) {
			n++
		}
		f.pushLow(site)
		f.push(closure)
		f.pushValues(arguments[:n])
		f.at(pos)
		routine := int(meta.Apply1) + n - 1
		if arguments, closure = arguments[n:], partial; len(arguments) > 0 {
			f.callFor(into(partial), routine, false)
		} else {
			f.callFor(d, routine, d.mode == tail)
		}
	}
}

// site returns the address of a constant that tells the run-time where it was called from. In the
// prelude, it tells only which component.
func (f *function) site(pos source.Pos) operand {
	if f.source.Prelude {
		pos = source.Pos{}
	}
	return f.cell(f.intern(meta.Constant{Tag: meta.Int, Bits: int64(pos.Line)<<32 | int64(pos.Col), Position: true}), meta.Int)
}

// quiet reports whether a look to some depth shows that e neither has effects nor sees any.
func (f *function) quiet(e syntax.Expr, depth int) bool {
	var operands []syntax.Expr
	switch e := e.(type) {
	case *syntax.Literal, *syntax.Function:
		return true
	case *syntax.Name:
		return !e.Var.Assigned
	case *syntax.List:
		operands = e.Items
	case *syntax.Quote:
		operands = e.Holes
	case *syntax.Select:
		operands = []syntax.Expr{e.Record}
	case *syntax.Apply:
		p, _ := f.primitive(e)
		if p == nil || p.Kind == prelude.Request || p.Kind == prelude.Routine && p.Routine != meta.Cons {
			return false
		}
		operands = e.Arguments
	default:
		return false
	}
	for _, operand := range operands {
		if depth == 0 || !f.quiet(operand, depth-1) {
			return false
		}
	}
	return true
}
