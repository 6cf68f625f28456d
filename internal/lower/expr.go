package lower

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// value emits an expression. A local is its own value, so one that must outlast an
// assignment is passed through kept.
func (f *function) value(x tree.Expr) machine.Value {
	switch x := x.(type) {
	case *tree.Const:
		if x.Type == types.String {
			return f.text(x.Text)
		}
		return f.Constant(tree.MachineType(x.Type), x.Bits)
	case *tree.LocalRef:
		return f.local(x.Local)
	case *tree.FieldRef:
		return f.load(f.fieldCell(x.Field))
	case *tree.Index:
		object, index := f.pair(x.X, x.Index)
		return f.load(f.element(x, object, index))
	case *tree.Length:
		object := f.value(x.X)
		f.at(x.At)
		f.checkLoan(object, x.X.Info().Type)
		return f.length(object)
	case *tree.Clone:
		array := f.value(x.X)
		f.at(x.At)
		f.check(machine.CheckNull, trapNull, array, 0)
		f.checkLoan(array, x.Type)
		return f.callEntry(cloneArray, machine.I64, array)
	case *tree.Call:
		return f.call(x)
	case *tree.Convert:
		return f.convert(f.value(x.X), x.X.Info().Type, x.Type)
	case *tree.Unary:
		operand := f.value(x.X)
		if f.at(x.At); x.Op == code.Not {
			return f.arithmetic(machine.Xor, operand, 1)
		}
		return f.Compute(tree.Operation(x.Op, x.Type), operand, 0)
	case *tree.Binary:
		if x.Op < code.AndAlso {
			left, right := f.pair(x.X, x.Y)
			f.at(x.At)
			return f.binary(x.Op, x.X.Info().Type, left, right)
		}
	case *tree.Concat:
		return f.concat(x)
	case *tree.Assign:
		return f.assign(x, true)
	case *tree.NewArray:
		return f.newArray(x)
	case *tree.ArrayOf:
		return f.arrayOf(x)
	}
	result := f.Variable(tree.MachineType(x.Info().Type))
	f.into(result, x)
	return result
}

// into emits an expression and, as the last thing on each path through it, assigns it to a variable.
func (f *function) into(variable machine.Value, x tree.Expr) {
	choose := func(cond tree.Expr, then, otherwise func()) {
		second, end := f.Label(), f.Label()
		f.branch(cond, false, second)
		then()
		f.Jump(end)
		f.Mark(second)
		otherwise()
		f.Mark(end)
	}
	switch x := x.(type) {
	case *tree.Conditional:
		choose(x.Cond, func() { f.into(variable, x.Then) }, func() { f.into(variable, x.Else) })
		return
	case *tree.SwitchExpr:
		f.targets[x.Target.Index] = target{yields: x.Type, result: variable}
		f.switchOn(x.Switch)
		return
	case *tree.Binary:
		if x.Op >= code.AndAlso {
			choose(x, func() { f.Assign(variable, f.int(1)) }, func() { f.Assign(variable, f.int(0)) })
			return
		}
	}
	f.Assign(variable, f.value(x))
}

// kept returns v in a form that evaluating later cannot change.
func (f *function) kept(v machine.Value, later tree.Expr) machine.Value {
	if later.Info().Assigns {
		return f.Snapshot(v)
	}
	return v
}

func (f *function) pair(x, y tree.Expr) (machine.Value, machine.Value) {
	first := f.kept(f.value(x), y)
	return first, f.value(y)
}

func (f *function) values(list []tree.Expr) []machine.Value {
	lastAssigning := len(list) - 1
	for lastAssigning > 0 && !list[lastAssigning].Info().Assigns {
		lastAssigning--
	}
	values := make([]machine.Value, len(list))
	for i, x := range list {
		if values[i] = f.value(x); i < lastAssigning {
			values[i] = f.Snapshot(values[i])
		}
	}
	return values
}

func (f *function) binary(op code.Operator, t types.Type, x, y machine.Value) machine.Value {
	switch {
	case op == code.Rem && t.IsFloating():
		exact := f.callEntry(remainder, machine.F64, f.convert(x, t, types.Double), f.convert(y, t, types.Double))
		return f.convert(exact, types.Double, t)
	case (op == code.Div || op == code.Rem) && t.IsIntegral() && (y.IsVariable() || f.Bits(y) == 0):
		f.check(machine.CheckZero, trapDivide, y, 0)
	}
	return f.Compute(tree.Operation(op, t), x, y)
}

// branch emits a condition, which jumps if its value is the given one and else falls through.
func (f *function) branch(x tree.Expr, when bool, to machine.Label) {
	switch x := x.(type) {
	case *tree.Unary:
		f.branch(x.X, !when, to)
		return
	case *tree.Conditional:
		second, end := f.Label(), f.Label()
		f.branch(x.Cond, false, second)
		f.branch(x.Then, when, to)
		f.Jump(end)
		f.Mark(second)
		f.branch(x.Else, when, to)
		f.Mark(end)
		return
	case *tree.Binary:
		if x.Op >= code.AndAlso {
			// The left operand decides by being false for &&, and true for ||.
			deciding, end := x.Op == code.OrElse, f.Label()
			if deciding == when {
				f.branch(x.X, deciding, to)
			} else {
				f.branch(x.X, deciding, end)
			}
			f.branch(x.Y, when, to)
			f.Mark(end)
			return
		}
		if o := tree.Operation(x.Op, x.X.Info().Type); o.Op == machine.Set {
			left, right := f.pair(x.X, x.Y)
			if f.at(x.At); !when {
				o.Cond = o.Cond.Negated(o.Type)
			}
			f.Branch(o.Cond, left, right, to)
			return
		}
	}
	if when {
		f.Branch(machine.Ne, f.value(x), f.int(0), to)
	} else {
		f.Branch(machine.Eq, f.value(x), f.int(0), to)
	}
}

// discard emits an expression for its effects.
func (f *function) discard(x tree.Expr) {
	if assign, ok := x.(*tree.Assign); ok {
		f.assign(assign, false)
	} else {
		f.value(x)
	}
}

func (f *function) call(x *tree.Call) machine.Value {
	args, result := f.values(x.Args), tree.MachineType(x.Type)
	if f.at(x.At); !x.Method.Class.Library {
		return f.Call(machine.Call, int32(f.method(x.Method)), result, args)
	}
	if x.Instance {
		f.check(machine.CheckNull, trapNull, args[0], 0)
	}
	if v, ok := f.intrinsic(x, args); ok {
		return v
	}
	for i, arg := range args {
		f.checkLoan(arg, x.Args[i].Info().Type)
	}
	return f.callLibrary(f.method(x.Method), result, args)
}

var stringConversions = [...]entry{types.Boolean: booleanString, types.Byte: intString, types.Short: intString,
	types.Char: charString, types.Int: intString, types.Long: longString, types.Float: floatString, types.Double: doubleString}

// stringOf emits an operand of concatenation, as a string or null.
func (f *function) stringOf(x tree.Expr, at tree.Place) machine.Value {
	t := x.Info().Type
	if c, ok := x.(*tree.Const); ok && t.IsPrimitive() {
		return f.text(c.AsText())
	}
	v := f.value(x)
	if f.at(at); t.IsPrimitive() {
		return f.callEntry(stringConversions[t], machine.I64, v)
	}
	return v
}

func (f *function) concat(x *tree.Concat) machine.Value {
	if f.at(x.At); len(x.Parts) > 4 {
		all := f.fill(types.String.Array(), len(x.Parts), func(i int) machine.Value { return f.stringOf(x.Parts[i], x.At) })
		return f.callEntry(concatAll, machine.I64, all)
	}
	parts := make([]machine.Value, len(x.Parts))
	for i, part := range x.Parts {
		parts[i] = f.kept(f.stringOf(part, x.At), x)
	}
	f.at(x.At)
	return f.callEntry(concat2+entry(len(parts)-2), machine.I64, parts...)
}
