package emit

import (
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// function compiles one JR function.
//
// A frame is slots: the closure, the parameters, then a stack of variables and of the
// values that must outlive a cut. Closures copy what they capture, so nothing else points
// to a frame, and a self tail call reuses it.
type function struct {
	*module
	*body
	vars map[*syntax.Var]operand // of a boxed variable, the box's address

	framed          bool
	slots, maxSlots int
	start           int  // the index of the first piece
	loops           bool // a self tail call branches to the outermost block
}

const outermost label = 1

// compile returns the code of f. With no params, it finds its arguments in memory.
func (m *module) compile(source *syntax.Function, params int) *body {
	if b := m.compileWhole(source, params); b != nil {
		return b
	}
	return m.compileFramed(source, params)
}

// compileWhole returns nil if the function is too large.
func (m *module) compileWhole(source *syntax.Function, params int) *body {
	defer func() {
		if r := recover(); r != nil && r != (needsFrame{}) {
			panic(r)
		}
	}()
	f := &function{module: m, body: newBody(source, params), vars: map[*syntax.Var]operand{}}
	f.bindClosure(operand{place: inLocal0})
	for i, v := range source.Params {
		if f.vars[v] = f.argument(i); params == 0 {
			f.vars[v] = f.copy(f.vars[v])
		}
	}
	head := len(f.code)
	f.begin(wasm.Block, wasm.NoResult)
	f.deliver(source.Body, destination{mode: tail})
	f.end()
	if f.loops {
		f.code[head] = byte(wasm.Loop)
	}
	if f.merges() > wasm.MaxMerges/2 {
		return nil
	}
	return f.finish()
}

func (m *module) compileFramed(source *syntax.Function, params int) *body {
	f := &function{module: m, body: newBody(source, 0), vars: map[*syntax.Var]operand{}, framed: true, start: m.reserve()}
	closure := f.storage()
	f.bindClosure(closure)
	for _, v := range source.Params {
		f.vars[v] = f.storage()
	}
	f.deliver(source.Body, destination{mode: tail})
	m.define(f.start, f.finish())

	b := newBody(source, params)
	b.call(source.Pos, meta.Alloc, int64(f.maxSlots*meta.SlotSize))
	frame := b.popLow(b.temporary(), meta.Int)
	b.set(frame.slot(0), operand{place: inLocal0}.as(meta.Function))
	for i := range source.Params {
		b.set(frame.slot((1+i)*meta.SlotSize), b.argument(i))
	}
	b.pushLow(frame)
	b.invoke(wasm.ReturnCall, f.start)
	return b.finish()
}

// forward returns an entry that passes its arguments on to f's own code.
func (m *module) forward(f *syntax.Function) *body {
	b := newBody(f, 0)
	b.pushLow(operand{place: inLocal0})
	for i := range f.Params {
		b.push(b.argument(i))
	}
	b.invoke(wasm.ReturnCall, m.function(f))
	return b.finish()
}

func (b *body) argument(i int) operand {
	if b.params > 0 {
		return operand{place: inPair, n: int64(i)}
	}
	return immediate(meta.Int, 0).slot(meta.Arguments + i*meta.SlotSize)
}

func (f *function) bindClosure(closure operand) {
	if self := f.source.Self; self != nil {
		f.vars[self] = closure.as(meta.Function)
	}
	for i, v := range f.source.Captures {
		f.vars[v] = closure.slot(meta.ClosureSlots + i*meta.SlotSize)
	}
}

// storage returns a new place that every piece can reach.
func (f *function) storage() operand {
	if !f.framed {
		return f.temporary()
	}
	f.slots++
	f.maxSlots = max(f.maxSlots, f.slots)
	return operand{place: inLocal0}.slot((f.slots - 1) * meta.SlotSize)
}

// copy returns new storage that holds o, and will hold nothing of another tag.
func (f *function) copy(o operand) operand {
	to := f.storage()
	to.known, to.tag = o.known, o.tag
	f.set(to, o)
	return to
}

// hold returns a result of value in a form that every piece can reach.
func (f *function) hold(o operand) operand {
	if f.framed && o.place == inPair {
		return f.copy(o)
	}
	return o
}

// mark is how many temporaries and frame slots are in use.
type mark struct{ pairs, slots int }

func (f *function) mark() mark { return mark{f.pairs, f.slots} }

func (f *function) release(m mark) { f.pairs, f.slots = m.pairs, m.slots }

func boxed(v *syntax.Var) bool { return v.Assigned && v.Captured }

func global(v *syntax.Var) operand { return operand{place: inStatics}.slot(v.Global * meta.CellSize) }

// variable returns where a variable's value is.
func (f *function) variable(v *syntax.Var) operand {
	switch known := v.Known(); {
	case known != nil && len(known.Captures) == 0:
		return f.constantClosure(known)
	case v.Address != 0:
		return immediate(meta.Int, int64(v.Address)).slot(0)
	case v.Owner == nil:
		if o, ok := f.globals[v]; ok {
			return o
		}
		return global(v)
	case boxed(v):
		return f.vars[v].slot(0)
	}
	return f.vars[v]
}

// bind gives a new variable its value. If lasting, the operand stays as it is while the
// variable is in scope.
func (f *function) bind(v *syntax.Var, o operand, lasting bool) {
	switch {
	case v.Owner == nil && !v.Assigned && (o.place == inCode || o.place == inStatics):
		f.globals[v] = o
	case v.Owner == nil:
		if f.set(global(v), o); o.known && !v.Assigned {
			f.globals[v] = global(v).as(o.tag)
		} else {
			delete(f.globals, v) // an abandoned attempt may have known more
		}
	case boxed(v):
		f.vars[v] = f.allocate(v.Pos, meta.Alloc, meta.SlotSize, f.temporary(), meta.Int)
		f.set(f.variable(v), o)
	case v.Assigned:
		f.vars[v] = f.storage()
		f.set(f.vars[v], o)
	case lasting:
		f.vars[v] = f.hold(o)
	default:
		f.vars[v] = f.copy(o)
	}
}
