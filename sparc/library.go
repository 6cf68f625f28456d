package sparc

import (
	"debug/elf"

	"github.com/jrlink/jrlink/internal/machine"
)

// A stack is changed by a save, which gives the new window any stack pointer at once.

// stub returns a function that makes its own frame, and fills its own delay slots.
func stub(emit func(*assembler)) machine.Body {
	a := newAssembler()
	a.describing = true
	emit(a)
	body := a.join(nil)
	body.Description = a.describe(0, body.Code)
	return body
}

// stackStub is stub for a function that calls on another stack.
func stackStub(emit func(*assembler)) machine.Body {
	body := stub(emit)
	body.Description.ChangesStack = true
	return body
}

func (target) LibraryStubs() machine.LibraryStubs {
	// Enter's window, on the host's stack, keeps C's g6 and the stack pointers of any outer call.
	// This returns from it, starting in the window below.
	leave := func(a *assembler, status int64) {
		a.emit(opRestore)
		a.setWindows(1)
		a.emitAll(opStx.imm(g6, machine.ContextHostStack, l0+1),
			opStx.imm(g6, machine.ContextOwnStack, l0+2),
			opOr.regs(g0, l0, g6),
			ret, opRestore.imm(g0, status, o0))
	}
	const moveIfNotZero = opMovr | 5<<10
	return machine.LibraryStubs{
		Lock: stub(lock),
		Enter: stackStub(func(a *assembler) {
			a.emitAll(opSave.imm(sp, -minFrame, sp),
				opOr.regs(g0, g6, l0),
				opOr.regs(g0, i0, g6),
				opLdx.imm(g6, machine.ContextHostStack, l0+1),
				opLdx.imm(g6, machine.ContextOwnStack, l0+2),
				opStx.imm(g6, machine.ContextHostStack, sp),
				opAdd.imm(g6, -bias, g1),
				moveIfNotZero.regs(l0+2, l0+2, g1),
				opOr.regs(g0, i0+1, o0))
			a.secondWindow(g1)
			a.emitAll(opJmpl.imm(i0, 0, o7), nop)
			leave(a, 0)
		}),
		Unwind: stub(func(a *assembler) {
			// With every other window in memory, a restore reads the one that fp points to.
			a.emitAll(opSave.imm(sp, -minFrame, sp), flushw, opLdx.imm(g6, machine.ContextHostStack, g4),
				opLdx.imm(g4, bias+int64(inWindow(i7)), g1), opOr.regs(g0, g4, fp))
			a.setWindows(switched)
			leave(a, 1)
		}),
	}
}

// lock knows a thread by its thread pointer.
func lock(a *assembler) {
	const (
		schedYield         = 245
		threadPointer      = g6 + 1
		casx          word = 3<<30 | 0x3e<<op3Shift | 0x80<<opfShift // in the primary address space
	)
	again, done := a.Label(), a.Label()
	a.emitAll(opAdd.imm(o0, machine.ContextOwner, o1))
	a.Mark(again, false)
	a.emitAll(opOr.regs(g0, threadPointer, o0), casx.regs(o1, g0, o0))
	previous := machine.RegOperand(machine.I64, o0)
	a.branch(machine.Eq, previous, machine.ConstOperand(machine.I64, 0), done, 0)
	a.branch(machine.Eq, previous, machine.RegOperand(machine.I64, threadPointer), done, 0)
	a.emitAll(opOr.imm(g0, schedYield, g1), syscall)
	a.jump(again)
	a.Mark(done, false)
	a.emitAll(retl, nop)
}

func (target) CallC(imported machine.Symbol, params []machine.Type) machine.Body {
	return stackStub(func(a *assembler) {
		size := int64(windowBytes+8*max(len(params), generalArguments)+15) &^ 15
		a.emitAll(opStx.imm(g6, machine.ContextOwnStack, sp), opLdx.imm(g6, machine.ContextHostStack, g1))
		a.emitAll(opSave.with(g1, a.anyConstant(-size, g4), sp), opOr.regs(g0, g6, l0)) // the GNU C library overwrites g6
		for i := range params {                                                         // floating registers stay as they are
			a.move(argument(machine.I64, i, false), argument(machine.I64, i, true))
		}
		a.callSymbol(imported)
		a.emitAll(opOr.regs(g0, l0, g6), ret, opRestore.regs(o0, g0, o0))
	})
}

// ObjectRelocs relies on the context's coming after the code, as these give no sign.
func (target) ObjectRelocs(kind uint8, _ bool) []machine.ObjectReloc {
	if kind == callReloc {
		return []machine.ObjectReloc{{Type: uint32(elf.R_SPARC_WPLT30)}}
	}
	return []machine.ObjectReloc{{Offset: 4, Type: uint32(elf.R_SPARC_PC22), Addend: 4}, {Offset: 8, Type: uint32(elf.R_SPARC_PC10), Addend: 8}}
}
