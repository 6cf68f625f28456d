package amd64

import "github.com/jrlink/jrlink/internal/machine"

// The kinds of operand for arguments on the stack. Bits counts from 0.
const (
	outgoing = machine.TargetKinds + iota
	incoming
)

var (
	argumentRegs = []reg{rdi, rsi, rdx, rcx, r8, r9}
	syscallRegs  = []reg{rdi, rsi, rdx, r10, r8, r9}
)

const floatingArguments = 8

var syscallNumbers = [machine.SystemCalls]int64{
	machine.SysRead: 0, machine.SysWrite: 1, machine.SysPoll: 7, machine.SysMmap: 9, machine.SysMunmap: 11, machine.SysMadvise: 28,
	machine.SysClockGettime: 228, machine.SysSysinfo: 99, machine.SysSigprocmask: 14, machine.SysExitGroup: 231, machine.SysIoctl: 16,
}

func (target) Convention(places []machine.Operand, types []machine.Type, isIncoming bool) []machine.Operand {
	general, floating := argumentRegs, reg(0)
	onStack := machine.Operand{Kind: outgoing}
	if isIncoming {
		onStack.Kind = incoming
	}
	for _, t := range types {
		switch {
		case t.Class() == machine.General && len(general) > 0:
			places, general = append(places, machine.RegOperand(t, general[0])), general[1:]
		case t.Class() == machine.Floating && floating < floatingArguments:
			places = append(places, machine.RegOperand(t, xmm0+floating))
			floating++
		default:
			onStack.Type = t
			places = append(places, onStack)
			onStack.Bits++
		}
	}
	return places
}

func (a *assembler) convention(operands []machine.Operand, isIncoming bool) []machine.Operand {
	a.types = a.types[:0]
	for _, o := range operands {
		a.types = append(a.types, o.Type)
	}
	a.places = target{}.Convention(a.places[:0], a.types, isIncoming)
	return a.places
}

func resultPlace(t machine.Type) machine.Operand {
	if t.Class() == machine.Floating {
		return machine.RegOperand(t, xmm0)
	}
	return machine.RegOperand(t, rax)
}

func (a *assembler) callSymbol(s machine.Symbol) {
	a.bytes(0xe8)
	a.symbol(s)
}

func (a *assembler) Call(op machine.Op, callee int32, args []machine.Operand, result machine.Operand) {
	stackBytes := int32(0)
	a.transfers = a.transfers[:0]
	for i, place := range a.convention(args, false) {
		if op == machine.Syscall {
			place.Reg = syscallRegs[i]
		} else if place.Kind == outgoing {
			stackBytes += 8
		}
		a.transfers = append(a.transfers, machine.Transfer{To: place, From: args[i]})
	}
	a.grow(stackBytes)
	a.shuffler.Shuffle(a.transfers, registers.Spare, a.move)
	if op == machine.Syscall {
		a.constant(machine.I32, rax, syscallNumbers[callee])
		a.bytes(0x0f, 0x05)
	} else {
		a.callSymbol(machine.Symbol(callee))
	}
	if a.grow(-stackBytes); result.Kind != machine.Absent {
		a.move(result, resultPlace(result.Type))
	}
}

// failIf jumps to a check's failure.
func (a *assembler) failIf(c condition, in *machine.Inst) { a.jump(c, a.failures.Of(in, a)) }

func (a *assembler) fail(f machine.Failure) {
	if f.Size.Kind == machine.InMemory {
		a.op(plain, 0x8b, rax, rm{f.SizeAt, true})
		f.Size = machine.RegOperand(machine.I32, rax)
	}
	if f.Index.Kind != machine.Absent {
		a.transfers = append(a.transfers[:0], machine.Transfer{To: machine.RegOperand(machine.I32, rdi), From: f.Index},
			machine.Transfer{To: machine.RegOperand(machine.I32, rsi), From: f.Size})
		a.shuffler.Shuffle(a.transfers, registers.Spare, a.move)
	}
	if f.Site != 0 {
		a.op(plain, 0xc7, 0, at(r15, machine.ContextSite))
		a.imm32(f.Site.ForTrap())
	}
	a.callSymbol(f.Handler)
}
