// Package ssa owns the optimising tier's form of a function: typed values in static single
// assignment, in blocks. It builds the form from three-address code, analyses its control
// flow, prints it, parses it and checks it. It changes no function's meaning.
//
// The operations are the machine interface's. Values are in execution order within their
// block, so a load needs no edge to the check that guards it; a pass that moves one must
// see to that itself. Control flow is always reducible.
package ssa

import "github.com/jrlink/jrlink/internal/machine"

// The operations that only this form has.
const (
	Const = machine.Ops + iota // Aux: its bits
	Param                      // Aux: its number
	Phi                        // an argument for each predecessor
)

// Value is an instruction, and the value that it computes.
//
// Args are the operation's A, B, C and D, except that an address is a base and perhaps an
// index, and comes last: after a Store's value, and after A if Memory is set.
type Value struct {
	machine.Operation
	// Memory says that B is loaded from an address as part of the instruction.
	Memory bool
	ID     int32
	Uses   int32 // as last counted
	Site   machine.Site
	Region machine.Region
	// Aux is an offset, a symbol or a system call, as in a machine.Instr. The offset of a
	// check's memory operand is zero.
	Aux  int64
	Args []*Value
	// Block is nil for constants and the context, which are at hand everywhere.
	Block *Block

	replacement *Value
	inline      [2]*Value
}

// Result returns the type of v's value.
func (v *Value) Result() machine.Type {
	if v.Op >= Const || v.Op == machine.Call || v.Op == machine.Syscall {
		return v.Type
	}
	return v.Operation.Result()
}

// IsConst reports whether v is the constant c.
func (v *Value) IsConst(c int64) bool { return v.Op == Const && v.Aux == c }

// IsCall reports whether v is a call of a function or of the system.
func (v *Value) IsCall() bool { return v.Op == machine.Call || v.Op == machine.Syscall }

// HasEffect reports whether v must stay even if nothing uses it.
func (v *Value) HasEffect() bool {
	return v.Op == machine.Store || v.Op >= machine.SpillRegisters && v.Op < machine.Ops
}

// IsPure reports whether v can be computed anywhere that its arguments can.
func (v *Value) IsPure() bool {
	if (v.Op == machine.Div || v.Op == machine.Rem) && v.Type.Class() == machine.General {
		return v.Args[1].Op == Const && v.Args[1].Aux != 0
	}
	return v.Op >= machine.Move && v.Op <= machine.Lea && !v.Memory || v.Op == machine.Address
}

// Address returns the base, and the index or nil, of a value that has an address.
func (v *Value) Address() (base, index *Value) {
	args := v.Args
	if v.Op == machine.Store || v.Memory {
		args = args[1:]
	}
	if len(args) > 1 {
		return args[0], args[1]
	}
	return args[0], nil
}

// SetArgs replaces v's arguments.
func (v *Value) SetArgs(args ...*Value) { v.Args = append(v.inline[:0], args...) }

// Become changes v's operation and arguments, keeping its type.
func (v *Value) Become(op machine.Op, args ...*Value) {
	v.Op = op
	v.SetArgs(args...)
}

// ReplaceWith makes every use of v a use of w, once the user's arguments are resolved.
// The caller takes v out of its block, or leaves that to RemoveDeadValues.
func (v *Value) ReplaceWith(w *Value) { v.replacement = w }

// Resolved returns what v has been replaced with, or v.
func (v *Value) Resolved() *Value {
	last := v
	for last.replacement != nil {
		last = last.replacement
	}
	for v != last {
		v, v.replacement = v.replacement, last
	}
	return last
}

// ResolveArgs brings v's arguments up to date with replacements.
func (v *Value) ResolveArgs() {
	for i, arg := range v.Args {
		if arg.replacement != nil {
			v.Args[i] = arg.Resolved()
		}
	}
}

// Edge is one end of an edge: the block at the other end, and the edge's index there.
type Edge struct {
	Block *Block
	Index int
}

// Case is a way out of a Switch.
type Case struct{ Key, Succ int32 }

// Block is a basic block. A Branch goes to Succs[0] if its relation holds; a Switch's
// default is Succs[0].
type Block struct {
	ID           int32
	Phis, Values []*Value
	Control      *Value // a Jump, Branch, Switch, Return or Unreachable
	Preds, Succs []Edge
	Cases        []Case // in rising order
	Cold         bool   // it is not expected to run

	// Set by Analyse.
	Order     int32 // its index in Func.Blocks
	Dominator *Block
	Loop      *Loop // the innermost
	depth     int32
	shortcut  *Block // a far dominator, for finding common ones quickly
	pre, last int32  // it dominates the blocks from pre to last in Func.Preorder

	edges [4]Edge
}

// Func is a function.
type Func struct {
	Symbol  machine.Symbol
	Site    machine.Site
	Params  []machine.Type
	Result  machine.Type
	Trusted bool
	Polled  bool
	// Blocks starts with the entry, which has no predecessors. After Analyse, every block
	// comes before those that it jumps forward to, and each loop's blocks are together.
	Blocks []*Block
	// ValueIDs and BlockIDs bound the IDs.
	ValueIDs, BlockIDs int

	// Set by Analyse.
	Preorder []*Block // of the dominator tree; here too a block comes before those it jumps forward to
	Loops    []*Loop  // outer before inner
	analysed bool

	constants map[machine.Constant]*Value
	context   *Value
	values    []Value // room for more
	blocks    []Block
}

// take returns a new element from a slab, whose size keeps step with how many there are.
func take[T any](slab *[]T, count int) *T {
	if len(*slab) == 0 {
		*slab = make([]T, min(4+count/5, 1024))
	}
	item := &(*slab)[0]
	*slab = (*slab)[1:]
	return item
}

// NewValue returns a value that belongs to b, for the caller to put in its place there.
func (f *Func) NewValue(b *Block, o machine.Operation, args ...*Value) *Value {
	v := take(&f.values, f.ValueIDs)
	v.Operation, v.ID, v.Block = o, int32(f.ValueIDs), b
	f.ValueIDs++
	v.SetArgs(args...)
	return v
}

// Append adds a value to the end of a block.
func (f *Func) Append(b *Block, o machine.Operation, args ...*Value) *Value {
	v := f.NewValue(b, o, args...)
	b.Values = append(b.Values, v)
	return v
}

// NewPhi adds a phi to a block.
func (f *Func) NewPhi(b *Block, t machine.Type, args ...*Value) *Value {
	v := f.NewValue(b, machine.Operation{Op: Phi, Type: t}, args...)
	b.Phis = append(b.Phis, v)
	return v
}

// Const returns a constant. Equal constants are one value.
func (f *Func) Const(t machine.Type, bits int64) *Value {
	key := machine.Constant{Type: t, Bits: bits}
	v := f.constants[key]
	if v == nil {
		if f.constants == nil {
			f.constants = map[machine.Constant]*Value{}
		}
		v = f.NewValue(nil, machine.Operation{Op: Const, Type: t})
		v.Aux, f.constants[key] = bits, v
	}
	return v
}

// Context returns the address of the context.
func (f *Func) Context() *Value {
	if f.context == nil {
		f.context = f.NewValue(nil, machine.Operation{Op: machine.Context, Type: machine.I64})
	}
	return f.context
}

// NewBlock adds a block that ends in a Jump, with no edges yet.
func (f *Func) NewBlock() *Block {
	b := take(&f.blocks, f.BlockIDs)
	b.ID, b.Preds, b.Succs = int32(f.BlockIDs), b.edges[0:0:2], b.edges[2:2:4]
	b.Control = f.NewValue(b, machine.Operation{Op: machine.Jump})
	f.BlockIDs++
	f.Blocks, f.analysed = append(f.Blocks, b), false
	return b
}

// All yields a block's phis, its other values and its control, in order.
func (b *Block) All(yield func(*Value) bool) {
	for _, v := range b.Phis {
		if !yield(v) {
			return
		}
	}
	for _, v := range b.Values {
		if !yield(v) {
			return
		}
	}
	yield(b.Control)
}

// Size returns the number of instructions in some blocks.
func Size(blocks []*Block) int {
	size := 0
	for _, b := range blocks {
		size += len(b.Phis) + len(b.Values) + len(b.Cases) + 1
	}
	return size
}

// IsB reports whether an argument of v is the machine instruction's B.
func (v *Value) IsB(i int) bool {
	switch op := v.Op; {
	case op == machine.Store:
		return i == 0
	case op.IsBinary(), op == machine.Set, op == machine.Select, op == machine.Branch, op == machine.CheckIndex:
		return i == 1 && !v.Memory
	}
	return false
}

// NeedsRegister reports whether an argument of v must be in a register on a target.
func (v *Value) NeedsRegister(i int, target machine.Target) bool {
	switch constant := v.Args[i].Op == Const; {
	case v.Op == Phi, v.IsCall(), v.Op == machine.Return, v.Op == machine.Move:
		return false
	case !v.IsB(i):
		return !constant || v.Op != machine.CheckIndex || i > 0
	case constant:
		return !target.TakesConstant(v.Operation, v.Args[i].Aux)
	}
	return !target.TakesMemory(v.Operation)
}
