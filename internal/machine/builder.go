package machine

import "slices"

// Builder writes Funcs, one after another. It drops code that cannot be reached.
type Builder struct {
	// Site is given to each instruction that is emitted.
	Site Site

	f         Func
	reachable bool
	targeted  []bool // by label: whether reachable code jumps to it
}

// Begin starts a function. Its parameters are the variables from 1.
func (b *Builder) Begin(params []Type) {
	f := &b.f
	*f = Func{Params: len(params), Code: f.Code[:0], Variables: append(f.Variables[:0], Variable{}),
		Constants: f.Constants[:0], Labels: f.Labels[:0], Calls: f.Calls[:0], Switches: f.Switches[:0]}
	b.reachable, b.targeted = true, b.targeted[:0]
	for _, t := range params {
		b.Variable(t)
	}
}

// Finish returns the function.
func (b *Builder) Finish() *Func {
	b.Emit(Instr{Operation: Operation{Op: Unreachable}})
	f := b.f
	f.Code, f.Variables, f.Constants = slices.Clone(f.Code), slices.Clone(f.Variables), slices.Clone(f.Constants)
	f.Labels, f.Calls, f.Switches = slices.Clone(f.Labels), slices.Clone(f.Calls), slices.Clone(f.Switches)
	return &f
}

// Reachable reports whether the next instruction could run.
func (b *Builder) Reachable() bool { return b.reachable }

// Len returns how many instructions there are so far.
func (b *Builder) Len() int { return len(b.f.Code) }

// Variable returns a new variable that may be assigned anywhere.
func (b *Builder) Variable(t Type) Value {
	b.f.Variables = Push(b.f.Variables, Variable{Type: t})
	return Value(len(b.f.Variables) - 1)
}

// Constant returns a constant as an operand.
func (b *Builder) Constant(t Type, bits int64) Value {
	b.f.Constants = Push(b.f.Constants, Constant{t, bits})
	return ^Value(len(b.f.Constants) - 1)
}

// TypeOf returns the type of v.
func (b *Builder) TypeOf(v Value) Type { return b.f.TypeOf(v) }

// Bits returns the bits of a constant.
func (b *Builder) Bits(v Value) int64 { return b.f.Bits(v) }

// Push is append with doubling, since append's gentler growth copies a huge function five times over.
func Push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, max(len(list), 64))
	}
	return append(list, item)
}

// Emit adds an instruction, and returns the temporary that holds its result, if it has one.
func (b *Builder) Emit(in Instr) Value {
	if t := in.Result(); t != Void && in.Dst == 0 {
		in.Dst = b.Variable(t)
		b.f.Variables[in.Dst].Temporary = true
	}
	if b.reachable {
		in.Site = b.Site
		b.f.Code = Push(b.f.Code, in)
		b.reachable = in.Op != Jump && in.Op < Switch
	}
	return in.Dst
}

// Compute emits a unary or binary operation, or Set, with any constant operand on the right.
func (b *Builder) Compute(o Operation, x, y Value) Value {
	if x.IsConstant() && y.IsVariable() && (o.Op.Commutes() || o.Op == Set) {
		x, y, o.Cond = y, x, o.Cond.Swapped()
	}
	return b.Emit(Instr{Operation: o, A: x, B: y})
}

// Assign gives a variable a value. If that is a temporary just computed, it is
// computed into the variable instead, and must not be used again.
func (b *Builder) Assign(variable, v Value) {
	if n := len(b.f.Code); b.reachable && v.IsVariable() && b.f.Variables[v].Temporary && b.f.Code[n-1].Dst == v {
		b.f.Code[n-1].Dst = variable
		return
	}
	b.Emit(Instr{Operation: Operation{Op: Move, Type: b.TypeOf(variable)}, Dst: variable, A: v})
}

// Snapshot returns a value that is v's now, whatever is assigned later.
func (b *Builder) Snapshot(v Value) Value {
	if !v.IsVariable() || b.f.Variables[v].Temporary {
		return v
	}
	return b.Emit(Instr{Operation: Operation{Op: Move, Type: b.TypeOf(v)}, A: v})
}

// Call emits a Call or a Syscall.
func (b *Builder) Call(op Op, callee int32, result Type, args []Value) Value {
	if b.reachable {
		b.f.Calls = Push(b.f.Calls, CallInfo{callee, args})
	}
	return b.Emit(Instr{Operation: Operation{Op: op, Type: result}, Aux: int32(len(b.f.Calls) - 1)})
}

// Label returns a new label.
func (b *Builder) Label() Label {
	b.f.Labels = Push(b.f.Labels, LabelInfo{At: -1})
	b.targeted = append(b.targeted, false)
	return Label(len(b.f.Labels) - 1)
}

// Mark places a label that is only jumped to from above.
func (b *Builder) Mark(l Label) {
	if b.targeted[l] {
		if n := len(b.f.Code) - 1; b.f.Code[n].Op == Jump && Label(b.f.Code[n].Aux) == l {
			b.f.Code = b.f.Code[:n]
		}
		b.reachable = true
		b.place(l)
	}
}

// Loop returns a label, placed here, to jump back to.
func (b *Builder) Loop() Label {
	l := b.Label()
	b.place(l)
	return l
}

func (b *Builder) place(l Label) {
	b.f.Labels[l].At = int32(len(b.f.Code))
	b.Emit(Instr{Operation: Operation{Op: Mark}, Aux: int32(l)})
}

func (b *Builder) target(l Label) {
	if b.reachable {
		b.targeted[l] = true
		if info := &b.f.Labels[l]; info.At >= 0 {
			info.LoopEnd = int32(len(b.f.Code))
		}
	}
}

// Jump emits a jump.
func (b *Builder) Jump(l Label) {
	b.target(l)
	b.Emit(Instr{Operation: Operation{Op: Jump}, Aux: int32(l)})
}

// Branch emits a jump that is taken if x and y are in the relation c.
func (b *Builder) Branch(c Cond, x, y Value, l Label) {
	t := b.TypeOf(x)
	switch {
	case x.IsConstant() && y.IsConstant():
		if c.Holds(t, b.Bits(x), b.Bits(y)) {
			b.Jump(l)
		}
		return
	case x.IsConstant():
		x, y, c = y, x, c.Swapped()
	}
	b.target(l)
	b.Emit(Instr{Operation: Operation{Op: Branch, Type: t, Cond: c}, A: x, B: y, Aux: int32(l)})
}

// Switch emits a jump to the label of the case whose key is v. The keys differ.
func (b *Builder) Switch(v Value, cases []Case, otherwise Label) {
	slices.SortFunc(cases, func(x, y Case) int { return int(int64(x.Key) - int64(y.Key)) })
	b.target(otherwise)
	for _, c := range cases {
		b.target(c.Label)
	}
	b.f.Switches = append(b.f.Switches, SwitchInfo{cases, otherwise})
	b.Emit(Instr{Operation: Operation{Op: Switch, Type: I32}, A: v, Aux: int32(len(b.f.Switches) - 1)})
}
