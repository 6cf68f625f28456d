package sparc

import (
	"encoding/binary"

	"github.com/jrlink/jrlink/internal/machine"
)

// assembler encodes a function into code, leaving out the gaps: the pieces whose words
// or size depend on the finished function. Finish sizes and fills them. All offsets and
// sizes are in words.
type assembler struct {
	code   []word
	pinned int // how much of code must stay where it is, and so cannot fill a delay slot
	gaps   []gap
	labels []position
	relocs []reloc
	tables []table

	failures    machine.Failures
	needsWindow bool
	arguments   int    // the most that any call passes
	head, entry []word // the prologue, before and after the branch of its stack check
	windows     int    // how many are open, besides any that the prologue opens

	describing bool
	notes      []note

	shuffler  machine.Shuffler
	transfers []machine.Transfer
	filling   []word
}

// position is a place in code, and how many gaps come before it.
type position struct{ offset, gaps int32 }

type reloc struct {
	position
	symbol machine.Symbol
	kind   uint8
}

type gapKind uint8

const (
	emptyGap gapKind = iota
	entryGap
	branchGap
	jumpGap
	returnGap
	tableGap // puts its own address in g4, and the distance from there to a label in g5
)

type gap struct {
	kind         gapKind
	far          bool // whether its branch may not reach
	branch, slot word
	label        machine.Label
	offset       int32 // in code
	before       int32 // the total size of the gaps before it
}

// Every function starts with these gaps.
const (
	stackCheck = iota // for the branch of its stack check
	entry             // for the rest of its prologue
)

// table is a jump table. Its entries are distances in bytes from its origin.
type table struct {
	origin, start machine.Label
	labels        []machine.Label
}

func newAssembler() *assembler {
	a := &assembler{}
	a.reset()
	return a
}

func (a *assembler) reset() {
	a.code, a.labels, a.relocs, a.tables, a.failures = a.code[:0], a.labels[:0], a.relocs[:0], a.tables[:0], a.failures[:0]
	a.gaps = append(a.gaps[:0], gap{kind: emptyGap}, gap{kind: entryGap})
	a.head, a.entry, a.pinned, a.needsWindow, a.arguments = a.head[:0], a.entry[:0], 0, false, 0
	a.windows, a.describing, a.notes = 0, false, a.notes[:0]
}

func (a *assembler) emit(w word) { a.code = machine.Push(a.code, w) }

// emitAll emits instructions that stay where they are, and counts the windows that they open and close.
func (a *assembler) emitAll(words ...word) {
	for _, w := range words {
		switch a.emit(w); w & opMask {
		case opSave:
			a.setWindows(a.windows + 1)
		case opRestore:
			a.setWindows(a.windows - 1)
		}
	}
	a.pin()
}

func (a *assembler) pin() { a.pinned = len(a.code) }

// movable returns the last instruction if a delay slot that comes next may have it, else nop.
func (a *assembler) movable() word {
	if len(a.code) > a.pinned {
		return a.code[len(a.code)-1]
	}
	return nop
}

// takeLast removes what movable returns, and returns that.
func (a *assembler) takeLast() word {
	last := a.movable()
	a.code = a.code[:max(a.pinned, len(a.code)-1)]
	for i := len(a.notes) - 1; i >= 0 && int(a.notes[i].offset) > len(a.code); i-- {
		a.notes[i].offset--
	}
	return last
}

func (a *assembler) here() position { return position{int32(len(a.code)), int32(len(a.gaps))} }

func (a *assembler) Label() machine.Label {
	a.labels = machine.Push(a.labels, position{})
	return machine.Label(len(a.labels) - 1)
}

func (a *assembler) Mark(l machine.Label, _ bool) {
	a.labels[l] = a.here()
	a.pin()
}

func (a *assembler) gap(g gap) {
	g.offset = int32(len(a.code))
	a.gaps = machine.Push(a.gaps, g)
	a.pin()
}

func (a *assembler) offsetOf(p position) int32 { return p.offset + a.gaps[p.gaps].before }

// distance returns how far a gap's label is from the gap's start.
func (a *assembler) distance(g *gap) int32 {
	return a.offsetOf(a.labels[g.label]) - g.offset - g.before
}

// size returns the length of what fill gives.
func (a *assembler) size(g *gap) int {
	switch {
	case g.kind == branchGap && g.far:
		return 4
	case g.kind == jumpGap && g.slot == nop && !g.far:
		return 1
	case g.kind == branchGap, g.kind == jumpGap:
		return 2
	case g.kind == tableGap:
		return 3
	}
	return len(a.fill(g))
}

// fill returns a gap's instructions, which are valid until the next call.
func (a *assembler) fill(g *gap) []word {
	out := a.filling[:0]
	switch {
	case g.kind == emptyGap:
	case g.kind == entryGap:
		return a.entry
	case g.kind == returnGap:
		out = a.epilogue(out, g.slot)
	case g.kind == tableGap:
		high, low := split(4 * int64(a.distance(g)))
		out = append(out, readPC.with(0, 0, g4), sethi(high, g5), opXor.imm(g5, low, g5))
	case g.far && g.kind == jumpGap:
		out = append(out, farJump(a.distance(g)), g.slot)
	case g.far:
		out = append(out, g.branch.negated().reaching(4), g.slot, farJump(a.distance(g)-2), nop)
	case g.kind == jumpGap && g.slot == nop:
		out = append(out, g.branch.reaching(a.distance(g))|annul)
	default:
		out = append(out, g.branch.reaching(a.distance(g)), g.slot)
	}
	a.filling = out
	return out
}

// farJump returns a jump of any distance. Past 8 MiB it is a call, since o7 holds nothing.
func farJump(words int32) word {
	if longJump.reaches(words) {
		return longJump.reaching(words)
	}
	return call.reaching(words)
}

// place sets where each gap starts, and returns the size of the function without its tables.
func (a *assembler) place(start int) int {
	for i := range a.gaps {
		a.gaps[i].before = int32(start)
		start += a.size(&a.gaps[i])
	}
	return start + len(a.code)
}

// relax decides which branches are far, and returns as place does. In a long function it starts
// with all of them far, and shortens what is then in reach: distances only shrink, so those stay right.
func (a *assembler) relax(start int) int {
	if size := a.place(start); opRegBranch.reaches(int32(size)) {
		return size
	}
	for i := range a.gaps {
		g := &a.gaps[i]
		g.far = g.kind == branchGap || g.kind == jumpGap
	}
	a.place(start)
	for i := range a.gaps {
		if g := &a.gaps[i]; g.far {
			g.far = !g.branch.reaches(a.distance(g))
		}
	}
	return a.place(start)
}

func put(out []byte, words []word) []byte {
	for i, w := range words {
		binary.BigEndian.PutUint32(out[4*i:], uint32(w))
	}
	return out[4*len(words):]
}

// join returns the finished function, given the words that go before its first gap.
func (a *assembler) join(head []word) machine.Body {
	tableWords := 0
	for _, t := range a.tables {
		a.labels[t.start] = position{int32(len(a.code) + tableWords), int32(len(a.gaps))}
		tableWords += len(t.labels)
	}
	a.gap(gap{kind: emptyGap}) // so that every position has a gap after it
	body := machine.Body{Code: make([]byte, 4*(a.relax(len(head))+tableWords)), Tables: 4 * tableWords, Relocs: make([]machine.Reloc, len(a.relocs))}
	out, done := put(body.Code, head), int32(0)
	for i := range a.gaps {
		g := &a.gaps[i]
		out, done = put(put(out, a.code[done:g.offset]), a.fill(g)), g.offset
	}
	for _, t := range a.tables {
		origin := a.offsetOf(a.labels[t.origin])
		for _, l := range t.labels {
			out = put(out, []word{word(4 * (a.offsetOf(a.labels[l]) - origin))})
		}
	}
	for i, r := range a.relocs {
		body.Relocs[i] = machine.Reloc{Offset: 4 * a.offsetOf(r.position), Symbol: r.symbol, Kind: r.kind}
	}
	return body
}
