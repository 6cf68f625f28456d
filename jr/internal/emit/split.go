package emit

import (
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
)

// Where a body counts as full. Each expression that is open then still adds a bounded
// amount, which with maxDepth keeps the body well within the strict profile.
const (
	maxWhole   = 24 << 10 // bytes of a function that is not framed
	maxPiece   = 4 << 10
	maxMerges  = wasm.MaxMerges / 16 // in a piece
	maxPairs   = 120
	maxStacked = 64
	maxDepth   = 48
)

func (f *function) full() bool {
	if f.framed && (len(f.code) > maxPiece || f.merges() > maxMerges) {
		return true
	}
	return len(f.code) > maxWhole || f.pairs > maxPairs || f.stacked > maxStacked || f.depth > maxDepth || f.nestedLocals() > wasm.MaxNestedLocals/2
}

// needsFrame is the panic that abandons a function which is too large to be left whole.
type needsFrame struct{}

// outline puts the code that delivers to d in a new piece, and calls that.
func (f *function) outline(d destination, compile func(destination)) {
	if !f.framed {
		panic(needsFrame{})
	}
	outer, index := f.body, f.reserve()
	f.body = newBody(f.source, 0)
	compile(destination{mode: max(d.mode, returned)})
	f.define(index, f.finish())
	f.body = outer
	f.pushLow(operand{place: inLocal0})
	f.callFor(d, index, d.mode != assigned)
}

// steps compiles n steps in order, over as many pieces as it takes. A step may branch to
// the label that it is given, which leads to fail; that is 0 if none does.
func (f *function) steps(n int, fail label, step func(i int, fail label)) {
	i := 0
	fill := func(fail label) {
		for ; i < n && !f.full(); i++ {
			pairs := f.pairs
			if step(i, fail); f.framed {
				f.pairs = pairs
			}
		}
	}
	for fill(fail); i < n; {
		passed := f.temporary()
		f.outline(into(passed), func(d destination) {
			fill(f.begin(wasm.Block, wasm.NoResult))
			f.yield(immediate(meta.Bool, 1), d)
			f.end()
			f.yield(immediate(meta.Bool, 0), d)
		})
		if f.pairs--; fail != 0 {
			f.pushPayload(passed)
			f.op(wasm.I64Eqz)
			f.branch(wasm.BrIf, fail)
		}
	}
}

// each is steps for those that cannot fail, and that keep no storage.
func (f *function) each(n int, step func(i int)) {
	f.steps(n, 0, func(i int, _ label) {
		defer f.release(f.mark())
		step(i)
	})
}

// choice is n arms, of which each delivers a value or branches to the next, and what to
// do after the last.
type choice struct {
	n         int
	arm       func(i int, d destination, next label)
	otherwise func(d destination)
}

// choose compiles the arms of a choice from one on, over as many pieces as it takes.
func (f *function) choose(c choice, from int, d destination) {
	done := f.begin(wasm.Block, wasm.NoResult)
	i := from
	for ; i < c.n && !f.full(); i++ {
		m := f.mark()
		c.arm(i, d, f.begin(wasm.Block, wasm.NoResult))
		if d.mode == assigned {
			f.branch(wasm.Br, done)
		}
		f.end()
		f.release(m)
	}
	if i < c.n {
		f.outline(d, func(d destination) { f.choose(c, i, d) })
	} else {
		c.otherwise(d)
	}
	f.end()
}
