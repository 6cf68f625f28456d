package emit

import (
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// destination is what becomes of an expression's value.
type destination struct {
	mode mode
	pair operand
}

type mode uint8

const (
	assigned mode = iota // to the pair
	returned             // from a piece, to the rest of the function
	tail                 // returned from the function
)

func into(pair operand) destination { return destination{pair: pair} }

func (f *function) yield(o operand, d destination) {
	if d.mode == assigned {
		f.set(d.pair, o)
		return
	}
	f.push(o)
	f.op(wasm.Return)
}

// atom returns the operand of an expression that needs no code.
func (f *function) atom(e syntax.Expr) (operand, bool) {
	switch e := e.(type) {
	case *syntax.Literal:
		return f.literal(e), true
	case *syntax.Name:
		return f.variable(e.Var), !e.Var.Assigned
	case *syntax.List:
		if reference := f.constantList(e); reference >= 0 {
			return f.cell(reference, meta.List), true
		}
	case *syntax.Function:
		if len(e.Captures) == 0 {
			return f.constantClosure(e), true
		}
	}
	return operand{}, false
}

// value evaluates e. The result takes at most one new temporary, and no later evaluation changes it.
func (f *function) value(e syntax.Expr) operand {
	if o, ok := f.atom(e); ok {
		return o
	}
	result := f.temporary()
	defer f.release(f.mark())
	if f.full() {
		f.deliver(e, into(result))
		return result
	}
	return f.compute(e, result)
}

// compute evaluates what is not an atom, into a pair.
func (f *function) compute(e syntax.Expr, result operand) operand {
	f.depth++
	defer func() { f.depth-- }()
	if f.test(e) {
		return f.popLow(result, meta.Bool)
	}
	if p, call := f.primitive(e); p != nil {
		return f.applyPrimitive(p, call, result)
	}
	switch e := e.(type) {
	case *syntax.Name:
		f.set(result, f.variable(e.Var))
	case *syntax.Assign:
		f.set(f.variable(e.Target.Var), f.value(e.Value))
		return immediate(meta.List, 0)
	case *syntax.List:
		return f.list(e.Pos, e.Items, nil, result)
	case *syntax.Record:
		return f.record(e, result)
	case *syntax.Select:
		f.selection(e, result)
	case *syntax.Checked:
		value := f.value(e.Value)
		f.pushLow(f.site(e.Pos))
		f.push(f.contract(e.Contract), value)
		f.at(e.Pos)
		f.callFor(into(result), int(meta.Check), false)
	case *syntax.Quote:
		return f.quote(e, result)
	case *syntax.Function:
		f.fillClosure(e, f.newClosure(e, result))
		return result.as(meta.Function)
	default:
		f.deliver(e, into(result))
	}
	return result
}

func (f *function) contract(c *syntax.Contract) operand {
	if c.Kept != nil {
		return f.variable(c.Kept)
	}
	return f.value(c.Constant)
}

// deliver evaluates e, and sends its value to d.
func (f *function) deliver(e syntax.Expr, d destination) {
	if o, ok := f.atom(e); ok {
		f.yield(o, d)
		return
	}
	if f.full() {
		f.outline(d, func(d destination) { f.deliver(e, d) })
		return
	}
	defer f.release(f.mark())
	f.depth++
	if !f.control(e, d) {
		f.yield(f.compute(e, f.temporary()), d)
	}
	f.depth--
}

// control compiles e if it may end in a tail call, and reports whether it did.
func (f *function) control(e syntax.Expr, d destination) bool {
	switch e := e.(type) {
	case *syntax.If:
		f.conditional(e, d)
	case *syntax.Case:
		f.match(e, d)
	case *syntax.Let:
		f.steps(len(e.Decls), 0, func(i int, _ label) { f.declare(e.Decls[i]) })
		f.deliver(e.Body, d)
	case *syntax.Logical:
		if d.mode != tail || !f.mayEndInCall(e.Right) {
			return false
		}
		f.conditional(asConditional(e), d)
	case *syntax.Apply:
		if p, _ := f.primitive(e); p != nil {
			return false
		}
		f.apply(e, d)
	default:
		return false
	}
	return true
}

func (f *function) mayEndInCall(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.If, *syntax.Case, *syntax.Let, *syntax.Logical, *syntax.Apply:
		p, _ := f.primitive(e)
		return p == nil
	}
	return false
}

func asConditional(e *syntax.Logical) *syntax.If {
	then, otherwise := e.Right, syntax.Expr(&syntax.Literal{Tag: meta.Bool})
	if !e.And {
		then, otherwise = &syntax.Literal{Tag: meta.Bool, Bits: 1}, e.Right
	}
	return &syntax.If{Conditions: []syntax.Expr{e.Left}, Thens: []syntax.Expr{then}, Else: otherwise}
}

func (f *function) conditional(e *syntax.If, d destination) {
	f.choose(choice{
		n: len(e.Conditions),
		arm: func(i int, d destination, next label) {
			f.condition(e.Conditions[i])
			f.op(wasm.I32Eqz)
			f.branch(wasm.BrIf, next)
			f.deliver(e.Thens[i], d)
		},
		otherwise: func(d destination) { f.deliver(e.Else, d) },
	}, 0, d)
}

// condition pushes the value of e, which must be a bool, as an i32.
func (f *function) condition(e syntax.Expr) {
	defer f.release(f.mark())
	f.depth++
	if f.full() || !f.test(e) {
		o := f.value(e)
		if !o.is(meta.Bool) {
			f.pushOtherThan(o, meta.Bool)
			f.failIf(e.Position(), meta.NotBool, o, operand{known: true})
		}
		f.pushLow(o)
	}
	f.depth--
}

func (f *function) declare(d syntax.Decl) {
	switch {
	case d.Functions != nil:
		f.declareFunctions(d.Functions)
	case d.Pattern == nil:
		defer f.release(f.mark())
		f.value(d.Value)
	case d.Pattern.Var != nil:
		v := d.Pattern.Var
		if known := v.Known(); known != nil && len(known.Captures) == 0 {
			return
		}
		if v.Owner == nil {
			defer f.release(f.mark())
		}
		f.bind(v, f.value(d.Value), true)
	default:
		f.destructure(d.Pattern, f.hold(f.value(d.Value)))
	}
}

// declareFunctions makes every closure before it fills any, since they may hold each other.
func (f *function) declareFunctions(group []*syntax.Function) {
	var open []*syntax.Function
	for _, function := range group {
		if len(function.Captures) > 0 {
			open = append(open, function)
		}
	}
	f.steps(len(open), 0, func(i int, _ label) { f.vars[open[i].Self] = f.newClosure(open[i], f.temporary()) })
	f.each(len(open), func(i int) { f.fillClosure(open[i], f.vars[open[i].Self]) })
}
