package emit

import (
	"slices"

	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// allocate calls Alloc or Cells, leaves the address in a pair, and also returns it held.
func (f *function) allocate(pos source.Pos, routine meta.Routine, n int, pair operand, tag meta.Tag) operand {
	f.call(pos, routine, int64(n))
	return f.hold(f.popLow(pair, tag))
}

// list evaluates items in order. If there is a rank, it gives each item's place in the list.
func (f *function) list(pos source.Pos, items []syntax.Expr, rank func(i int) int, result operand) operand {
	first := f.allocate(pos, meta.Cells, len(items), result, meta.List)
	f.each(len(items), func(i int) {
		place := i
		if rank != nil {
			place = rank(i)
		}
		f.set(first.slot(place*meta.CellSize), f.value(items[i]))
	})
	return result.as(meta.List)
}

func (f *function) record(e *syntax.Record, result operand) operand {
	if len(e.Names) == 0 {
		return immediate(meta.Record, 0)
	}
	sorted := slices.Sorted(slices.Values(e.Names))
	names := make([]meta.Constant, len(sorted))
	for i, name := range sorted {
		names[i] = meta.Constant{Tag: meta.String, Text: name}
	}
	f.pushPayload(f.list(e.Pos, e.Values, func(i int) int {
		place, _ := slices.BinarySearch(sorted, e.Names[i])
		return place
	}, result))
	f.pushPayload(f.cell(f.internList(names), meta.List))
	f.i64(32)
	f.op(wasm.I64Shl, wasm.I64Or)
	return f.popPayload(result, meta.Record)
}

// findField leaves the address of a field's cell in a new pair, and pushes whether there is none.
func (f *function) findField(pos source.Pos, record operand, name string) operand {
	f.call(pos, meta.Field, 0, record, f.text(name))
	cell := f.popPayload(f.temporary(), meta.Int)
	f.pushPayload(cell)
	f.op(wasm.I64Eqz)
	return cell
}

func (f *function) selection(e *syntax.Select, result operand) {
	record := f.value(e.Record)
	cell := f.findField(e.Pos, record, e.Name)
	f.failIf(e.Pos, meta.NoField, record, f.text(e.Name))
	f.set(result, cell.slot(0))
}

func (f *function) quote(e *syntax.Quote, result operand) operand {
	slots := slices.Clone(e.Holes)
	for _, stamp := range e.Stamps {
		slots = append(slots, stamp)
	}
	code := f.allocate(e.Pos, meta.Alloc, meta.CodeSlots+len(slots)*meta.SlotSize, result, meta.Code)
	f.pushLow(code)
	f.offsetFrom(meta.TemplateBase, int64(f.template(e)))
	f.memory(wasm.I32Store, 0)
	if e.Stamp != nil {
		f.vars[e.Stamp] = code.as(meta.Int)
	}
	f.each(len(slots), func(i int) { f.set(code.slot(meta.CodeSlots+i*meta.SlotSize), f.value(slots[i])) })
	return result.as(meta.Code)
}

func (f *function) splice(pos source.Pos, content, result operand) operand {
	code := f.allocate(pos, meta.Alloc, meta.CodeSlots+meta.SlotSize, result, meta.Code)
	f.pushLow(code)
	f.i32(meta.SpliceTemplate)
	f.memory(wasm.I32Store, 0)
	f.set(code.slot(meta.CodeSlots), content)
	return result.as(meta.Code)
}

func (f *function) newClosure(function *syntax.Function, pair operand) operand {
	closure := f.allocate(function.Pos, meta.Alloc, meta.ClosureSlots+len(function.Captures)*meta.SlotSize, pair, meta.Function)
	f.pushLow(closure)
	f.offsetFrom(meta.EntryBase, int64(f.entry(function)))
	f.memory(wasm.I32Store, 0)
	f.pushLow(closure)
	f.i32(int64(len(function.Params)))
	f.memory(wasm.I32Store, meta.ClosureArity)
	return closure
}

func (f *function) fillClosure(function *syntax.Function, closure operand) {
	f.each(len(function.Captures), func(i int) {
		f.set(closure.slot(meta.ClosureSlots+i*meta.SlotSize), f.vars[function.Captures[i]])
	})
}
