package lower

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// assign emits an assignment, and returns its value if that is needed.
func (f *function) assign(x *tree.Assign, needed bool) machine.Value {
	givesOld := needed && (x.Step == code.PostIncrement || x.Step == code.PostDecrement)
	var place cell
	switch variable := x.Variable.(type) {
	case *tree.LocalRef:
		return f.assignLocal(x, f.local(variable.Local), givesOld)
	case *tree.FieldRef:
		place = f.fieldCell(variable.Field)
	case *tree.Index:
		array, index := f.pair(variable.X, variable.Index)
		array, index = f.kept(array, x.Value), f.kept(index, x.Value)
		if x.Op == 0 {
			// A simple assignment checks its index only after computing its value.
			v := f.value(x.Value)
			f.store(f.element(variable, array, index), v)
			return v
		}
		place = f.element(variable, array, index)
	}
	if x.Op == 0 {
		v := f.value(x.Value)
		f.at(x.At)
		f.store(place, v)
		return v
	}
	old := f.load(place)
	v := f.combine(x, old)
	if f.store(place, v); givesOld {
		return old
	}
	return v
}

func (f *function) assignLocal(x *tree.Assign, local machine.Value, givesOld bool) machine.Value {
	result := local
	if givesOld {
		result = f.Snapshot(local)
	}
	if x.Op == 0 {
		f.into(local, x.Value)
	} else {
		f.Assign(local, f.combine(x, f.kept(local, x.Value)))
	}
	return result
}

// combine returns what a compound assignment makes of its variable's old value.
func (f *function) combine(x *tree.Assign, old machine.Value) machine.Value {
	if x.Operands == types.String {
		suffix := f.stringOf(x.Value, x.At)
		f.at(x.At)
		return f.callEntry(concat2, machine.I64, old, suffix)
	}
	left := f.convert(old, x.Type, x.Operands)
	right := f.value(x.Value)
	f.at(x.At)
	return f.convert(f.binary(x.Op, x.Operands, left, right), x.Operands, x.Type)
}
