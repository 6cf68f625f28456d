package dwarf

import (
	"math"

	"github.com/jrlink/jrlink/internal/machine"
)

// The call-frame instructions. The first three have an operand in their low six bits.
const (
	advance           = 0x40
	savedAtOffset     = 0x80
	restore           = 0xc0
	nop               = 0x00
	advance4          = 0x04
	undefined         = 0x07
	savedInRegister   = 0x09
	frameAtRegister   = 0x0c
	frameAtOffset     = 0x0e
	frameAtExpression = 0x0f
	savedAtExpression = 0x10
	savedAtSigned     = 0x11
	lowBits           = 0x3f
)

// The operations of expressions.
const (
	dereference    = 0x06
	constantSigned = 0x11
	plus           = 0x22
	registerPlus   = 0x92
)

// dataStep is the unit of offsets from a frame's address.
const dataStep = -8

// frames goes in .debug_frame, not .eh_frame: it is not loaded, so nothing moves, and no C++ exception can use it.
func (u *unit) frames() Section {
	const commonID, commonVersion, codeStep = math.MaxUint32, 1, 1
	w := u.begin(".debug_frame")
	w.frameEntry(func() {
		w.uint32(commonID)
		w.bytes(commonVersion, 0, codeStep) // no augmentation
		w.signed(dataStep)
		w.bytes(byte(u.Debugging.ReturnAddress))
		w.change(machine.Unwinding{Base: machine.Location{Kind: machine.Lost}}, u.Debugging.Entry)
	})
	for _, f := range u.functions {
		w.frameEntry(func() {
			w.startOf(frameSection)
			w.address(f.Offset)
			w.uint64(uint64(f.instructions))
			last := machine.FrameAt{Unwinding: u.Debugging.Entry}
			for _, next := range f.Frames {
				if int(next.Offset) < f.instructions {
					w.advance(next.Offset - last.Offset)
					w.change(last.Unwinding, next.Unwinding)
					last = next
				}
			}
		})
	}
	return w.out
}

func (w *writer) frameEntry(content func()) {
	w.sized(func() {
		for content(); w.size()%addressSize != 0; {
			w.bytes(nop)
		}
	})
}

func (w *writer) advance(bytes int32) {
	if bytes > lowBits {
		w.bytes(advance4)
		w.uint32(uint32(bytes))
	} else if bytes > 0 {
		w.bytes(advance | byte(bytes))
	}
}

// change writes what differs between two ways of unwinding. A register that is saved at a
// function's entry is saved throughout.
func (w *writer) change(from, to machine.Unwinding) {
	switch {
	case from.Base == to.Base && from.Offset == to.Offset:
	case to.Base.Kind == machine.AtRegister:
		w.bytes(frameAtExpression)
		w.expression(append(appendSigned(append(addressOf(to.Base), dereference, constantSigned), int(to.Offset)), plus))
	case from.Base == to.Base:
		w.bytes(frameAtOffset)
		w.unsigned(int(to.Offset))
	default:
		w.bytes(frameAtRegister, byte(to.Base.Reg))
		w.unsigned(int(to.Offset))
	}
	before, after := from.Saved, to.Saved
	for len(before) > 0 || len(after) > 0 {
		switch {
		case len(after) == 0 || len(before) > 0 && before[0].Column < after[0].Column:
			w.bytes(restore | byte(before[0].Column))
			before = before[1:]
		case len(before) == 0 || after[0].Column < before[0].Column:
			w.saved(after[0])
			after = after[1:]
		default:
			if before[0] != after[0] {
				w.saved(after[0])
			}
			before, after = before[1:], after[1:]
		}
	}
}

func (w *writer) saved(r machine.SavedRegister) {
	switch column := byte(r.Column); {
	case r.Kind == machine.Lost:
		w.bytes(undefined, column)
	case r.Kind == machine.InRegister:
		w.bytes(savedInRegister, column, byte(r.Reg))
	case r.Kind == machine.AtRegister:
		w.bytes(savedAtExpression, column)
		w.expression(addressOf(r.Location))
	case r.Offset <= 0:
		w.bytes(savedAtOffset | column)
		w.unsigned(int(r.Offset / dataStep))
	default:
		w.bytes(savedAtSigned, column)
		w.signed(int(r.Offset / dataStep))
	}
}

// addressOf returns the expression for the address of a location that is AtRegister.
func addressOf(l machine.Location) []byte {
	return appendSigned([]byte{registerPlus, byte(l.Reg)}, int(l.Offset))
}

func (w *writer) expression(operations []byte) {
	w.unsigned(len(operations))
	w.bytes(operations...)
}
