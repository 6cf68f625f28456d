package machinetest

import (
	"fmt"
	"slices"
	"syscall"

	"github.com/jrlink/jrlink/internal/machine"
)

func calls(p *program) {
	for i := range 400 {
		count := p.random.IntN(pick(p, []int{4, 8, 24}))
		if i%100 == 0 {
			count = 600
		}
		p.test(func(f *function) {
			p.doing = fmt.Sprintf("call %d, of %d arguments", i, count)
			args, values := make([]machine.Operand, count), make([]value, count)
			for i := range args {
				args[i] = f.source(pick(p, allTypes))
			}
			for i := range args {
				if values[i] = f.valueOf(args[i]); args[i].Kind != machine.Immediate {
					args[i].Type = values[i].t // a later argument may have taken its place
				}
			}
			callee, result := p.callee(values)
			var to machine.Operand
			if result.t != machine.Void && !p.oneIn(8) {
				to = f.place(result.t)
			}
			if f.invoke(machine.Call, int32(callee), to, args); to.Kind != machine.Absent {
				f.expect(to, result)
			}
		})
	}
}

// callee makes a function that reports its parameters, and returns it with its result.
func (p *program) callee(args []value) (machine.Symbol, value) {
	f := p.begin(p.symbol())
	types := make([]machine.Type, len(args))
	for i, v := range args {
		types[i] = v.t
	}
	frameless := p.oneIn(2)
	for i, place := range p.target.Convention(nil, types, true) {
		switch {
		case place.Kind == machine.InReg && p.oneIn(2):
			f.frame.Used |= machine.SetOf(place.Reg)
			f.free &^= machine.SetOf(place.Reg)
		case frameless:
			place = f.reg(types[i])
		default:
			place = f.place(types[i])
		}
		if p.oneIn(8) || slices.ContainsFunc(f.frame.Params, place.Same) {
			place = machine.Operand{Type: types[i]}
		} else {
			f.note(place, args[i])
		}
		f.frame.Params = append(f.frame.Params, place)
	}
	if p.oneIn(2) {
		f.fill()
	}
	f.reportAll()
	var result machine.Operand
	switch t := pick(p, allTypes); {
	case p.oneIn(8):
	case frameless:
		result = f.reg(t)
		f.set(result, p.constant(t))
	default:
		result = f.source(t)
	}
	f.leave(result)
	f.end()
	return f.self, f.valueOf(result)
}

// systemCalls makes each call succeed or fail in a way that shows it to be the right one.
func systemCalls(p *program) {
	const readWrite, dontNeed, monotonic, closed = 3, 4, 1, 987
	platform := p.target.Platform()
	page := long(int64(platform.PageSize))
	p.test(func(f *function) {
		buffer := f.slot(machine.I64)
		f.syscall(machine.SysMmap, buffer, long(0), page, long(readWrite), long(platform.MapFlags), long(-1), long(0))
		try := func(want int64, number machine.SystemCall, args ...machine.Operand) {
			p.doing = fmt.Sprint("system call ", number)
			result := f.reg(machine.I64)
			f.syscall(number, result, args...)
			f.expect(result, value{t: machine.I64, bits: want})
		}
		try(-int64(syscall.EBADF), machine.SysRead, long(closed), buffer, long(1))
		try(-int64(syscall.EBADF), machine.SysWrite, long(closed), buffer, long(1))
		try(0, machine.SysPoll, buffer, long(0), long(0))
		try(0, machine.SysSigprocmask, long(platform.SigBlock), buffer, long(0), long(8))
		try(-int64(syscall.EINVAL), machine.SysSigprocmask, long(platform.SigBlock), buffer, long(0), long(3))
		try(0, machine.SysClockGettime, long(monotonic), buffer)
		try(-int64(syscall.EINVAL), machine.SysClockGettime, long(closed), buffer)
		try(0, machine.SysSysinfo, buffer)
		try(0, machine.SysMadvise, buffer, page, long(dontNeed))
		try(0, machine.SysMunmap, buffer, page)
		try(-int64(syscall.EINVAL), machine.SysMunmap, long(1), page)
	})
}

// spilledRegisters has a chain of callers each keep a value in every preserved register, and
// looks for them all in the stack.
func spilledRegisters(p *program) {
	const depth, first = 12, 0x7e57 << 32
	p.doing = "a search of the stack"
	callee, count := p.symbol(), int64(0)
	search := p.begin(callee)
	for range depth {
		f := p.begin(p.symbol())
		for _, r := range p.target.Registers().Allocatable[machine.General] {
			if p.target.Registers().Preserved.Has(r) {
				f.frame.Used |= machine.SetOf(r)
				f.set(machine.RegOperand(machine.I64, r), first+count)
				count++
			}
		}
		f.call(callee)
		f.finish()
		callee = f.self
	}
	p.main.call(callee)

	f := search
	reg := func(i int) machine.Operand { return machine.RegOperand(machine.I64, f.pool[machine.General][i]) }
	start, top, at, wanted, found := reg(0), reg(1), reg(2), reg(3), reg(4)
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.SpillRegisters, Type: machine.I64}, Dst: start})
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Context, Type: machine.I64}, Dst: top})
	for i := range count {
		again, done := f.asm.Label(), f.asm.Label()
		f.move(at, start)
		f.move(wanted, long(first+i))
		f.asm.Mark(again, true)
		f.load(found, machine.Addr{Base: at.Reg})
		f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Branch, Type: machine.I64, Cond: machine.Eq}, A: found, B: wanted, Label: done})
		f.move(found, long(8))
		f.compute(machine.Add, at, found)
		f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Branch, Type: machine.I64, Cond: machine.Below}, A: at, B: top, Label: again})
		f.asm.Mark(done, false)
		f.expect(found, f.valueOf(wanted))
	}
	f.finish()
}
