package opt

import (
	"math"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// simplifier propagates constants and copies, folds branches, numbers values and removes
// repeated loads and checks, all in one walk down the dominator tree. An edge is removed as
// soon as its branch is folded, so a chain of any length of constants that decide branches
// that decide constants falls in one pass.
type simplifier struct {
	*unit
	block *ssa.Block
}

// simplify reports whether a loop's phi has turned out to be a copy, too late for its uses.
func simplify(u *unit) (again bool) {
	u.Analyse()
	u.table.reset(ssa.Size(u.Blocks))
	u.memory.reset(u)
	s := simplifier{unit: u}
	for _, b := range u.Preorder {
		if b != u.Blocks[0] && !slices.ContainsFunc(b.Preds, func(e ssa.Edge) bool { return !b.Dominates(e.Block) }) {
			u.KeepSuccessor(b, -1)
			b.Phis, b.Values = nil, nil
			continue
		}
		s.block = b
		s.simplifyBlock(b)
	}
	for _, l := range slices.Backward(u.Loops) {
		again = removeCopyPhis(l.Header) || again
	}
	mergeBlocks(u.Func)
	u.RemoveDeadValues()
	return again
}

func (s *simplifier) simplifyBlock(b *ssa.Block) {
	s.memory.enter(b)
	removeCopyPhis(b)
	if len(b.Preds) == 1 && b.Preds[0].Block.Control.Op == machine.Branch {
		test, holds := b.Preds[0].Block.Control, int64(1-b.Preds[0].Index)
		s.table.number(relation(test.Cond, test.Args[0], test.Args[1]), s.Const(machine.I32, holds), b)
		s.table.number(relation(test.Cond.Negated(test.Type), test.Args[0], test.Args[1]), s.Const(machine.I32, 1-holds), b)
	}
	kept := b.Values[:0]
	for _, v := range b.Values {
		v.ResolveArgs()
		if w := s.value(v); w == v {
			kept = append(kept, v)
		} else if w != nil {
			v.ReplaceWith(w)
		}
	}
	b.Values = kept
	s.control(b)
	s.memory.leave(b)
}

// removeCopyPhis removes the phis that choose between one value and themselves.
func removeCopyPhis(b *ssa.Block) bool {
	count := len(b.Phis)
	b.Phis = slices.DeleteFunc(b.Phis, func(phi *ssa.Value) bool {
		var only *ssa.Value
		phi.ResolveArgs()
		for _, arg := range phi.Args {
			if arg != phi && only != nil && arg != only {
				return false
			} else if arg != phi {
				only = arg
			}
		}
		if only != nil {
			phi.ReplaceWith(only)
		}
		return only != nil
	})
	return len(b.Phis) < count
}

// value returns what is to stand for v: itself, perhaps changed, an earlier value, or
// nothing if it is a check that must pass.
func (s *simplifier) value(v *ssa.Value) *ssa.Value {
	switch {
	case v.Op == machine.Load:
		return s.load(v)
	case v.Op.IsCheck():
		return s.check(v)
	case v.Op == machine.Store:
		if stored := v.Args[0]; stored.Op == machine.Narrow && v.Width != machine.Whole && (stored.Width != machine.Signed8 || v.Width == machine.Signed8) {
			v.Args[0] = stored.Args[0]
		}
		foldConstantIndex(v)
		fallthrough
	case v.HasEffect(), v.Op == ssa.Param:
		s.memory.apply(v)
		return v
	}
	if w := s.rewrite(v); w != v {
		return w
	}
	e := expressionOf(v.Operation, v.Args...)
	e.extra = int32(v.Aux)
	return s.table.number(e, v, s.block)
}

// foldConstantIndex moves a constant index into the offset.
func foldConstantIndex(v *ssa.Value) {
	if _, index := v.Address(); index != nil && index.Op == ssa.Const && index.Aux >= 0 && index.Aux < maxFoldedIndex {
		v.Aux, v.Scale, v.Args = v.Aux+index.Aux<<v.Scale, 0, v.Args[:len(v.Args)-1]
	}
}

// maxFoldedIndex keeps offsets well within 32 bits.
const maxFoldedIndex = 1 << 26

func (s *simplifier) load(v *ssa.Value) *ssa.Value {
	foldConstantIndex(v)
	if known := s.knownLoad(v); known != nil {
		return known
	}
	state, store := s.memory.source(v)
	if store != nil && v.Width == machine.Whole {
		return store.Args[0]
	}
	if store != nil {
		v.Become(machine.Narrow, store.Args[0])
		v.Aux, v.Scale, v.Region = 0, 0, 0
		return s.value(v)
	}
	e := expressionOf(v.Operation, v.Args...)
	e.args[2], e.args[3], e.extra = int32(v.Region), state, int32(v.Aux)
	return s.table.number(e, v, s.block)
}

// knownLoad returns the length of a new array, or what a string literal holds.
func (s *simplifier) knownLoad(v *ssa.Value) *ssa.Value {
	base, index := v.Address()
	if v.Region == machine.Length && s.allocates(base) {
		return base.Args[0].Resolved()
	}
	if base.Op != machine.Address || index != nil {
		return nil
	}
	data, order := s.Symbols[base.Aux].Data, s.Target.Platform().ByteOrder
	switch {
	case v.Region == machine.Length:
		return s.Const(v.Type, int64(order.Uint32(data[v.Aux:])))
	case v.Region == machine.Unchanged && v.Width == machine.Unsigned16 && v.Aux >= 0 && v.Aux+2 <= int64(len(data)):
		return s.Const(v.Type, int64(order.Uint16(data[v.Aux:])))
	}
	return nil
}

// allocates reports whether v is a new array, whose length is its first argument.
func (u *unit) allocates(v *ssa.Value) bool {
	return v.Op == machine.Call && u.Symbols[v.Aux].NewArray
}

func (u *unit) neverZero(v *ssa.Value) bool {
	return v.Op == machine.Address || u.allocates(v) || v.Op == ssa.Const && v.Aux != 0
}

// passing returns the relation that holds after a check.
func (u *unit) passing(check *ssa.Value) (c machine.Cond, a, b *ssa.Value) {
	if check.Op == machine.CheckIndex {
		return machine.Below, check.Args[0], check.Args[1]
	}
	return machine.Ne, check.Args[0], u.Const(check.Type, 0)
}

func (s *simplifier) check(v *ssa.Value) *ssa.Value {
	c, a, b := s.passing(v)
	if known := s.decide(c, a, b); known != nil && known.IsConst(1) {
		return nil
	}
	s.table.number(relation(c, a, b), s.Const(machine.I32, 1), s.block)
	return v
}

// decide returns the truth of a relation as a constant, or nil.
func (s *simplifier) decide(c machine.Cond, a, b *ssa.Value) *ssa.Value {
	t := a.Result()
	truth := func(x, y int64) *ssa.Value {
		bits, _ := machine.Operation{Op: machine.Set, Type: t, Cond: c}.Eval(x, y)
		return s.Const(machine.I32, bits)
	}
	switch {
	case a.Op == ssa.Const && b.Op == ssa.Const:
		return truth(a.Aux, b.Aux)
	case t.Class() == machine.General && a == b:
		return truth(0, 0)
	case t.Class() == machine.General && c <= machine.Ne && b.IsConst(0) && s.neverZero(a):
		return truth(1, 0)
	}
	if known := s.table.find(relation(c, a, b), s.block); known != nil && known.Op == ssa.Const {
		return known
	}
	if opposite := s.table.find(relation(c.Negated(t), a, b), s.block); opposite != nil && opposite.Op == ssa.Const {
		return s.Const(machine.I32, 1-opposite.Aux)
	}
	return nil
}

// compare simplifies the relation in a Set, Select or Branch, and returns its truth if that is known.
func (s *simplifier) compare(v *ssa.Value) *ssa.Value {
	if v.Args[0].Op == ssa.Const {
		v.Args[0], v.Args[1], v.Cond = v.Args[1], v.Args[0], v.Cond.Swapped()
	}
	if a, b := v.Args[0], v.Args[1]; a.Op == machine.Set && v.Cond <= machine.Ne && (b.IsConst(0) || b.IsConst(1)) && v.Op != machine.Select {
		c := a.Cond
		if (v.Cond == machine.Ne) != b.IsConst(0) {
			c = c.Negated(a.Type)
		}
		v.Type, v.Cond, v.Args[0], v.Args[1] = a.Type, c, a.Args[0], a.Args[1]
	}
	return s.decide(v.Cond, v.Args[0], v.Args[1])
}

func (s *simplifier) control(b *ssa.Block) {
	v := b.Control
	switch v.ResolveArgs(); {
	case v.Op == machine.Branch:
		if known := s.compare(v); known != nil {
			s.KeepSuccessor(b, int(1-known.Aux))
		}
	case v.Op == machine.Switch && v.Args[0].Op == ssa.Const:
		s.KeepSuccessor(b, caseFor(b, v.Args[0].Aux))
	}
}

// caseFor returns the successor that a Switch takes for a key.
func caseFor(b *ssa.Block, key int64) int {
	if i, found := slices.BinarySearchFunc(b.Cases, key, func(c ssa.Case, key int64) int { return int(int64(c.Key) - key) }); found {
		return int(b.Cases[i].Succ)
	}
	return 0
}

// mergeBlocks joins the blocks that always run together, and removes those that cannot be reached.
func mergeBlocks(f *ssa.Func) {
	for _, b := range f.Blocks {
		absorb(f, b, math.MaxInt)
	}
	f.Analyse()
}

// absorb adds to a block each following one that only it goes to, unless that is longer than a limit.
func absorb(f *ssa.Func, b *ssa.Block, limit int) {
	for len(b.Succs) == 1 {
		next := b.Succs[0].Block
		if len(next.Preds) > 1 || next == b || len(next.Values) > limit {
			return
		}
		removeCopyPhis(next)
		for _, v := range next.Values {
			v.Block = b
		}
		b.Values, b.Cold, next.Values, next.Preds = append(b.Values, next.Values...), b.Cold || next.Cold, nil, nil
		f.MoveExits(next, b)
	}
}
