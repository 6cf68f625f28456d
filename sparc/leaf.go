package sparc

import "github.com/jrlink/jrlink/internal/machine"

// A function is encoded as if it had a window of its own. One that turns out to call nothing,
// to have no slots and to need few registers is then renamed to run in its caller's window.

// renaming gives the new name of each general register.
type renaming [32]reg

// general returns the general registers that w names.
func (w word) general() machine.RegSet {
	w &= w.generalFields()
	return 1<<w.rd() | 1<<w.rs1() | 1<<w.rs2()
}

func (names *renaming) apply(w word) word {
	fields := w.generalFields()
	return w&^fields | word(0).regs(names[w.rs1()], names[w.rs2()], names[w.rd()])&fields
}

// rename finds each of the registers in use a name among those that a caller does not preserve.
func rename(used machine.RegSet) (names renaming, ok bool) {
	for r := range names {
		names[r] = reg(r)
	}
	names[fp] = sp
	free := span(o0, 6) | span(g2, 2)&^used
	for r := range (used & span(i0, 6)).All {
		names[r] = r - i0 + o0
		free &^= 1 << names[r]
	}
	kept := used & free
	free &^= kept
	for r := range (used & (span(o0, 6) | span(l0, 8)) &^ kept).All {
		if free == 0 {
			return names, false
		}
		names[r] = free.First()
		free &^= 1 << names[r]
	}
	return names, true
}

// shareWindow renames the function's registers, or reports that it needs a window after all.
func (a *assembler) shareWindow(params []machine.Operand) bool {
	// The farthest jumps are calls, which would overwrite the return address.
	const maxWords, maxGapWords = 1 << 20, 16
	if len(a.code)+maxGapWords*len(a.gaps) > maxWords {
		return false
	}
	var used machine.RegSet
	for _, p := range params {
		if p.Kind == machine.InReg {
			used |= 1 << p.Reg
		}
	}
	for _, w := range a.code {
		used |= w.general()
	}
	for i := range a.gaps {
		used |= a.gaps[i].branch.general() | a.gaps[i].slot.general()
	}
	names, ok := rename(used)
	if !ok {
		return false
	}
	for i, w := range a.code {
		a.code[i] = names.apply(w)
	}
	for i := range a.gaps {
		g := &a.gaps[i]
		g.branch, g.slot = names.apply(g.branch), names.apply(g.slot)
	}
	for i := range a.failures {
		f := &a.failures[i]
		f.Index.Reg, f.Size.Reg = names[f.Index.Reg], names[f.Size.Reg]
	}
	return true
}
