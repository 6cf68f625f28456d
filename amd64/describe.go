package amd64

import (
	"debug/elf"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
)

// columns gives each general register's number in debugging information.
var columns = [...]machine.Column{rax: 0, rdx: 1, rcx: 2, rbx: 3, rsi: 4, rdi: 5, rbp: 6, rsp: 7,
	r8: 8, r9: 9, r10: 10, r11: 11, r12: 12, r13: 13, r14: 14, r15: 15}

const returnColumn machine.Column = 16

var debugging = machine.Debugging{ReturnAddress: returnColumn, Entry: unwinding(rsp, 0, 0),
	Reloc32: uint32(elf.R_X86_64_32), Reloc64: uint32(elf.R_X86_64_64)}

// stack is what a function has put on the stack so far.
type stack struct {
	pushed int32          // bytes below the frame's slots, or below the return address in a prologue, an epilogue or a stub
	saved  machine.RegSet // by pushAll, next to the return address
	// anchored says that a stub is on another stack, and has the pointer to this one in the register anchor.
	anchored bool
}

// anchor is preserved, so a debugger can find its value in any frame.
const anchor = rbx

// note is the assembler's state from a position on.
type note struct {
	position
	stack
	site   machine.Site
	begins bool
}

func (a *assembler) At(site machine.Site, begins bool) {
	if a.describing = true; site != 0 {
		a.site = site
	}
	a.notes = append(a.notes, note{a.here(), a.stack, site, begins})
}

// noteStack follows each instruction that changes the stack.
func (a *assembler) noteStack() {
	if a.describing {
		a.notes = append(a.notes, note{position: a.here(), stack: a.stack})
	}
}

// resume starts code that is out of line, in the state of the code that jumps to it.
func (a *assembler) resume(l machine.Label, site machine.Site, pushed int32) {
	a.Mark(l, false)
	if a.pushed = pushed; a.describing {
		a.At(site, false)
	}
}

// unwinding describes a frame that has so many bytes between a register and the return address.
func unwinding(base reg, bytes int32, saved machine.RegSet) machine.Unwinding {
	u := machine.Unwinding{Base: machine.Location{Reg: columns[base]}, Offset: bytes + 8, Saved: make([]machine.SavedRegister, 0, saved.Len()+1)}
	at := machine.Location{Kind: machine.AtFrame, Offset: -8}
	returnAddress := machine.SavedRegister{Column: returnColumn, Location: at}
	for r := range saved.All { // preserved registers are in the order of their columns
		at.Offset -= 8
		u.Saved = append(u.Saved, machine.SavedRegister{Column: columns[r], Location: at})
	}
	u.Saved = append(u.Saved, returnAddress)
	return u
}

// under describes a stack that lies below a frame.
func (s stack) under(frame stack) machine.Unwinding {
	base := rsp
	if s.anchored {
		base = anchor
	}
	return unwinding(base, frame.pushed+s.pushed, frame.saved|s.saved)
}

// part is a prologue or an epilogue, which is encoded apart from the body. Its notes have offsets from its start.
type part struct {
	code  []byte
	notes []note
}

// cut returns what has been encoded since there were so many bytes and notes, and drops those notes.
func (a *assembler) cut(code, notes int) part {
	p := part{a.code[code:], slices.Clone(a.notes[notes:])}
	for i := range p.notes {
		p.notes[i].offset -= int32(code)
	}
	a.notes = a.notes[:notes]
	return p
}

// describe returns the description of a function that has been joined. Its prologue leaves the given frame.
func (a *assembler) describe(site machine.Site, frame stack, prologue, epilogue part) *machine.Description {
	d := &machine.Description{Prologue: int32(len(prologue.code))}
	d.AddLine(0, site, true)
	d.AddFrame(0, debugging.Entry)
	addPart := func(start int32, p part) {
		for _, n := range p.notes {
			d.AddFrame(start+n.offset, n.under(stack{}))
		}
	}
	addPart(0, prologue)
	var current stack
	notes := a.notes
	for i, g := range a.gaps {
		for ; len(notes) > 0 && int(notes[0].gaps) == i; notes = notes[1:] {
			n, offset := notes[0], a.offsetOf(notes[0].position)
			if d.AddLine(offset, n.site, n.begins); n.stack != current {
				current, d.ChangesStack = n.stack, d.ChangesStack || n.anchored
				d.AddFrame(offset, n.under(frame))
			}
		}
		if start := g.offset + g.before; g.kind == epilogueGap {
			addPart(start, epilogue)
			d.AddFrame(start+g.size, current.under(frame))
		}
	}
	return d
}
