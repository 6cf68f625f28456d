package lower

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// function lowers one method.
type function struct {
	*program
	*machine.Builder
	locals  []machine.Value
	targets []target
	runs    []run // only if the program is described
}

// target says where the jumps to a tree.Target go.
type target struct {
	exit, next machine.Label
	// A yield converts its value to this type and leaves it in this variable.
	yields types.Type
	result machine.Value
}

func (p *program) newFunction(params []machine.Type) *function {
	p.builder.Site = 0
	p.builder.Begin(params)
	return &function{program: p, Builder: &p.builder}
}

func (f *function) finish(s machine.Symbol, result machine.Type, trusted bool) *machine.Func {
	fn := f.Finish()
	fn.Symbol, fn.Result, fn.Trusted = s, result, trusted
	f.out.Symbols[s].Func = fn
	return fn
}

func (p *program) lowerMethod(m *tree.Method) {
	if err := p.library.Complete(m); err != nil {
		p.fail(err)
		return
	}
	if m.Body == nil {
		p.lowerNative(m)
		return
	}
	params := make([]machine.Type, len(m.Params))
	locals := make([]machine.Value, m.Locals)
	for i, param := range m.Params {
		params[i], locals[i] = tree.MachineType(param.Type), machine.Value(i+1)
	}
	f := p.newFunction(params)
	f.locals, f.targets = locals, make([]target, m.Targets)
	f.statement(m.Body)
	if m.Result == types.Void {
		f.at(m.Body.End)
		f.leave(0)
	}
	fn := f.finish(p.methods[m], tree.MachineType(m.Result), m.Class.Library)
	fn.Site, fn.Polled = p.siteOf(m.At), p.form == plugin && isPolled(m.Class)
	if p.Describe {
		f.markBeginnings(fn, m.At)
	}
}

func (f *function) local(l *tree.Local) machine.Value {
	if f.locals[l.Index] == 0 {
		f.locals[l.Index] = f.Variable(tree.MachineType(l.Type))
	}
	return f.locals[l.Index]
}

func (f *function) int(c int64) machine.Value { return f.Constant(machine.I32, c) }

func (f *function) long(c int64) machine.Value { return f.Constant(machine.I64, c) }

func (f *function) boolean(b bool) machine.Value {
	if b {
		return f.int(1)
	}
	return f.int(0)
}

// leave emits a return of a value, or of nothing.
func (f *function) leave(v machine.Value) {
	in := machine.Instr{Operation: machine.Operation{Op: machine.Return}, A: v}
	if v != 0 {
		in.Type = f.TypeOf(v)
	}
	f.Emit(in)
}

func (f *function) unreachable() {
	f.Emit(machine.Instr{Operation: machine.Operation{Op: machine.Unreachable}})
}

// arithmetic emits an operation between a value and a constant of its type.
func (f *function) arithmetic(op machine.Op, x machine.Value, c int64) machine.Value {
	t := f.TypeOf(x)
	return f.Compute(machine.Operation{Op: op, Type: t}, x, f.Constant(t, c))
}

// recast emits a Convert or a Bitcast.
func (f *function) recast(op machine.Op, x machine.Value, to machine.Type) machine.Value {
	if f.TypeOf(x) == to {
		return x
	}
	return f.Compute(machine.Operation{Op: op, Type: to, From: f.TypeOf(x)}, x, 0)
}

func (f *function) convert(x machine.Value, from, to types.Type) machine.Value {
	for _, step := range tree.Conversion(from, to) {
		if step.Op != machine.Nop {
			x = f.Compute(step, x, 0)
		}
	}
	return x
}
