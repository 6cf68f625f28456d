package dwarf

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
)

// The opcodes of a line program. Each from firstSpecial on adds a row, after small steps of both address and line.
const (
	extended       = 0
	advanceAddress = 2
	advanceLine    = 3
	setFile        = 4
	setPrologueEnd = 10
	firstSpecial   = 13

	// These follow extended and a length.
	endSequence = 1
	setAddress  = 2
)

// A special opcode has lineRange steps of line, from lineBase.
const (
	lineBase  = -5
	lineRange = 14
)

// operandCounts is by opcode, from 1.
var operandCounts = [firstSpecial - 1]byte{0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1}

// lines gives each of the program's functions a sequence. The library's have none, so a debugger steps over them.
func (u *unit) lines() Section {
	const addressStep, operations, isStatement = 1, 1, 1
	w := u.begin(".debug_line")
	w.sized(func() {
		w.uint16(version)
		w.sized(func() {
			w.bytes(addressStep, operations, isStatement, lineBase&0xff, lineRange, firstSpecial)
			w.bytes(operandCounts[:]...)
			w.bytes(0) // no folders
			for _, name := range u.files {
				w.text(name)
				w.bytes(0, 0, 0) // no folder, time or size
			}
			w.bytes(0)
		})
		for _, f := range u.functions {
			if slices.ContainsFunc(f.Lines, func(l machine.Line) bool { return l.Site.IsLine() }) {
				w.sequence(f)
			}
		}
	})
	return w.out
}

func (w *writer) sequence(f function) {
	w.bytes(extended, 1+addressSize, setAddress)
	w.address(f.Offset)
	offset, file, line := 0, 1, 1
	for i, l := range f.Lines {
		if f.lineSize(i) == 0 {
			continue
		}
		nextFile, nextLine := w.position(l.Site)
		if nextFile != 0 && nextFile != file {
			file = nextFile
			w.bytes(setFile)
			w.unsigned(file)
		}
		if l.Offset == f.Prologue {
			w.bytes(setPrologueEnd)
		}
		w.row(int(l.Offset)-offset, nextLine-line)
		offset, line = int(l.Offset), nextLine
	}
	w.bytes(advanceAddress)
	w.unsigned(f.instructions - offset)
	w.bytes(extended, 1, endSequence)
}

// row adds a row so many bytes and lines after the last.
func (w *writer) row(bytes, lines int) {
	if lines < lineBase || lines >= lineBase+lineRange {
		w.bytes(advanceLine)
		w.signed(lines)
		lines = 0
	}
	opcode := firstSpecial + lines - lineBase
	if bytes > (0xff-opcode)/lineRange {
		w.bytes(advanceAddress)
		w.unsigned(bytes)
		bytes = 0
	}
	w.bytes(byte(opcode + lineRange*bytes))
}
