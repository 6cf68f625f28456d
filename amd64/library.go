package amd64

import (
	"debug/elf"

	"github.com/jrlink/jrlink/internal/machine"
)

var (
	hostStack = at(r15, machine.ContextHostStack)
	ownStack  = at(r15, machine.ContextOwnStack)
)

func (target) LibraryStubs() machine.LibraryStubs {
	// On the host's stack, Enter keeps C's registers and then the stack pointers of any outer call.
	entered := stack{pushed: int32(8 * (preservedByC.Len() + 2)), saved: preservedByC}
	leave := func(a *assembler, status int64) {
		a.constant(machine.I32, rax, status)
		a.takeStack(hostStack, entered)
		a.popTo(ownStack)
		a.popTo(hostStack)
		a.popAll(preservedByC)
		a.ret()
	}
	return machine.LibraryStubs{
		Lock: describedStub(lock),
		Enter: describedStub(func(a *assembler) {
			a.pushAll(preservedByC)
			a.load(machine.I64, r15, direct(rdi))
			a.pushFrom(hostStack)
			a.pushFrom(ownStack)
			a.leaveStack()
			a.store(machine.I64, machine.Whole, hostStack, rsp)
			a.load(machine.I64, rax, ownStack)
			a.op(wide, 0x85, rax, direct(rax))
			a.op(wide, 0x0f40|uint16(equal), rax, direct(r15))
			a.load(machine.I64, rsp, direct(rax))
			a.callAt(direct(rsi))
			leave(a, 0)
		}),
		Unwind: describedStub(func(a *assembler) { leave(a, 1) }),
	}
}

// lock knows a thread by its thread pointer.
func lock(a *assembler) {
	const schedYield, fs, locked = 24, 0x64, 0xf0
	again, done := a.Label(), a.Label()
	a.constant(machine.I32, rdx, 0)
	a.op(wide|fs, 0x8b, rdx, at(rdx, 0))
	a.Mark(again, false)
	a.constant(machine.I32, rax, 0)
	a.op(wide|locked, 0x0fb1, rdx, at(rdi, machine.ContextOwner))
	a.jump(equal, done)
	a.arithmetic(wide, cmp, rax, direct(rdx))
	a.jump(equal, done)
	a.constant(machine.I32, rax, schedYield)
	a.bytes(0x0f, 0x05)
	a.jump(always, again)
	a.Mark(done, false)
	a.ret()
}

func (target) CallC(imported machine.Symbol, params []machine.Type) machine.Body {
	onStack, floating := int32(0), int64(0)
	for _, place := range (target{}).Convention(nil, params, false) {
		if place.Kind == outgoing {
			onStack++
		} else if place.Reg >= xmm0 {
			floating++
		}
	}
	return describedStub(func(a *assembler) {
		a.pushAll(registers.Preserved)
		arguments := a.pushed + 8
		own := a.leaveStack()
		a.store(machine.I64, machine.Whole, ownStack, rsp)
		a.load(machine.I64, rsp, hostStack)
		if onStack > 0 {
			a.arithmeticImm(wide, sub, direct(rsp), int64(8*onStack))
		}
		a.arithmeticImm(wide, and, direct(rsp), -16)
		for i := range onStack {
			a.load(machine.I64, rax, at(anchor, arguments+8*i))
			a.store(machine.I64, machine.Whole, at(rsp, 8*i), rax)
		}
		a.constant(machine.I32, rax, floating) // in case the function is variadic
		a.bytes(0xff, 0x15)                    // a call through the word at a distance
		a.symbol(imported)
		a.takeStack(direct(anchor), own)
		a.popAll(registers.Preserved)
		a.ret()
	})
}

func (target) ObjectRelocs(_ uint8, imported bool) []machine.ObjectReloc {
	if imported {
		return []machine.ObjectReloc{{Type: uint32(elf.R_X86_64_GOTPCREL), Addend: -4}}
	}
	return []machine.ObjectReloc{{Type: uint32(elf.R_X86_64_PC32), Addend: -4}}
}

func (target) ImportReloc() uint32 { return uint32(elf.R_X86_64_GLOB_DAT) }
