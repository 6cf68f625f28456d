package lower

import (
	"math"
	"math/bits"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// cell is a place in memory: base + index*size + offset, where no base is the context.
type cell struct {
	base, index machine.Value
	offset      int32
	of          types.Type
	region      machine.Region
}

// There is a region for each type of element, and then one for each field.
const fieldRegions = machine.FirstRegion + machine.Region(types.String) + 1

func contextCell(offset int32, of types.Type) cell { return cell{offset: offset, of: of} }

func (f *function) fieldCell(field *tree.Field) cell {
	offset := f.fieldOffset(field)
	return cell{offset: offset, of: field.Type, region: fieldRegions + machine.Region(offset/8)}
}

func (c cell) instr(op machine.Op) machine.Instr {
	in := machine.Instr{Operation: machine.Operation{Op: op, Type: tree.MachineType(c.of), Width: tree.Width(c.of)},
		A: c.base, C: c.index, Aux: c.offset, Region: c.region}
	if c.index != 0 {
		in.Scale = uint8(bits.TrailingZeros(uint(c.of.Size())))
	}
	return in
}

func (f *function) load(c cell) machine.Value { return f.Emit(c.instr(machine.Load)) }

func (f *function) store(c cell, v machine.Value) {
	in := c.instr(machine.Store)
	in.B = v
	f.Emit(in)
}

// length loads the length of an array or a string, and checks that it is not null.
func (f *function) length(object machine.Value) machine.Value {
	f.check(machine.CheckNull, trapNull, object, 0)
	return f.load(cell{base: object, offset: machine.LengthOffset, of: types.Int, region: machine.Length})
}

// elements returns the cell of an array's first element.
func (f *function) elements(array machine.Value, of types.Type) cell {
	// All references share a region, since the library's generic methods store any of them.
	first := cell{base: array, offset: machine.ElementsOffset, of: of, region: machine.FirstRegion + machine.Region(min(of, types.String))}
	if f.Borrows {
		first.base, first.offset = f.load(cell{base: array, offset: machine.DataOffset, of: types.Long, region: machine.Unchanged}), 0
	}
	return first
}

// indexed returns the cell so many places after the first.
func (f *function) indexed(first cell, index machine.Value) cell {
	if index.IsConstant() && f.Bits(index) >= 0 && f.Bits(index) < math.MaxInt32/16 {
		first.offset += int32(f.Bits(index)) * int32(first.of.Size())
	} else {
		first.index = index
	}
	return first
}

// element checks an index, and returns the cell that x names.
func (f *function) element(x *tree.Index, object, index machine.Value) cell {
	f.at(x.At)
	length := f.length(object)
	if x.X.Info().Type != types.String {
		f.check(machine.CheckIndex, trapIndex, index, length)
		return f.indexed(f.elements(object, x.Type), index)
	}
	within := f.Label()
	if x.Terminated {
		f.Branch(machine.BelowEq, index, length, within)
	}
	f.check(machine.CheckIndex, trapStringIndex, index, length)
	if x.Terminated {
		f.unreachable()
	}
	f.Mark(within)
	return f.indexed(cell{base: object, offset: machine.DataOffset, of: types.Char, region: machine.Unchanged}, index)
}

func (p *program) data(name string, bytes []byte) machine.Symbol {
	return p.symbol(machine.SymbolInfo{Name: name, Data: bytes})
}

func (f *function) address(s machine.Symbol) machine.Value {
	return f.Emit(machine.Instr{Operation: machine.Operation{Op: machine.Address, Type: machine.I64}, Aux: int32(s)})
}

// text returns a string literal. Equal literals are one object, as in Java.
func (f *function) text(t tree.Text) machine.Value {
	s, ok := f.strings[t]
	if !ok {
		order := f.Target.Platform().ByteOrder
		bytes := make([]byte, machine.DataOffset+2*t.Len()+2)
		order.PutUint32(bytes[machine.LengthOffset:], uint32(t.Len()))
		for i := range t.Len() {
			order.PutUint16(bytes[machine.DataOffset+2*i:], t.At(i))
		}
		s = f.data("<string>", bytes)
		f.strings[t] = s
	}
	return f.address(s)
}

// minTable is the least number of constant elements that are copied from data, not stored one by one.
const minTable = 8

// table returns the elements as data, if they are all constant primitives and enough to be worth it.
func (p *program) table(x *tree.ArrayOf) []byte {
	of, order := x.Type.Elem(), p.Target.Platform().ByteOrder
	if len(x.Elems) < minTable || !of.IsPrimitive() {
		return nil
	}
	var bytes []byte
	for _, elem := range x.Elems {
		c, ok := elem.(*tree.Const)
		if !ok {
			return nil
		}
		switch of.Size() {
		case 1:
			bytes = append(bytes, byte(c.Bits))
		case 2:
			bytes = order.AppendUint16(bytes, uint16(c.Bits))
		case 4:
			bytes = order.AppendUint32(bytes, uint32(c.Bits))
		default:
			bytes = order.AppendUint64(bytes, uint64(c.Bits))
		}
	}
	return bytes
}

func (f *function) arrayOf(x *tree.ArrayOf) machine.Value {
	f.at(x.At)
	if table := f.table(x); table != nil {
		return f.callEntry(newFilled, machine.I64, f.int(int64(len(x.Elems))), f.int(int64(x.Type)), f.address(f.data("<table>", table)))
	}
	return f.fill(x.Type, len(x.Elems), func(i int) machine.Value { return f.value(x.Elems[i]) })
}

// fill makes an array, and then computes and stores each element in turn.
func (f *function) fill(t types.Type, length int, element func(int) machine.Value) machine.Value {
	site := f.Site
	array := f.callEntry(newArray, machine.I64, f.int(int64(length)), f.int(int64(t)))
	for i := range length {
		v := element(i)
		f.store(f.indexed(f.elements(array, t.Elem()), f.int(int64(i))), v)
	}
	f.Site = site
	return array
}

func (f *function) newArray(x *tree.NewArray) machine.Value {
	lengths := f.values(x.Lengths)
	if f.at(x.At); len(lengths) == 1 {
		return f.callEntry(newArray, machine.I64, lengths[0], f.int(int64(x.Type)))
	}
	all := f.fill(types.Int.Array(), len(lengths), func(i int) machine.Value { return lengths[i] })
	return f.callEntry(newArrays, machine.I64, all, f.int(int64(x.Type)))
}
