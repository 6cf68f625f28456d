package amd64

import "github.com/jrlink/jrlink/internal/machine"

var preservedByC = registers.Preserved | 1<<r15

// stub returns a function that makes its own frame.
func stub(emit func(*assembler)) machine.Body {
	a := &assembler{}
	emit(a)
	return a.join(a.code, nil, nil)
}

func (a *assembler) pushAll(regs machine.RegSet) {
	for r := range regs.All {
		a.push(r)
	}
}

func (a *assembler) popAll(regs machine.RegSet) {
	for r := r15; r > rax; r-- {
		if regs.Has(r) {
			a.pop(r)
		}
	}
}

func (a *assembler) callAt(address rm) { a.op(plain, 0xff, 2, address) }

func (a *assembler) ret() { a.bytes(0xc3) }
