package machine

import (
	"debug/elf"
	"encoding/binary"
	"math/bits"
)

// Reg numbers a register. A target numbers its own, of both classes, below MaxRegs.
type Reg uint8

// MaxRegs bounds the numbers of registers.
const MaxRegs = 64

// RegSet is a set of registers.
type RegSet uint64

// SetOf returns the set of the given registers.
func SetOf(regs ...Reg) RegSet {
	var s RegSet
	for _, r := range regs {
		s |= 1 << r
	}
	return s
}

// Has reports whether r is in s.
func (s RegSet) Has(r Reg) bool { return s>>r&1 != 0 }

// First returns the lowest register of a set that is not empty.
func (s RegSet) First() Reg { return Reg(bits.TrailingZeros64(uint64(s))) }

// Len returns the number of registers in s.
func (s RegSet) Len() int { return bits.OnesCount64(uint64(s)) }

// All yields the registers in s, in rising order.
func (s RegSet) All(yield func(Reg) bool) {
	for ; s != 0 && yield(s.First()); s &= s - 1 {
	}
}

// OperandKind says where an Operand is.
type OperandKind uint8

// The kinds of operand.
const (
	Absent OperandKind = iota
	InReg
	InSlot   // one of the frame's 8-byte slots, counted from 0, always accessed with the operand's type
	InMemory // at the instruction's Addr
	Immediate
	// TargetKinds is the first kind that a target may define for itself, as for arguments on the stack.
	TargetKinds
)

// Operand is an operand of an Inst.
type Operand struct {
	Kind OperandKind
	Type Type
	Reg  Reg
	Bits int64 // a constant, or a slot's number
}

// RegOperand returns a register as an operand.
func RegOperand(t Type, r Reg) Operand { return Operand{Kind: InReg, Type: t, Reg: r} }

// SlotOperand returns a frame slot as an operand.
func SlotOperand(t Type, slot int32) Operand {
	return Operand{Kind: InSlot, Type: t, Bits: int64(slot)}
}

// ConstOperand returns a constant as an operand.
func ConstOperand(t Type, c int64) Operand { return Operand{Kind: Immediate, Type: t, Bits: c} }

// Addr is the address Base + Index<<Scale + Offset, with Scale from 0 to 3.
type Addr struct {
	Base, Index Reg
	Indexed     bool
	Scale       uint8
	Offset      int32
}

// Inst is an operation on real registers. Dst, A, C and D are registers, and any of
// them may be the same. B is a register too, or an operand that the Target says it takes.
// The exceptions are that Move and Return take operands of any kind, that CheckIndex
// takes any constants, and that Load, Store and Lea have Addr in place of A and C.
// An Inst changes no allocatable register but Dst and those in Free.
type Inst struct {
	Operation
	Dst, A, B, C, D Operand
	Addr            Addr
	Label           Label
	Symbol          Symbol
	Site            Site
	// Free holds allocatable registers whose values are not needed by this instruction or
	// after it. Any that is Preserved is in the frame's Used. It may be empty.
	Free RegSet
}

// Registers describes a target's registers to the allocators.
type Registers struct {
	// Allocatable lists the registers of each class that hold values, the best first.
	Allocatable [Classes][]Reg
	// Preserved holds the allocatable registers that keep their values across a call.
	Preserved RegSet
	// Context holds the address of the context. It is not allocatable.
	Context Reg
	// Spare is a register of each class, not allocatable, that no Move of that class
	// disturbs. It may be an operand of a Move, and B of a Branch.
	Spare [Classes]Reg
}

// Frame is what a tier has learnt about a function by its end.
type Frame struct {
	// Params says where the body expects each parameter; one that is Absent still has its Type.
	Params []Operand
	Slots  int
	Used   RegSet
	// CheckStack asks the prologue to compare the stack with its limit. On overflow it
	// fails as a check at Site with handler Overflow, with no more of its frame than fits in the slack.
	CheckStack bool
	Site       Site
	Overflow   Symbol
}

// Reloc is a place in a Body that needs a symbol's address.
type Reloc struct {
	Offset int32
	Symbol Symbol
	Kind   uint8 // the target's own
}

// Body is the machine code of a function, which runs at any address.
type Body struct {
	Code   []byte
	Tables int // how many bytes at the end of Code are data
	Relocs []Reloc
	// Description is nil unless it was asked for, but a library's stubs always have one.
	Description *Description
}

// Assembler encodes functions, one after another.
type Assembler interface {
	// Label returns a new label. In each function they count from 0.
	Label() Label
	// Mark places a label. A hot one may be aligned.
	Mark(l Label, hot bool)
	// At gives the site of what is encoded next, and asks for the function's Description.
	// It changes no instruction. For begins, see Line.
	At(site Site, begins bool)
	// Emit encodes any operation but Call, Syscall, Mark and Switch.
	Emit(in *Inst)
	// Call calls a Symbol or, if op is Syscall, a SystemCall. The operands may be of any
	// kind, and the result Absent. Only Preserved registers keep their values.
	Call(op Op, callee int32, args []Operand, result Operand)
	// Table jumps to labels[key-low] if there is one, else to otherwise. The key is an I32.
	Table(key Reg, low int32, labels []Label, otherwise Label, free RegSet)
	// Finish adds the prologue, epilogues and failure paths, and readies the assembler for another function.
	Finish(frame *Frame) Body
}

// Platform is what files and the run-time library must know of a target.
type Platform struct {
	Name      string
	ByteOrder interface {
		binary.ByteOrder
		binary.AppendByteOrder
	}
	Machine   elf.Machine
	ELFFlags  uint32
	PageSize  int
	CodeAlign int    // of functions
	Padding   byte   // between functions; it should trap
	Emulator  string // the command that runs this target's programs elsewhere
	GOARCH    string // of the hosts that need no emulator
	MapFlags  int64  // see Sys.mapFlags
	SigBlock  int64
	TCGETS    int64 // the ioctl that reads a terminal's settings
	Debugging Debugging
}

// Target is a machine.
type Target interface {
	LibraryTarget
	Platform() *Platform
	Registers() *Registers
	// Has reports whether the target implements an optional operation.
	Has(op Op) bool
	// TakesConstant reports whether an operation's B may be the constant c.
	TakesConstant(o Operation, c int64) bool
	// TakesMemory reports whether an operation's B may be InSlot or InMemory.
	TakesMemory(o Operation) bool
	// Convention appends to places the register in which each argument is passed, as seen
	// by the caller or, if incoming, by the callee. One on the stack has some other Kind.
	Convention(places []Operand, types []Type, incoming bool) []Operand
	NewAssembler() Assembler
	// Start returns an executable's entry point. It loads the context register from
	// ContextSymbol, moves the stack to just below that, and calls main with the
	// address of the kernel's argc.
	Start(main Symbol) Body
	// Relocate makes code, which is at a reloc's Offset, refer to a symbol distance bytes after that.
	Relocate(code []byte, kind uint8, distance int64)
	// Disassemble returns the text and length of the instruction at the start of code.
	// Name gives the label or symbol at an address, or "".
	Disassemble(code []byte, address uint64, name func(uint64) string) (string, int)
}
