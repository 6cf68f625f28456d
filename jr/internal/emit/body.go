package emit

import (
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// body is a wasm function being written. Local 0 is its closure or frame. The rest are
// pairs of a tag and a payload: first the parameters, then a stack of temporaries.
type body struct {
	source          *syntax.Function
	code            []byte
	sites           []jrb.Site
	calls           []int // the offset of each call's function index
	params          int
	pairs, maxPairs int
	open, maxOpen   label // the innermost open block
	edges           int   // as the strict profile counts them
	stacked         int   // values that wait on the operand stack for a call
	depth           int   // of the expression being compiled
}

// label names an open block by how many are open around it, itself included.
type label int

func newBody(source *syntax.Function, params int) *body {
	return &body{source: source, params: params, pairs: params, maxPairs: params}
}

func (b *body) locals() []byte {
	out := wasm.AppendUint(nil, 2*(b.maxPairs-b.params))
	for range b.maxPairs - b.params {
		out = append(out, 1, wasm.I32, 1, wasm.I64)
	}
	return out
}

func (b *body) op(ops ...wasm.Op) {
	for _, op := range ops {
		b.code = append(b.code, byte(op))
	}
}

func (b *body) indexed(op wasm.Op, index int) {
	b.code = wasm.AppendUint(append(b.code, byte(op)), index)
}

// invoke emits a call. Until the module is assembled, an index counts every routine as imported.
func (b *body) invoke(op wasm.Op, index int) {
	b.calls = append(b.calls, len(b.code)+1)
	b.indexed(op, index)
}

func (b *body) i32(n int64) { b.code = wasm.AppendInt(append(b.code, byte(wasm.I32Const)), n) }

func (b *body) i64(n int64) { b.code = wasm.AppendInt(append(b.code, byte(wasm.I64Const)), n) }

// memory emits a load or a store, at an offset from the address on the stack.
func (b *body) memory(op wasm.Op, offset int64) {
	const anyAlignment = 0
	b.code = wasm.AppendUint(append(b.code, byte(op), anyAlignment), int(offset))
}

// offsetFrom pushes the sum of a global and a number.
func (b *body) offsetFrom(global meta.Global, n int64) {
	b.indexed(wasm.GlobalGet, int(global))
	if n != 0 {
		b.i32(n)
		b.op(wasm.I32Add)
	}
}

func (b *body) begin(op wasm.Op, result byte) label {
	b.code = append(b.code, byte(op), result)
	b.edges += op.Edges()
	b.open++
	b.maxOpen = max(b.maxOpen, b.open)
	return b.open
}

func (b *body) end() {
	b.op(wasm.End)
	b.open--
}

func (b *body) branch(op wasm.Op, to label) {
	b.edges += op.Edges()
	b.indexed(op, int(b.open-to))
}

func (b *body) nestedLocals() int { return (1 + 2*b.maxPairs) * int(b.maxOpen) }

func (b *body) merges() int { return wasm.Merges(1+2*b.maxPairs, b.edges) }

// at gives a position to the calls that follow.
func (b *body) at(pos source.Pos) {
	if n := len(b.sites); !b.source.Prelude && pos.Line != 0 && (n == 0 || b.sites[n-1].Pos != pos) {
		b.sites = append(b.sites, jrb.Site{Offset: len(b.code), Pos: pos})
	}
}

// call calls a routine with an i32 and some values.
func (b *body) call(pos source.Pos, routine meta.Routine, first int64, values ...operand) {
	b.i32(first)
	b.push(values...)
	b.at(pos)
	b.invoke(wasm.Call, int(routine))
}

func (b *body) fail(pos source.Pos, fault meta.Fault, x, y operand) {
	b.call(pos, meta.Fail, int64(fault), x, y)
	b.op(wasm.Unreachable)
}

// failIf fails if the i32 on the stack is not 0.
func (b *body) failIf(pos source.Pos, fault meta.Fault, x, y operand) {
	b.begin(wasm.If, wasm.NoResult)
	b.fail(pos, fault, x, y)
	b.end()
}

// finish ends a body in which every path has returned.
func (b *body) finish() *body {
	b.op(wasm.Unreachable, wasm.End)
	return b
}
