package opt

import (
	"math"
	"math/bits"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// rewrite applies identities to a computation. It returns an earlier value that is equal,
// or else v, which it may have changed. Any constant operand ends up on the right.
func (s *simplifier) rewrite(v *ssa.Value) *ssa.Value {
	switch {
	case v.Op == machine.Set:
		if known := s.compare(v); known != nil {
			return known
		}
	case v.Op == machine.Select:
		return s.choice(v)
	case v.Op.IsUnary():
		if x := v.Args[0]; x.Op == ssa.Const {
			c, _ := v.Eval(x.Aux, 0)
			return s.Const(v.Type, c)
		}
		return unary(v)
	case v.Op.IsBinary():
		if x, y := v.Args[0], v.Args[1]; x.Op == ssa.Const && y.Op == ssa.Const {
			if c, ok := v.Eval(x.Aux, y.Aux); ok {
				return s.Const(v.Type, c)
			}
			return v
		} else if x.Op == ssa.Const && v.Op.Commutes() {
			v.Args[0], v.Args[1] = y, x
		}
		switch {
		case v.Args[1].Op != ssa.Const:
			return s.binary(v)
		case v.Type.Class() == machine.Floating:
			return s.floatingConstant(v)
		}
		return s.integerConstant(v)
	}
	return v
}

// become changes v, and rewrites the result.
func (s *simplifier) become(v *ssa.Value, op machine.Op, args ...*ssa.Value) *ssa.Value {
	v.Become(op, args...)
	return s.rewrite(v)
}

func unary(v *ssa.Value) *ssa.Value {
	switch x := v.Args[0]; {
	case (v.Op == machine.Neg || v.Op == machine.Not || v.Op == machine.Bitcast) && x.Op == v.Op:
		return x.Args[0]
	case v.Op == machine.Convert && x.Op == v.Op && x.From == v.Type && x.From.Bits() < x.Type.Bits() && (x.From != machine.F32 || x.Type == machine.F64):
		return x.Args[0] // widened without loss, and narrowed again
	case v.Op == machine.Narrow && x.Op == machine.Set,
		v.Op == machine.Narrow && (x.Op == machine.Narrow || x.Op == machine.Load) && (x.Width == v.Width || x.Width == machine.Signed8 && v.Width == machine.Signed16):
		return x
	}
	return v
}

func (s *simplifier) choice(v *ssa.Value) *ssa.Value {
	then, otherwise := v.Args[2], v.Args[3]
	if known := s.compare(v); known != nil {
		return v.Args[3-known.Aux]
	}
	if then == otherwise {
		return then
	}
	return v
}

// binary has the identities that need no constant on the right.
func (s *simplifier) binary(v *ssa.Value) *ssa.Value {
	x, y, integer := v.Args[0], v.Args[1], v.Type.Class() == machine.General
	switch op := v.Op; {
	case op == machine.Add && y.Op == machine.Neg:
		v.Become(machine.Sub, x, y.Args[0])
	case op == machine.Add && x.Op == machine.Neg:
		v.Become(machine.Sub, y, x.Args[0])
	case op == machine.Sub && y.Op == machine.Neg:
		v.Become(machine.Add, x, y.Args[0])
	case !integer:
	case x == y && (op == machine.Sub || op == machine.Xor):
		return s.Const(v.Type, 0)
	case x == y && (op == machine.And || op == machine.Or):
		return x
	case op == machine.Sub && x.IsConst(0):
		return s.become(v, machine.Neg, y)
	case op == machine.Sub && x.Op == machine.Add && x.Args[0] == y:
		return x.Args[1]
	case op == machine.Sub && x.Op == machine.Add && x.Args[1] == y:
		return x.Args[0]
	case op.IsShift() && y.Op == machine.And && y.Args[1].IsConst(int64(v.Type.Bits()-1)):
		v.Args[1] = y.Args[0]
	case (op == machine.Or || op == machine.Xor) && s.Target.Has(machine.RotateLeft):
		if x.Op == machine.Ushr {
			x, y = y, x
		}
		if x.Op == machine.Shl && y.Op == machine.Ushr && x.Args[0] == y.Args[0] && x.Args[1].Op == ssa.Const && y.Args[1].IsConst(int64(v.Type.Bits())-x.Args[1].Aux) {
			v.Become(machine.RotateLeft, x.Args[0], x.Args[1])
		}
	}
	return v
}

func (s *simplifier) integerConstant(v *ssa.Value) *ssa.Value {
	t, op, x, c := v.Type, v.Op, v.Args[0], v.Args[1].Aux
	if op.IsShift() {
		if c &= int64(t.Bits() - 1); c == 0 {
			return x
		}
		v.Args[1] = s.Const(machine.I32, c)
		return v
	}
	switch {
	case op == machine.Sub:
		return s.become(v, machine.Add, x, s.Const(t, machine.Wrap(t, -c)))
	case op != machine.MulHigh && op.Commutes() && x.Op == op && x.Args[1].Op == ssa.Const:
		both, _ := v.Eval(x.Args[1].Aux, c)
		return s.become(v, op, x.Args[0], s.Const(t, both))
	case c == 0 && (op == machine.Add || op == machine.Or || op == machine.Xor), c == 1 && (op == machine.Mul || op == machine.Div), c == -1 && op == machine.And:
		return x
	case c == 0 && (op == machine.Mul || op == machine.And), c == -1 && op == machine.Or:
		return v.Args[1]
	case (c == 1 || c == -1) && op == machine.Rem:
		return s.Const(t, 0)
	case c == -1 && (op == machine.Mul || op == machine.Div):
		return s.become(v, machine.Neg, x)
	case op == machine.Mul && bits.OnesCount64(machine.Unsigned(t, c)) == 1:
		v.Become(machine.Shl, x, s.Const(machine.I32, int64(bits.TrailingZeros64(uint64(c)))))
	case op == machine.Xor && c == 1 && x.Op == machine.Set:
		v.Operation, v.Cond = x.Operation, x.Cond.Negated(x.Type)
		return s.become(v, machine.Set, x.Args...)
	}
	return v
}

// floatingConstant has only identities that hold for every value, signed zeros included.
func (s *simplifier) floatingConstant(v *ssa.Value) *ssa.Value {
	x, c := v.Args[0], machine.Float(v.Type, v.Args[1].Aux)
	scales := v.Op == machine.Mul || v.Op == machine.Div
	switch fraction, exponent := math.Frexp(math.Abs(c)); {
	case scales && c == 1, c == 0 && (v.Op == machine.Add && math.Signbit(c) || v.Op == machine.Sub && !math.Signbit(c)):
		return x
	case scales && c == -1:
		return s.become(v, machine.Neg, x)
	case v.Op == machine.Mul && c == 2:
		v.Become(machine.Add, x, x)
	case v.Op == machine.Div && fraction == 0.5 && max(exponent, -exponent) < 120: // the reciprocal is exact in either type
		return s.become(v, machine.Mul, x, s.Const(v.Type, machine.FloatConstant(v.Type, 1/c)))
	}
	return v
}
