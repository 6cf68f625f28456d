package amd64

import "github.com/jrlink/jrlink/internal/machine"

// A frame, from high addresses to low. There is no frame pointer, and generated code
// needs the stack aligned only to 8 bytes.
//
//	the caller's arguments past the registers, the first lowest
//	the return address
//	preserved registers
//	slots, the first lowest                  <- rsp

// maxMadeBeforeCheck is the most bytes of slots that are made before the stack is checked. A C
// program's signal handler may use the stack at any moment, so rsp must stay well within the slack.
const maxMadeBeforeCheck = 2048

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

func (a *assembler) Finish(frame *machine.Frame) machine.Body {
	for _, r := range a.rare {
		a.resume(r.label, r.site, r.pushed)
		r.emit()
	}
	for _, f := range a.failures {
		a.resume(f.Label, f.Site, 0)
		a.fail(f)
	}
	slots, overflowed := int32(8*frame.Slots), a.Label()
	unmade := int32(0) // how much of the frame waits for the check
	if frame.CheckStack {
		if slots > maxMadeBeforeCheck {
			unmade = slots
		}
		a.resume(overflowed, frame.Site, -unmade)
		a.fail(machine.Failure{Handler: frame.Overflow, Site: frame.Site})
	}
	// The prologue and the epilogue are encoded after the rest, and then cut off it.
	saved := frame.Used & registers.Preserved
	if a.saveAll {
		saved = registers.Preserved
	}
	end, notes := len(a.code), len(a.notes)
	a.stack = stack{}
	a.pushAll(saved)
	if a.grow(slots - unmade); frame.CheckStack {
		a.checkStack(unmade)
	}
	checkEnd := len(a.code) - end
	a.grow(unmade)
	whole := a.stack
	a.receive(frame)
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

// checkStack tests whether so many more bytes fit. It ends with a jump, whose distance is left open.
func (a *assembler) checkStack(bytes int32) {
	lowest := rsp
	if bytes > 0 {
		lowest = rax
		a.op(wide, 0x8d, rax, at(rsp, -bytes))
	}
	a.arithmetic(wide, cmp, lowest, at(r15, machine.ContextStackLimit))
	a.bytes(0x0f, 0x80|byte(less), 0, 0, 0, 0) // signed, in case a huge frame would go below zero
}

// receive ends the prologue: it moves the parameters to where the body expects them.
func (a *assembler) receive(frame *machine.Frame) {
	a.incoming, a.pushed = a.pushed+8, 0
	a.transfers = a.transfers[:0]
	for i, place := range a.convention(frame.Params, true) {
		if frame.Params[i].Kind != machine.Absent {
			a.transfers = append(a.transfers, machine.Transfer{To: frame.Params[i], From: place})
		}
	}
	a.shuffler.Shuffle(a.transfers, registers.Spare, a.move)
}
