package machinetest

import (
	"fmt"

	"github.com/jrlink/jrlink/internal/machine"
)

// moves tests moves between all kinds of operand, and that they leave the spare register alone.
func moves(p *program) {
	for range 100 {
		p.test(func(f *function) {
			for range 20 {
				t := pick(p, allTypes)
				spare, to, held := machine.RegOperand(t, p.target.Registers().Spare[t.Class()]), f.place(t), f.source(t)
				from := f.source(t)
				f.retire(to)
				p.doing = fmt.Sprintf("a move to %s from %s, with %s in the spare register", describe(to), describe(from), describe(held))
				f.move(spare, held)
				f.move(to, from)
				back := f.place(t)
				f.move(back, spare)
				f.expect(back, f.valueOf(back))
			}
		})
	}
}

// cell returns the offset in the context of 8 bytes that tests may overwrite.
func (p *program) cell() int {
	return areaOffset + 8*p.random.IntN(pick(p, []int{4, 520, areaSize / 8}))
}

// address returns some address of an offset in the context, in registers other than those given.
func (f *function) address(offset int, not ...machine.Operand) machine.Addr {
	at := f.inContext(offset)
	if f.oneIn(2) {
		index, count := f.reg(machine.I32, not...), max(0, f.constant(machine.I32))>>3
		f.set(index, count)
		at.Index, at.Indexed, at.Scale = index.Reg, true, uint8(f.random.IntN(4))
		at.Offset -= int32(count << at.Scale)
		not = append(not, index)
	}
	if !f.oneIn(4) {
		base, rest := f.reg(machine.I64, not...), int32(f.constant(machine.I32))
		f.retire(base)
		f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Context, Type: machine.I64}, Dst: base})
		by := f.reg(machine.I64, append(not, base)...)
		f.set(by, int64(at.Offset)-int64(rest))
		f.compute(machine.Add, base, by)
		at.Base, at.Offset = base.Reg, rest
	}
	return at
}

// memory tests loads and stores of every type and width, and Lea and Address.
func memory(p *program) {
	accesses := []machine.Operation{{Type: machine.I32}, {Type: machine.I64}, {Type: machine.F32}, {Type: machine.F64},
		{Type: machine.I32, Width: machine.Signed8}, {Type: machine.I32, Width: machine.Signed16}, {Type: machine.I32, Width: machine.Unsigned16}}
	for range 20 {
		for _, o := range accesses {
			p.test(func(f *function) {
				for range 10 {
					f.access(o)
				}
				if p.target.Has(machine.Lea) {
					f.lea(pick(p, integerTypes))
				}
				f.symbols()
			})
		}
	}
}

// access stores a value and loads it again, and sees that only the right bytes have changed.
func (f *function) access(o machine.Operation) {
	const pattern = 0x5a5a5a5a5a5a5a5a
	offset, whole := f.cell(), f.reg(machine.I64)
	f.set(whole, pattern)
	f.store(f.inContext(offset), whole)

	o.Op = machine.Store
	x := f.constant(o.Type)
	from := machine.ConstOperand(o.Type, x)
	if !f.target.TakesConstant(o, x) || f.oneIn(2) {
		from = f.reg(o.Type)
		f.set(from, x)
	}
	at := f.address(offset, from)
	f.doing = fmt.Sprintf("%+v of %s = %#x at %+v", o, describe(from), x, at)
	f.emit(machine.Inst{Operation: o, B: from, Addr: at})

	order := f.target.Platform().ByteOrder
	bytes := order.AppendUint64(nil, pattern)
	switch {
	case o.Width == machine.Signed8:
		bytes[0] = byte(x)
	case o.Width != machine.Whole:
		order.PutUint16(bytes, uint16(x))
	case o.Type.Bits() == 32:
		order.PutUint32(bytes, uint32(x))
	default:
		order.PutUint64(bytes, uint64(x))
	}
	f.retire(whole)
	f.load(whole, f.inContext(offset))
	f.expect(whole, value{t: machine.I64, bits: int64(order.Uint64(bytes))})

	o.Op, at = machine.Load, f.address(offset)
	to := f.reg(o.Type)
	f.retire(to)
	f.doing = fmt.Sprintf("%+v at %+v", o, at)
	f.emit(machine.Inst{Operation: o, Dst: to, Addr: at})
	if o.Width != machine.Whole {
		x, _ = machine.Operation{Op: machine.Narrow, Type: machine.I32, Width: o.Width}.Eval(x, 0)
	}
	f.expect(to, value{t: o.Type, bits: x})
}

func (f *function) lea(t machine.Type) {
	base, to := f.reg(t), f.reg(t)
	index := f.reg(machine.I32, base)
	at := machine.Addr{Base: base.Reg, Index: index.Reg, Indexed: true, Scale: uint8(f.random.IntN(4)), Offset: int32(f.constant(machine.I32))}
	x, count := f.constant(t), max(0, f.constant(machine.I32))
	f.set(base, x)
	f.set(index, count)
	f.doing = fmt.Sprintf("lea of %+v, with %#x and %#x", at, x, count)
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Lea, Type: t}, Dst: to, Addr: at})
	f.expect(to, value{t: t, bits: machine.Wrap(t, x+count<<at.Scale+int64(at.Offset))})
}

// symbols finds the context, which lies ahead, and the function before this one.
func (f *function) symbols() {
	f.doing = "the addresses of symbols"
	x := f.reg(machine.I64)
	y := f.reg(machine.I64, x)
	address := machine.Operation{Op: machine.Address, Type: machine.I64}
	f.emit(machine.Inst{Operation: address, Dst: x, Symbol: machine.ContextSymbol})
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Context, Type: machine.I64}, Dst: y})
	f.compute(machine.Sub, x, y)
	f.note(y, value{})
	f.expect(x, value{t: machine.I64})
	if code := f.bodies[f.self-1].Code; code != nil {
		f.emit(machine.Inst{Operation: address, Dst: x, Symbol: f.self - 1})
		f.load(x, machine.Addr{Base: x.Reg})
		f.expect(x, value{t: machine.I64, bits: int64(f.target.Platform().ByteOrder.Uint64(code))})
	}
}
