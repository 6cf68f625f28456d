package sparc

import "github.com/jrlink/jrlink/internal/machine"

// A frame, from high addresses to low. Every argument has a home of 8 bytes, even one that
// is passed in a register, and a value of 4 bytes is in the upper addresses of its home.
//
//	the homes of the caller's arguments
//	the caller's window                      <- fp + bias
//	slots, the first highest
//	the homes of arguments, at least six
//	room for this window's 16 registers      <- sp + bias, a multiple of 16
//
// The kernel may store a window at any moment, so sp must always be valid.
const (
	bias            = 2047
	windowBytes     = 16 * 8
	argumentsOffset = bias + windowBytes
	minFrame        = windowBytes + 8*generalArguments
)

// home returns the address of a slot, or of an argument in memory.
func home(o machine.Operand) machine.Addr {
	at := machine.Addr{Base: fp, Offset: argumentsOffset + 8*int32(o.Bits)}
	switch o.Kind {
	case machine.InSlot:
		at.Offset = bias - 8 - 8*int32(o.Bits)
	case outgoing:
		at.Base = sp
	}
	if o.Type.Bits() == 32 {
		at.Offset += 4
	}
	return at
}

func (a *assembler) Finish(frame *machine.Frame) machine.Body {
	// What comes first is encoded last, and then cut off the end.
	end := len(a.code)
	a.pin()
	a.receive(frame.Params)
	if a.needsWindow = a.needsWindow || frame.Slots > 0 || frame.CheckStack || !a.shareWindow(frame.Params); !a.needsWindow {
		a.entry = append(a.entry, a.code[end:]...)
		a.code = a.code[:end]
	} else {
		a.openWindow(frame, end)
	}
	for i := range a.failures {
		f := &a.failures[i]
		a.resume(f.Label, f.Site, 0)
		a.fail(f, a.needsWindow)
	}
	var head []word
	if frame.CheckStack {
		// Only a small frame has its save in the delay slot of the check.
		check, windows := &a.gaps[stackCheck], 0
		if check.slot == nop {
			windows = -1
		}
		a.resume(check.label, frame.Site, windows)
		a.fail(&machine.Failure{Handler: frame.Overflow, Site: frame.Site}, windows == 0)
		head = a.head
	}
	body := a.join(head)
	if a.describing {
		body.Description = a.describe(frame.Site, body.Code)
	}
	a.reset()
	return body
}

// openWindow makes the prologue, which ends with the code from end on. A stack check comes
// before the save of a frame that might not fit in the slack.
func (a *assembler) openWindow(frame *machine.Frame, end int) {
	size := int64(windowBytes+8*max(a.arguments, generalArguments)+8*frame.Slots+15) &^ 15
	moves := len(a.code)
	save := opSave.with(sp, a.anyConstant(-size, g4), sp)
	if !frame.CheckStack {
		a.entry = append(append(a.entry, a.code[moves:]...), save)
	} else {
		// The bias makes sp seem lower than it is by more than most frames, so those need no addition.
		lowest, slot := sp, save
		if a.emit(opLdx.imm(g6, machine.ContextStackLimit, g1)); size > bias {
			a.emit(opAdd.with(sp, save&(immediate|immMask), g5))
			lowest, slot, a.entry = g5, nop, append(a.entry, save)
		}
		a.emit(opSubcc.regs(lowest, g1, g0))
		below := condition{branch: opBranch, code: integerCodes[machine.Lt]} // signed, in case a huge frame goes below zero
		a.gaps[stackCheck] = gap{kind: branchGap, branch: below.jump(), slot: slot, label: a.Label()}
		a.head = append(a.head, a.code[moves:]...)
	}
	a.entry = append(a.entry, a.code[end:moves]...)
	a.code = a.code[:end]
}

// epilogue appends a return, and the instruction that was to come before it, which may be nop.
func (a *assembler) epilogue(out []word, last word) []word {
	switch {
	case !a.needsWindow:
		return append(out, retl, last)
	case last == nop:
		return append(out, ret, opRestore)
	case last.rd() == i0 && (last&opMask == opAdd || last&opMask == opOr && last.rs1() == g0):
		// A restore is also an addition, from this window to the caller's.
		return append(out, ret, opRestore.with(0, last&^opMask&^rdField, o0))
	}
	return append(out, last, ret, opRestore)
}
