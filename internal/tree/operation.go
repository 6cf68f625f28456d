package tree

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/types"
)

// This file says which machine operations Java's operators and conversions are. Folding
// constants and generating code both go by it, and so cannot disagree.

// MachineType returns how a value of type t is held.
func MachineType(t types.Type) machine.Type {
	switch {
	case t == types.Void:
		return machine.Void
	case t == types.Float:
		return machine.F32
	case t == types.Double:
		return machine.F64
	case t == types.Long, t.IsReference():
		return machine.I64
	}
	return machine.I32
}

// Width returns how much of its machine type a value of type t takes.
func Width(t types.Type) machine.Width {
	switch t {
	case types.Boolean, types.Byte:
		return machine.Signed8
	case types.Short:
		return machine.Signed16
	case types.Char:
		return machine.Unsigned16
	}
	return machine.Whole
}

var operations = [...]machine.Operation{
	code.Add: {Op: machine.Add}, code.Sub: {Op: machine.Sub}, code.Mul: {Op: machine.Mul},
	code.Div: {Op: machine.Div}, code.Rem: {Op: machine.Rem},
	code.Shl: {Op: machine.Shl}, code.Shr: {Op: machine.Shr}, code.Ushr: {Op: machine.Ushr},
	code.And: {Op: machine.And}, code.Or: {Op: machine.Or}, code.Xor: {Op: machine.Xor},
	code.Eq: {Op: machine.Set, Cond: machine.Eq}, code.Ne: {Op: machine.Set, Cond: machine.Ne},
	code.Lt: {Op: machine.Set, Cond: machine.Lt}, code.Le: {Op: machine.Set, Cond: machine.Le},
	code.Gt: {Op: machine.Set, Cond: machine.Gt}, code.Ge: {Op: machine.Set, Cond: machine.Ge},
	code.AndAlso: {Op: machine.And}, code.OrElse: {Op: machine.Or},
	code.Negate: {Op: machine.Neg}, code.Complement: {Op: machine.Not},
	code.Not: {Op: machine.Set, Cond: machine.Eq}, // with zero
}

// Operation returns the operation that an operator is on operands of type t.
func Operation(op code.Operator, t types.Type) machine.Operation {
	o := operations[op]
	o.Type = MachineType(t)
	return o
}

// Conversion returns the steps, in order, that convert a value between two types.
// A step that is not needed is a Nop.
func Conversion(from, to types.Type) (steps [2]machine.Operation) {
	if !from.IsNumeric() {
		return steps
	}
	if MachineType(from) != MachineType(to) {
		steps[0] = machine.Operation{Op: machine.Convert, Type: MachineType(to), From: MachineType(from)}
	}
	if to < types.Int && !from.WidensTo(to) {
		steps[1] = machine.Operation{Op: machine.Narrow, Type: machine.I32, Width: Width(to)}
	}
	return steps
}
