package amd64

import (
	"encoding/binary"

	"github.com/jrlink/jrlink/internal/machine"
)

// assembler encodes a function into code, leaving out the gaps: the pieces whose bytes
// or size depend on the finished function. Finish sizes and fills them.
type assembler struct {
	code   []byte
	gaps   []gap
	labels []position
	relocs []reloc
	tables []table
	pool   []int64 // floating constants, which follow the tables
	pooled map[int64]machine.Label

	failures machine.Failures
	rare     []rare
	saveAll  bool  // whether the prologue must push every preserved register
	incoming int32 // bytes from the slots to the caller's arguments; known in the prologue only
	stack

	describing bool
	site       machine.Site // the latest given to At
	notes      []note

	shuffler  machine.Shuffler
	transfers []machine.Transfer
	types     []machine.Type
	places    []machine.Operand
}

// rare is code that is kept out of the way, after the body.
type rare struct {
	label  machine.Label
	site   machine.Site
	pushed int32
	emit   func()
}

// rarely jumps, on a condition, to code that emit encodes later.
func (a *assembler) rarely(c condition, emit func()) {
	r := rare{a.Label(), a.site, a.pushed, emit}
	a.rare = append(a.rare, r)
	a.jump(c, r.label)
}

// position is a place in code, and how many gaps come before it.
type position struct{ offset, gaps int32 }

type reloc struct {
	position
	symbol machine.Symbol
}

type gapKind uint8

const (
	jumpGap     gapKind = iota
	distanceGap         // four bytes: from their end to a label
	epilogueGap
	alignGap
)

type gap struct {
	kind   gapKind
	cond   condition
	size   int32
	offset int32 // in code
	label  machine.Label
	before int32 // the total size of the gaps before it
}

// table is a jump table. Its entries are distances from its own start.
type table struct {
	start  machine.Label
	labels []machine.Label
}

const loopAlign = 16

func (a *assembler) here() position { return position{int32(len(a.code)), int32(len(a.gaps))} }

func (a *assembler) Label() machine.Label {
	a.labels = machine.Push(a.labels, position{})
	return machine.Label(len(a.labels) - 1)
}

func (a *assembler) Mark(l machine.Label, hot bool) {
	if hot {
		a.gap(gap{kind: alignGap, size: loopAlign - 1})
	}
	a.labels[l] = a.here()
}

func (a *assembler) gap(g gap) {
	g.offset = int32(len(a.code))
	a.gaps = machine.Push(a.gaps, g)
}

func (a *assembler) jump(c condition, l machine.Label) {
	if c == always {
		a.gap(gap{cond: c, label: l, size: 5})
	} else {
		a.gap(gap{cond: c, label: l, size: 6})
	}
}

// symbol leaves room for the distance to a symbol.
func (a *assembler) symbol(s machine.Symbol) {
	a.relocs = machine.Push(a.relocs, reloc{a.here(), s})
	a.imm32(0)
}

// leaRelative begins a lea of the address that the next four bytes give the distance to.
func (a *assembler) leaRelative(r reg) { a.bytes(0x48|byte(r>>3)<<2, 0x8d, byte(r&7)<<3|5) }

func (a *assembler) address(r reg, s machine.Symbol) {
	a.leaRelative(r)
	a.symbol(s)
}

func (a *assembler) offsetOf(p position) int32 { return p.offset + a.gaps[p.gaps].before }

// sizeGaps starts with every jump long and all padding at its most, and shortens what is
// then in reach. Distances only shrink, so a jump that is short stays right.
func (a *assembler) sizeGaps(start, epilogue int32) {
	a.gap(gap{kind: distanceGap}) // empty, so that every position has a gap after it
	const rounds = 2
	for round := 0; ; round++ {
		total := start
		for i := range a.gaps {
			g := &a.gaps[i]
			if g.before = total; g.kind == epilogueGap {
				g.size = epilogue
			} else if g.kind == alignGap && round == rounds {
				g.size = -(g.offset + total) & (loopAlign - 1)
			}
			total += g.size
		}
		if round == rounds {
			return
		}
		for i := range a.gaps {
			if g := &a.gaps[i]; g.kind == jumpGap && g.size > 2 {
				distance := a.offsetOf(a.labels[g.label]) - (g.offset + g.before)
				if distance >= 2-128 && distance-g.size <= 127 {
					g.size = 2
				}
			}
		}
	}
}

// The recommended no-operation instruction of each length.
var nops = [...]string{"", "\x90", "\x66\x90", "\x0f\x1f\x00", "\x0f\x1f\x40\x00", "\x0f\x1f\x44\x00\x00", "\x66\x0f\x1f\x44\x00\x00",
	"\x0f\x1f\x80\x00\x00\x00\x00", "\x0f\x1f\x84\x00\x00\x00\x00\x00"}

// join returns the finished function, given the bytes that go before and at each return.
func (a *assembler) join(code, prologue, epilogue []byte) machine.Body {
	tableBytes := 0
	for _, t := range a.tables {
		a.labels[t.start] = position{int32(len(code) + tableBytes), int32(len(a.gaps))}
		tableBytes += 4 * len(t.labels)
	}
	for _, c := range a.pool {
		a.labels[a.pooled[c]] = position{int32(len(code) + tableBytes), int32(len(a.gaps))}
		tableBytes += 8
	}
	a.code = code
	a.sizeGaps(int32(len(prologue)), int32(len(epilogue)))
	out := append(make([]byte, 0, len(code)+int(a.gaps[len(a.gaps)-1].before)+tableBytes), prologue...)
	done := int32(0)
	for _, g := range a.gaps {
		out, done = append(out, code[done:g.offset]...), g.offset
		out = a.fill(out, g, epilogue)
	}
	for _, t := range a.tables {
		start := a.offsetOf(a.labels[t.start])
		for _, l := range t.labels {
			out = binary.LittleEndian.AppendUint32(out, uint32(a.offsetOf(a.labels[l])-start))
		}
	}
	for _, c := range a.pool {
		out = binary.LittleEndian.AppendUint64(out, uint64(c))
		delete(a.pooled, c)
	}
	a.pool = a.pool[:0]
	body := machine.Body{Code: out, Tables: tableBytes, Relocs: make([]machine.Reloc, len(a.relocs))}
	for i, r := range a.relocs {
		body.Relocs[i] = machine.Reloc{Offset: a.offsetOf(r.position), Symbol: r.symbol}
	}
	return body
}

func (a *assembler) fill(out []byte, g gap, epilogue []byte) []byte {
	switch {
	case g.size == 0:
		return out
	case g.kind == epilogueGap:
		return append(out, epilogue...)
	case g.kind == alignGap:
		first := min(g.size, int32(len(nops)-1))
		return append(append(out, nops[first]...), nops[g.size-first]...)
	}
	distance := a.offsetOf(a.labels[g.label]) - (int32(len(out)) + g.size)
	switch {
	case g.kind == distanceGap:
	case g.size == 2 && g.cond == always:
		return append(out, 0xeb, byte(distance))
	case g.size == 2:
		return append(out, 0x70|byte(g.cond), byte(distance))
	case g.cond == always:
		out = append(out, 0xe9)
	default:
		out = append(out, 0x0f, 0x80|byte(g.cond))
	}
	return binary.LittleEndian.AppendUint32(out, uint32(distance))
}
