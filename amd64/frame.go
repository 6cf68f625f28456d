package amd64

import "github.com/jrlink/jrlink/internal/machine"

// A frame, from high addresses to low. There is no frame pointer, and generated code
// needs the stack aligned only to 8 bytes.
//
//	the caller's arguments past the registers, the first lowest
//	the return address
//	preserved registers
//	slots, the first lowest                  <- rsp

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

// grow moves the stack pointer down by so many bytes, or up if they are negative.
func (a *assembler) grow(bytes int32) {
	if a.pushed += bytes; bytes > 0 {
		a.arithmeticImm(wide, sub, direct(rsp), int64(bytes))
	} else if bytes < 0 {
		a.arithmeticImm(wide, add, direct(rsp), int64(-bytes))
	}
	a.noteStack()
}

func (a *assembler) push(r reg) {
	a.opInReg(plain, 0x50, r)
	a.pushed += 8
	a.noteStack()
}

func (a *assembler) pop(r reg) {
	a.opInReg(plain, 0x58, r)
	a.pushed -= 8
	a.noteStack()
}

// pushAll saves the caller's registers, before anything else is pushed.
func (a *assembler) pushAll(regs machine.RegSet) {
	for r := range regs.All {
		a.saved |= 1 << r
		a.push(r)
	}
}

func (a *assembler) popAll(regs machine.RegSet) {
	for r := r15; r > rax; r-- {
		if regs.Has(r) {
			a.saved &^= 1 << r
			a.pop(r)
		}
	}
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

// failure is the out-of-line code of a check.
type failure struct {
	label       machine.Label
	handler     machine.Symbol
	site        machine.Site
	index, size machine.Operand // of CheckIndex
	sizeAt      machine.Addr
}

// failIf jumps to a check's failure. Like checks in a row share one.
func (a *assembler) failIf(c condition, in *machine.Inst) {
	f := failure{handler: in.Symbol, site: in.Site}
	if in.Op == machine.CheckIndex {
		f.index, f.size, f.sizeAt = in.A, in.B, in.Addr
	}
	const maxLookBack = 4
	for i := len(a.failures) - 1; i >= max(0, len(a.failures)-maxLookBack); i-- {
		if f.label = a.failures[i].label; f == a.failures[i] {
			a.jump(c, f.label)
			return
		}
	}
	f.label = a.Label()
	a.failures = machine.Push(a.failures, f)
	a.jump(c, f.label)
}

func (a *assembler) fail(f failure) {
	if f.size.Kind == machine.InMemory {
		a.op(plain, 0x8b, rax, rm{f.sizeAt, true})
		f.size = machine.RegOperand(machine.I32, rax)
	}
	if f.index.Kind != machine.Absent {
		a.transfers = append(a.transfers[:0], machine.Transfer{To: machine.RegOperand(machine.I32, rdi), From: f.index},
			machine.Transfer{To: machine.RegOperand(machine.I32, rsi), From: f.size})
		a.shuffler.Shuffle(a.transfers, registers.Spare, a.move)
	}
	if f.site.IsLine() {
		a.op(plain, 0xc7, 0, at(r15, machine.ContextSite))
		a.imm32(int64(f.site))
	}
	a.callSymbol(f.handler)
}

func (a *assembler) Finish(frame *machine.Frame) machine.Body {
	for _, r := range a.rare {
		a.resume(r.label, r.site, r.pushed)
		r.emit()
	}
	for _, f := range a.failures {
		a.resume(f.label, f.site, 0)
		a.fail(f)
	}
	slots, overflowed := int32(8*frame.Slots), a.Label()
	if frame.CheckStack {
		a.resume(overflowed, frame.Site, 0)
		a.grow(-slots)
		a.fail(failure{handler: frame.Overflow, site: frame.Site})
	}
	// The prologue and the epilogue are encoded after the rest, and then cut off it.
	saved := frame.Used & registers.Preserved
	if a.saveAll {
		saved = registers.Preserved
	}
	end, notes := len(a.code), len(a.notes)
	a.stack = stack{}
	a.pushAll(saved)
	a.grow(slots)
	whole := a.stack
	checkEnd := a.receive(frame) - end
	prologue, middle := a.cut(end, notes), len(a.code)
	a.stack = whole
	a.grow(-slots)
	a.popAll(saved)
	a.ret()
	epilogue := a.cut(middle, notes)

	body := a.join(a.code[:end], prologue.code, epilogue.code)
	if frame.CheckStack {
		target{}.Relocate(body.Code[checkEnd-4:], 0, int64(a.offsetOf(a.labels[overflowed]))-int64(checkEnd-4))
	}
	if a.describing {
		body.Description = a.describe(frame.Site, whole, prologue, epilogue)
	}
	a.code, a.gaps, a.labels, a.relocs, a.tables = a.code[:0], a.gaps[:0], a.labels[:0], a.relocs[:0], a.tables[:0]
	a.failures, a.rare, a.saveAll, a.notes, a.site, a.describing = a.failures[:0], a.rare[:0], false, a.notes[:0], 0, false
	return body
}

// receive ends the prologue: it checks the stack, and moves the parameters to where the body
// expects them. It returns where in code the jump of the check ends.
func (a *assembler) receive(frame *machine.Frame) (checkEnd int) {
	a.incoming, a.pushed = a.pushed+8, 0
	if frame.CheckStack {
		a.arithmetic(wide, cmp, rsp, at(r15, machine.ContextStackLimit))
		a.bytes(0x0f, 0x80|byte(less), 0, 0, 0, 0) // signed, in case a huge frame has gone below zero
		checkEnd = len(a.code)
	}
	a.transfers = a.transfers[:0]
	for i, place := range a.convention(frame.Params, true) {
		if frame.Params[i].Kind != machine.Absent {
			a.transfers = append(a.transfers, machine.Transfer{To: frame.Params[i], From: place})
		}
	}
	a.shuffler.Shuffle(a.transfers, registers.Spare, a.move)
	return checkEnd
}
