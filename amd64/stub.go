package amd64

import "github.com/jrlink/jrlink/internal/machine"

var preservedByC = registers.Preserved | 1<<r15

// stub returns a function that makes its own frame.
func stub(emit func(*assembler)) machine.Body {
	a := &assembler{}
	emit(a)
	return a.join(a.code, nil, nil)
}

// describedStub is stub for a function that notes each change of its stack.
func describedStub(emit func(*assembler)) machine.Body {
	a := &assembler{describing: true}
	emit(a)
	body := a.join(a.code, nil, nil)
	body.Description = a.describe(0, stack{}, part{}, part{})
	return body
}

// leaveStack readies a stub for changing the stack pointer, and returns its stack.
func (a *assembler) leaveStack() stack {
	own := a.stack
	a.load(machine.I64, anchor, direct(rsp))
	a.anchored = true
	a.noteStack()
	return own
}

// takeStack loads the pointer to a stack that holds s.
func (a *assembler) takeStack(pointer rm, s stack) {
	a.load(machine.I64, rsp, pointer)
	a.stack = s
	a.noteStack()
}

func (a *assembler) pushFrom(word rm) {
	a.op(plain, 0xff, 6, word)
	a.pushed += 8
	a.noteStack()
}

func (a *assembler) popTo(word rm) {
	a.op(plain, 0x8f, 0, word)
	a.pushed -= 8
	a.noteStack()
}

func (a *assembler) callAt(address rm) { a.op(plain, 0xff, 2, address) }

func (a *assembler) ret() { a.bytes(0xc3) }
