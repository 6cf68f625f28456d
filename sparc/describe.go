package sparc

import (
	"debug/elf"
	"encoding/binary"
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
)

// A general register has the same number in debugging information as in an instruction.
var debugging = machine.Debugging{ReturnAddress: machine.Column(o7), Entry: unwindings[0],
	Flush:   new(stub(func(a *assembler) { a.emitAll(flushw, retl, nop) })),
	Reloc32: uint32(elf.R_SPARC_UA32), Reloc64: uint32(elf.R_SPARC_UA64)}

// switched stands for the count of windows in a function whose second window has been made to
// follow another function's first, and which has that one's return address in g1.
const switched = 3

// unwindings describes a function by how many windows it has opened. A debugger sees every window
// but the current one in memory, at its own stack pointer. gdb can take a return address only from
// a register, so a function copies that into o7 before it opens a second window.
var unwindings = [...]machine.Unwinding{
	// Unless it is told, a debugger takes the caller's sp to be the frame's address, without the bias.
	0:        {Base: inRegister(sp), Offset: bias, Saved: []machine.SavedRegister{{Column: machine.Column(sp), Location: inRegister(sp)}}},
	1:        throughWindow(inRegister, i7),
	2:        throughWindow(inOuterWindow, i7),
	switched: throughWindow(inOuterWindow, g1),
}

// secondWindow opens a function's second window, with the stack pointer below a register.
func (a *assembler) secondWindow(stack reg) {
	a.emitAll(opOr.regs(g0, i7, o7), opSave.imm(stack, -minFrame, sp))
}

func inOuterWindow(r reg) machine.Location {
	return machine.Location{Kind: machine.AtRegister, Reg: machine.Column(fp), Offset: bias + inWindow(r)}
}

func inRegister(r reg) machine.Location { return machine.Location{Reg: machine.Column(r)} }

// inWindow returns the offset of a local or in register in a stored window.
func inWindow(r reg) int32 { return 8 * int32(r-l0) }

// throughWindow describes a function, given where the registers of its first window and its return address are.
func throughWindow(own func(reg) machine.Location, returnAddress reg) machine.Unwinding {
	u := machine.Unwinding{Base: own(fp), Offset: bias}
	for r := o0; r <= i7; r++ {
		at := machine.Location{Kind: machine.AtFrame, Offset: inWindow(r)}
		if r == o7 {
			at = inRegister(returnAddress)
		} else if r < l0 {
			at = own(r - o0 + i0)
		}
		u.Saved = append(u.Saved, machine.SavedRegister{Column: machine.Column(r), Location: at})
	}
	return u
}

// note is the assembler's state from a position on.
type note struct {
	position
	windows int
	site    machine.Site
	begins  bool
}

func (a *assembler) At(site machine.Site, begins bool) {
	a.describing = true
	a.notes = append(a.notes, note{a.here(), a.windows, site, begins})
}

// setWindows says how many windows are open from here on, besides any that the prologue opens.
func (a *assembler) setWindows(count int) {
	if a.windows = count; a.describing {
		a.At(0, false)
	}
}

// resume starts code that is out of line.
func (a *assembler) resume(l machine.Label, site machine.Site, windows int) {
	a.Mark(l, false)
	if a.windows = windows; a.describing {
		a.At(site, false)
	}
}

// describe returns the description of a function that has been joined.
func (a *assembler) describe(site machine.Site, code []byte) *machine.Description {
	d := &machine.Description{Prologue: 4 * a.offsetOf(position{gaps: entry + 1})}
	d.AddLine(0, site, true)
	d.AddFrame(0, unwindings[0])
	own, current := 0, 0
	for offset := int32(0); offset < d.Prologue; offset += 4 {
		if word(binary.BigEndian.Uint32(code[offset:]))&opMask == opSave {
			own = 1
			d.AddFrame(offset+4, unwindings[own])
		}
	}
	// A return needs no note, since its restore is in its delay slot.
	for _, n := range a.notes {
		offset := 4 * a.offsetOf(n.position)
		if d.AddLine(offset, n.site, n.begins); n.windows != current {
			current = n.windows
			d.AddFrame(offset, unwindings[own+current])
		}
	}
	// gdb steps into a function as far as its second run, which it takes for the end of a prologue.
	if len(d.Lines) > 1 && d.Prologue == 0 && d.Lines[1].Offset > 4 && a.gaps[entry+1].offset > 0 {
		d.Lines = slices.Insert(d.Lines, 1, machine.Line{Offset: 4, Site: d.Lines[0].Site})
	}
	return d
}
