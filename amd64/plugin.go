package amd64

import (
	"slices"
	"unsafe"

	"github.com/jrlink/jrlink/internal/machine"
)

func (a *assembler) Poll(handler machine.Symbol, site machine.Site) {
	a.arithmetic(wide, cmp, rsp, at(r15, machine.ContextStackLimit))
	a.failIf(less, &machine.Inst{Symbol: handler, Site: site})
}

func (target) GateSlot(r reg) int {
	if r >= xmm0 {
		return len(argumentRegs) + int(r-xmm0)
	}
	return slices.Index(argumentRegs, r)
}

// inGate returns the place of a word in a field of the gate.
func inGate(field uintptr, word int) rm {
	return at(r15, int32(field)+int32(8*word)-int32(unsafe.Sizeof(machine.Gate{})))
}

func (target) PluginStubs() machine.PluginStubs {
	var gate machine.Gate
	hostStack, results := inGate(unsafe.Offsetof(gate.HostStack), 0), unsafe.Offsetof(gate.Results)
	leave := func(a *assembler, status int64) {
		a.constant(machine.I32, rax, status)
		a.load(machine.I64, rsp, hostStack)
		a.ret()
	}
	enter := func(a *assembler, general, floating int) {
		a.load(machine.I64, r15, direct(rdi))
		a.store(machine.I64, machine.Whole, hostStack, rsp)
		a.load(machine.I64, rsp, inGate(unsafe.Offsetof(gate.Stack), 0))
		for r := range (machine.SetOf(argumentRegs[:general]...) | (1<<floating-1)<<xmm0).All {
			a.load(machine.I64, r, inGate(unsafe.Offsetof(gate.Registers), target{}.GateSlot(r)))
		}
		a.callAt(inGate(unsafe.Offsetof(gate.Callee), 0))
		a.store(machine.I64, machine.Whole, inGate(results, int(machine.General)), rax)
		a.store(machine.F64, machine.Whole, inGate(results, int(machine.Floating)), xmm0)
		leave(a, 0)
	}
	return machine.PluginStubs{
		Enter: stub(func(a *assembler) {
			bare := a.Label()
			a.pushAll(preservedByC)
			a.bytes(0xe8) // a call
			a.gap(gap{kind: distanceGap, size: 4, label: bare})
			a.popAll(preservedByC)
			a.ret()
			a.Mark(bare, false)
			enter(a, len(argumentRegs), floatingArguments)
		}),
		EnterBare: stub(func(a *assembler) { enter(a, len(argumentRegs), floatingArguments) }),
		EnterFew:  stub(func(a *assembler) { enter(a, machine.FewArguments, machine.FewArguments) }),
		Request: stub(func(a *assembler) {
			a.pushAll(registers.Preserved)
			a.store(machine.I64, machine.Whole, inGate(unsafe.Offsetof(gate.Suspended), 0), rsp)
			for i := range gate.Request {
				a.store(machine.I64, machine.Whole, inGate(unsafe.Offsetof(gate.Request), i), argumentRegs[i])
			}
			leave(a, 1)
		}),
		Resume: stub(func(a *assembler) {
			a.pop(rax) // the way back to Enter, which the suspended call has too
			a.popAll(registers.Preserved)
			a.load(machine.I64, rax, direct(rdi))
			a.ret()
		}),
	}
}
