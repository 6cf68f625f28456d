// Package sparc is the 64-bit SPARC Linux target: its registers and their windows, the V9
// calling convention, the choice and encoding of instructions, and system calls. It uses
// nothing past plain V9, and knows nothing of Java or of the tiers.
//
// An I32 is held sign-extended, so that 64-bit comparisons and addresses can use it as it is.
package sparc

import (
	"debug/elf"
	"encoding/binary"

	"github.com/jrlink/jrlink/internal/machine"
)

// Target is the SPARC V9 target. Only jrlink's own packages can use it; others choose it by its name, "sparc".
var Target machine.Handle = machine.Hide(target{})

type target struct{}

type reg = machine.Reg

// A general register has its number in an instruction. The floating register d0+n is the
// pair %f(2n) and %f(2n+1), and holds an F32 in the second, where the convention passes one.
const (
	g0 reg = iota // zero
	g1            // scratch, first for addresses
	g2
	g3
	g4 // scratch
	g5 // spare, and scratch outside moves
	g6 // the context: the GNU C library overwrites it, so calls into C preserve it
	_  // C's thread pointer
	o0
	o1
	o2
	o3
	o4
	o5
	sp
	o7
	l0
	i0  = l0 + 8
	fp  = i0 + 6
	i7  = i0 + 7
	d0  = i7 + 1
	d30 = d0 + 15 // spare, and scratch outside moves; the pairs above it cannot hold an F32
)

// span returns so many registers from first.
func span(first reg, count int) machine.RegSet { return (1<<count - 1) << first }

var registers = machine.Registers{
	Allocatable: [machine.Classes][]reg{
		machine.General: {o0, o1, o2, o3, o4, o5, g2, g3, l0, l0 + 1, l0 + 2, l0 + 3, l0 + 4, l0 + 5, l0 + 6, l0 + 7,
			i0 + 5, i0 + 4, i0 + 3, i0 + 2, i0 + 1, i0},
		machine.Floating: {d0, d0 + 1, d0 + 2, d0 + 3, d0 + 4, d0 + 5, d0 + 6, d0 + 7,
			d0 + 8, d0 + 9, d0 + 10, d0 + 11, d0 + 12, d0 + 13, d0 + 14},
	},
	Preserved: span(l0, 8) | span(i0, 6),
	Context:   g6,
	Spare:     [machine.Classes]reg{g5, d30},
}

// Zero bytes are illtrap instructions.
var platform = machine.Platform{Name: "sparc", ByteOrder: binary.BigEndian, Machine: elf.EM_SPARCV9,
	PageSize: 8192, CodeAlign: 16, Padding: 0, Emulator: "qemu-sparc64", GOARCH: "sparc64", MapFlags: 0x62, SigBlock: 1, TCGETS: 0x40245408,
	Debugging: debugging}

func (target) Platform() *machine.Platform { return &platform }

func (target) Registers() *machine.Registers { return &registers }

// Has leaves out popc too, which many processors have the kernel emulate.
func (target) Has(op machine.Op) bool {
	switch op {
	case machine.RotateLeft, machine.MulHigh, machine.OnesCount, machine.LeadingZeros, machine.TrailingZeros, machine.Lea:
		return false
	}
	return true
}

func (target) TakesConstant(o machine.Operation, c int64) bool {
	_, t := o.OperandTypes()
	switch {
	case o.Op == machine.CheckIndex, o.Op.IsShift():
		return true
	case o.Op == machine.Store:
		return c == 0 || t.Class() == machine.Floating // which would go through a general register anyway
	}
	return t.Class() == machine.General && fits13(c)
}

func (target) TakesMemory(machine.Operation) bool { return false }

func (target) NewAssembler() machine.Assembler { return newAssembler() }

func (target) Start(main machine.Symbol) machine.Body {
	a := newAssembler()
	a.emit(opAdd.imm(sp, bias+windowBytes, o0))
	a.address(g6, machine.ContextSymbol)
	a.emit(opAdd.imm(g6, -bias-minFrame, sp))
	a.callSymbol(main)
	a.emit(illtrap)
	return a.join(nil)
}

// The kinds of reloc.
const (
	callReloc    = iota
	addressReloc // at the rd %pc that begins the sequence of assembler.address
)

func (target) Relocate(code []byte, kind uint8, distance int64) {
	patch := func(at int, bits word) {
		binary.BigEndian.PutUint32(code[at:], binary.BigEndian.Uint32(code[at:])|uint32(bits))
	}
	if kind == callReloc {
		patch(0, call.reaching(int32(distance>>2)))
		return
	}
	high, low := split(distance)
	patch(4, word(high>>10))
	patch(8, word(low)&immMask)
}
