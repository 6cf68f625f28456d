// Package amd64 is the x86-64 Linux target: its registers, the System V calling
// convention, the choice and encoding of instructions, and system calls. It uses nothing
// past x86-64-v2, and knows nothing of Java or of the tiers.
//
// An I32 is held with the upper half of its register zero.
package amd64

import (
	"debug/elf"
	"encoding/binary"
	"fmt"
	"strings"

	"golang.org/x/arch/x86/x86asm"

	"github.com/jrlink/jrlink/internal/machine"
)

// Target is the amd64 target. Only jrlink's own packages can use it; others choose it by its name, "amd64".
var Target machine.Handle = machine.Hide(target{})

type target struct{}

type reg = machine.Reg

// A register's low four bits are its number in an instruction.
const (
	rax reg = iota // scratch
	rcx
	rdx
	rbx
	rsp
	rbp
	rsi
	rdi
	r8
	r9
	r10
	r11
	r12
	r13
	r14
	r15 // the context
	xmm0
	xmm15 = xmm0 + 15 // scratch
)

var registers = machine.Registers{
	Allocatable: [machine.Classes][]reg{
		// Division wants rdx and shifts want rcx, so those come late.
		machine.General: {rdi, rsi, r8, r9, r10, r11, rdx, rcx, rbx, rbp, r12, r13, r14},
		machine.Floating: {xmm0, xmm0 + 1, xmm0 + 2, xmm0 + 3, xmm0 + 4, xmm0 + 5, xmm0 + 6, xmm0 + 7,
			xmm0 + 8, xmm0 + 9, xmm0 + 10, xmm0 + 11, xmm0 + 12, xmm0 + 13, xmm0 + 14},
	},
	Preserved: 1<<rbx | 1<<rbp | 1<<r12 | 1<<r13 | 1<<r14,
	Context:   r15,
	Spare:     [machine.Classes]reg{rax, xmm15},
}

var platform = machine.Platform{Name: "amd64", ByteOrder: binary.LittleEndian, Machine: elf.EM_X86_64,
	PageSize: 4096, CodeAlign: 16, Padding: 0xcc, Emulator: "qemu-x86_64", GOARCH: "amd64", MapFlags: 0x4022, SigBlock: 0, TCGETS: 0x5401,
	Debugging: debugging}

func (target) Platform() *machine.Platform { return &platform }

func (target) Registers() *machine.Registers { return &registers }

func (target) Has(machine.Op) bool { return true }

func (target) TakesConstant(o machine.Operation, c int64) bool {
	_, t := o.OperandTypes()
	switch {
	case o.Op == machine.Store:
		return t.Bits() == 32 || fits32(c)
	case t.Class() == machine.Floating:
		return o.Op.IsBinary()
	case o.Op == machine.Div, o.Op == machine.Rem, o.Op == machine.MulHigh:
		return false
	}
	return fits32(c)
}

func (target) TakesMemory(o machine.Operation) bool {
	switch o.Op {
	case machine.Add, machine.Sub, machine.Mul, machine.And, machine.Or, machine.Xor, machine.CheckIndex:
		return true
	case machine.Div:
		return o.Type.Class() == machine.Floating
	case machine.Branch, machine.Set:
		return o.Type.Class() == machine.General
	}
	return false
}

func (target) NewAssembler() machine.Assembler { return &assembler{} }

func (target) Start(main machine.Symbol) machine.Body {
	return stub(func(a *assembler) {
		a.op(wide, 0x8b, rdi, direct(rsp))
		a.address(r15, machine.ContextSymbol)
		a.op(wide, 0x8b, rsp, direct(r15))
		a.callSymbol(main)
		a.bytes(0x0f, 0x0b)
	})
}

// Relocate fills in the one kind of reloc: a 32-bit distance that ends its instruction.
func (target) Relocate(code []byte, _ uint8, distance int64) {
	binary.LittleEndian.PutUint32(code, uint32(distance-4))
}

func (target) Disassemble(code []byte, address uint64, name func(uint64) string) (string, int) {
	inst, err := x86asm.Decode(code, 64)
	if err != nil {
		return fmt.Sprintf(".byte %#x", code[0]), 1
	}
	text := x86asm.IntelSyntax(inst, address, func(at uint64) (string, uint64) { return name(at), at })
	// The decoder has its own name for one instruction, and gives a long nop a second operand.
	switch inst.Op {
	case x86asm.CMPSD_XMM:
		text = strings.Replace(text, "_xmm", "", 1)
	case x86asm.NOP:
		text, _, _ = strings.Cut(text, ",")
	}
	return text, inst.Len
}
