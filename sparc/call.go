package sparc

import "github.com/jrlink/jrlink/internal/machine"

// The kinds of operand for arguments in memory. Bits is the argument's position.
const (
	outgoing = machine.TargetKinds + iota
	incoming
)

// An argument's position alone decides its register, whatever the types of those before it.
const (
	generalArguments = 6
	// spareArgument is the last position to have a floating register. That is the spare one,
	// so the value waits in its home while the other arguments are moved.
	spareArgument = int(d30 - d0)
)

var syscallNumbers = [machine.SystemCalls]int64{
	machine.SysRead: 3, machine.SysWrite: 4, machine.SysPoll: 153, machine.SysMmap: 71, machine.SysMunmap: 73, machine.SysMadvise: 75,
	machine.SysClockGettime: 257, machine.SysSysinfo: 214, machine.SysSigprocmask: 103, machine.SysExitGroup: 188, machine.SysIoctl: 54,
}

// argument returns the place of the argument at a position.
func argument(t machine.Type, position int, isIncoming bool) machine.Operand {
	first, kind := o0, outgoing
	if isIncoming {
		first, kind = i0, incoming
	}
	switch {
	case t.Class() == machine.General && position < generalArguments:
		return machine.RegOperand(t, first+reg(position))
	case t.Class() == machine.Floating && position < spareArgument:
		return machine.RegOperand(t, d0+reg(position))
	}
	return machine.Operand{Kind: kind, Type: t, Bits: int64(position)}
}

func (target) Convention(places []machine.Operand, types []machine.Type, isIncoming bool) []machine.Operand {
	for i, t := range types {
		places = append(places, argument(t, i, isIncoming))
	}
	return places
}

// inSpare returns the type of the argument that is passed in the spare register, if one is.
func inSpare(args []machine.Operand) (machine.Type, bool) {
	if len(args) <= spareArgument {
		return machine.Void, false
	}
	t := args[spareArgument].Type
	return t, t.Class() == machine.Floating
}

func (a *assembler) shuffle() {
	if len(a.transfers) == 1 {
		a.move(a.transfers[0].To, a.transfers[0].From)
	} else if len(a.transfers) > 1 {
		a.shuffler.Shuffle(a.transfers, registers.Spare, a.move)
	}
	a.transfers = a.transfers[:0]
}

func (a *assembler) callSymbol(s machine.Symbol) {
	slot := a.takeLast()
	a.relocs = machine.Push(a.relocs, reloc{a.here(), s, callReloc})
	a.emit(call)
	a.emit(slot)
	a.pin()
}

func (a *assembler) Call(op machine.Op, callee int32, args []machine.Operand, result machine.Operand) {
	a.needsWindow, a.arguments = true, max(a.arguments, len(args))
	for i, arg := range args {
		a.transfers = append(a.transfers, machine.Transfer{To: argument(arg.Type, i, false), From: arg})
	}
	a.shuffle()
	if t, ok := inSpare(args); ok {
		a.move(machine.RegOperand(t, d30), argument(t, spareArgument, false))
	}
	if op == machine.Syscall {
		// A failure sets the carry, and gives the error's number.
		a.constant(g1, syscallNumbers[callee])
		a.emit(syscall)
		a.emit(opSub.regs(g0, o0, g1))
		a.emit(condition{branch: opBranch, code: carrySet}.move(word(g1), o0))
	} else {
		a.callSymbol(machine.Symbol(callee))
	}
	switch t := result.Type; {
	case result.Kind == machine.Absent:
	case t.Class() == machine.General:
		a.move(result, machine.RegOperand(t, o0))
	case t == machine.F64:
		a.move(result, machine.RegOperand(t, d0))
	case result.Kind == machine.InReg:
		a.emit(fmovs.regs(0, floatResult, field(t, result.Reg)))
	default:
		a.access(opStf, floatResult, home(result))
	}
}

// floatResult is %f0: unlike an argument, an F32 result is in the first half of its pair.
const floatResult reg = 0

// receive moves the parameters to where the body expects them.
func (a *assembler) receive(params []machine.Operand) {
	if t, ok := inSpare(params); ok {
		a.move(argument(t, spareArgument, true), machine.RegOperand(t, d30))
	}
	for i, param := range params {
		if from := argument(param.Type, i, true); param.Kind != machine.Absent && !param.Same(from) {
			a.transfers = append(a.transfers, machine.Transfer{To: param, From: from})
		}
	}
	a.shuffle()
}

// leave returns from the function.
func (a *assembler) leave(result machine.Operand) {
	switch t, last := result.Type, a.movable(); {
	case result.Kind == machine.Absent:
	case t == machine.F64:
		a.move(machine.RegOperand(t, d0), result)
	case t == machine.F32:
		if result.Kind != machine.InReg {
			a.move(machine.RegOperand(t, d0), result)
			result.Reg = d0
		}
		a.emit(fmovs.regs(0, field(t, result.Reg), floatResult))
	case result.Kind == machine.InReg && last.written().Has(result.Reg) && !last.isConditional():
		a.emit(a.takeLast()&^rdField | word(i0)<<rdShift)
	default:
		a.move(machine.RegOperand(t, i0), result)
	}
	a.gap(gap{kind: returnGap, slot: a.takeLast()})
}

// fail calls a handler, which does not return. A function that has no window opens one first,
// so that its return address is still there for a backtrace.
func (a *assembler) fail(f *machine.Failure, hasWindow bool) {
	if f.Index.Kind != machine.Absent {
		a.transfers = append(a.transfers, machine.Transfer{To: machine.RegOperand(machine.I32, o0), From: f.Index},
			machine.Transfer{To: machine.RegOperand(machine.I32, o1), From: f.Size})
		a.shuffle()
	}
	if !hasWindow {
		if a.emitAll(opSave.imm(sp, -minFrame, sp)); f.Index.Kind != machine.Absent {
			a.copy(o0, i0)
			a.copy(o1, i0+1)
		}
	}
	if f.Site != 0 {
		a.constant(g1, f.Site.ForTrap())
		a.emit(opStw.imm(g6, machine.ContextSite, g1))
	}
	a.callSymbol(f.Handler)
}
