package machinetest

import (
	"fmt"

	"github.com/jrlink/jrlink/internal/machine"
)

// handler begins the function that a failure at a site calls, with any arguments.
func (p *program) handler(s machine.Symbol, site machine.Site, args ...int64) *function {
	f := p.begin(s)
	for _, arg := range args {
		param := f.reg(machine.I32, f.frame.Params...)
		f.frame.Params = append(f.frame.Params, param)
		f.note(param, value{t: machine.I32, bits: arg})
	}
	f.reportAll()
	got := f.reg(machine.I32)
	f.load(got, f.inContext(machine.ContextSite))
	f.expect(got, value{t: machine.I32, bits: int64(site)})
	return f
}

// checks makes a chain: each function passes checks until one fails, and its handler calls the next.
func checks(p *program) {
	next, site := p.symbol(), machine.Site(0)
	p.main.reportAll()
	p.main.call(next)
	p.main.regs = [machine.MaxRegs]value{} // it is never returned to
	for range 500 {
		f := p.begin(next)
		f.fill()
		in, args, fails := f.check()
		for ; !fails; in, args, fails = f.check() {
			in.Symbol = p.exit
			f.emit(in)
		}
		if in.Symbol = p.symbol(); in.Site != 0 {
			site = max(0, in.Site)
		}
		f.emit(in)
		f.end()
		f, next = p.handler(in.Symbol, site, args...), p.symbol()
		f.call(next)
		f.end()
	}
	f := p.begin(next)
	f.call(p.exit)
	f.end()
}

// check prepares a check, and says what its handler would get and whether it fails.
func (f *function) check() (in machine.Inst, args []int64, fails bool) {
	in.Op, in.Type = pick(f.program, []machine.Op{machine.CheckNull, machine.CheckZero, machine.CheckIndex, machine.CheckIndex}), machine.I32
	if in.Op == machine.CheckNull || in.Op == machine.CheckZero && f.oneIn(2) {
		in.Type = machine.I64
	}
	x := f.constant(in.Type)
	in.Site, in.A = machine.Site(f.constant(machine.I32)), machine.ConstOperand(in.Type, x)
	if in.Op != machine.CheckIndex || f.oneIn(2) {
		in.A = f.reg(in.Type)
		f.set(in.A, x)
	}
	if in.Op != machine.CheckIndex {
		f.doing = fmt.Sprintf("%v of %#x", in.Op, x)
		return in, nil, x == 0
	}
	size := max(0, pick(f.program, []int64{x, machine.Wrap(machine.I32, x+1), f.constant(machine.I32)}))
	kinds := []machine.Operand{f.reg(machine.I32, in.A), machine.ConstOperand(machine.I32, 0)}
	if f.target.TakesMemory(in.Operation) {
		kinds = append(kinds, f.slot(machine.I32), machine.Operand{Kind: machine.InMemory, Type: machine.I32})
	}
	in.B = pick(f.program, kinds)
	f.supply(&in, size)
	f.doing = fmt.Sprintf("%v of %s = %#x, %s = %#x", in.Op, describe(in.A), x, describe(in.B), size)
	return in, []int64{x, size}, x < 0 || x >= size
}

// overflow recurses without end, in frames of so many slots, of which it writes the first and the last.
func overflow(slots int) func(*program) {
	return func(p *program) {
		const site = 123456
		p.doing = "a full stack"
		main, limit := p.main, p.main.reg(machine.I64)
		main.emit(machine.Inst{Operation: machine.Operation{Op: machine.Context, Type: machine.I64}, Dst: limit})
		main.add(limit, -machine.StackSize)
		main.store(main.inContext(machine.ContextStackLimit), limit)

		f := p.begin(p.symbol())
		f.frame.Slots, f.frame.CheckStack, f.frame.Site, f.frame.Overflow = slots, true, site, p.symbol()
		if slots > 0 {
			f.set(machine.SlotOperand(machine.I64, 0), -1)
			f.set(machine.SlotOperand(machine.I64, int32(slots-1)), -1)
		}
		f.call(f.self)
		f.end()
		main.call(f.self)
		main.regs = [machine.MaxRegs]value{} // it is never returned to

		f = p.handler(f.frame.Overflow, site)
		f.emit(machine.Inst{Operation: machine.Operation{Op: machine.SpillRegisters, Type: machine.I64}, Dst: f.reg(machine.I64)})
		f.call(p.exit)
		f.end()
	}
}

func switches(p *program) {
	for range 300 {
		p.test(func(f *function) {
			otherwise, done := f.asm.Label(), f.asm.Label()
			var cases []machine.Case
			count, spread := 1+p.random.IntN(pick(p, []int{3, 30, 30, 30, 30, 30, 30, 6000})), pick(p, []int64{2, 2, 1 << 20})
			for key := p.constant(machine.I32); len(cases) < count && key == machine.Wrap(machine.I32, key); key += 1 + p.random.Int64N(spread) {
				cases = append(cases, machine.Case{Key: int32(key), Label: f.asm.Label()})
			}
			key, result := f.reg(machine.I32), f.reg(machine.I32)
			x := pick(p, []int32{pick(p, cases).Key, pick(p, cases).Key, cases[0].Key - 1, cases[len(cases)-1].Key + 1, int32(p.constant(machine.I32))})
			f.set(key, int64(x))
			p.doing = fmt.Sprintf("a switch on %d, of %d cases from %d", x, len(cases), cases[0].Key)
			machine.EmitSwitch(p.target, f.asm, key.Reg, cases, otherwise, f.free)
			want := value{t: machine.I32, bits: -1}
			for i, c := range cases {
				f.asm.Mark(c.Label, false)
				f.move(result, machine.ConstOperand(machine.I32, int64(i)))
				if f.jump(done); c.Key == x {
					want.bits = int64(i)
				}
			}
			f.asm.Mark(otherwise, false)
			f.move(result, machine.ConstOperand(machine.I32, -1))
			f.asm.Mark(done, false)
			f.expect(result, want)
		})
	}
}

// distances branches forwards and backwards over so many instructions, which lie around the
// ends of the ranges that machines have.
func distances(p *program) {
	lengths := []int{1<<18 - 20, 1<<18 - 8, 1 << 18, 1<<21 + 1}
	for length := range 70 {
		lengths = append(lengths, length)
	}
	for length := range 32 {
		lengths = append(lengths, 1<<15-length)
	}
	for _, length := range lengths {
		p.test(func(f *function) {
			p.doing = fmt.Sprint("branches over ", length, " instructions")
			f.crossings(length)
		})
	}
}

// crossings goes to and fro, by each kind of branch and by a jump, and counts the crossings.
func (f *function) crossings(length int) {
	count, x := f.reg(machine.I64), f.reg(machine.F64)
	one := f.reg(machine.I64, count)
	f.set(count, 0)
	f.set(one, 1)
	f.set(x, 0)
	branches := []machine.Inst{
		{Operation: machine.Operation{Op: machine.Branch, Type: machine.I64, Cond: machine.Ne}, A: one, B: long(0)},
		{Operation: machine.Operation{Op: machine.Branch, Type: machine.I64, Cond: machine.Eq}, A: one, B: one},
		{Operation: machine.Operation{Op: machine.Branch, Type: machine.F64, Cond: machine.Eq}, A: x, B: x},
		{Operation: machine.Operation{Op: machine.Jump}},
	}
	labels := make([]machine.Label, 2*len(branches)+1)
	for i := range labels {
		labels[i] = f.asm.Label()
	}
	side := func(first int) {
		for i, in := range branches {
			f.asm.Mark(labels[2*i+first], false)
			if in.Op == machine.Branch { // first one that is not taken
				wrong := in
				wrong.Cond, wrong.Label = in.Cond.Negated(in.Type), labels[len(labels)-1]
				f.emit(wrong)
			}
			f.compute(machine.Add, count, one)
			in.Label = labels[2*i+first+1]
			f.emit(in)
		}
	}
	side(0)
	filler := machine.Inst{Operation: machine.Operation{Op: machine.Add, Type: machine.I64}, Dst: count, A: count, B: one}
	for range length {
		f.asm.Emit(&filler)
	}
	side(1)
	f.asm.Mark(labels[len(labels)-1], false)
	f.expect(count, value{t: machine.I64, bits: int64(2 * len(branches))})
}
