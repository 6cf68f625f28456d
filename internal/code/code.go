// Package code owns the representation of Code: templates, which are quotes with
// holes, and the graph that evaluating them builds. It knows the shape of each
// combinator but not its meaning, and nothing of JR, wasm or any machine.
package code

import (
	"math"

	"github.com/jrlink/jrlink/internal/source"
)

// MaxDepth is how deeply combinators may nest. Sequences and holes do not count.
const MaxDepth = 100_000

// Origin identifies a component within a link. Origins are compared by address:
// a free name prefers declarations of its own origin.
type Origin struct {
	Name string
	// Library marks the run-time library, the only code that may name intrinsics.
	Library bool
}

// Template is a quote: combinator closures with holes.
type Template struct {
	Root     Node
	Origin   *Origin
	File     *source.File // nil if no source text gave rise to the template
	Holes    int          // antiquotes
	Binders  int          // locals and parameters declared under a literal name
	Captures int          // enclosing quotes whose binders the template names

	size     int64   // set by Seal
	uses     []int64 // how many Hole nodes name each hole
	lastLine uint32
}

// LastLine returns the greatest line number of any node of a sealed template.
func (t *Template) LastLine() uint32 { return t.lastLine }

// Code is one evaluation of a quote. It is immutable, and may be spliced many times.
type Code struct {
	Template *Template
	Holes    []Value
	// Stamp tells this evaluation from every other, for quotes nested in its
	// antiquotes that name its locals. It is 0 if there are none.
	Stamp uint64
	// Captures holds the Stamp of each enclosing evaluation whose locals this one names.
	Captures []uint64
	Promise  *Promise // if not nil, the Code is its one hole, held to this

	size int64
}

// Instantiate returns an evaluation of a sealed template, given as many holes and captures
// as the template has.
func Instantiate(t *Template, holes []Value, stamp uint64, captures []uint64) *Code {
	size := t.size
	for i := range holes {
		size = addSizes(size, min(holes[i].Size(), maxSize/max(t.uses[i], 1))*t.uses[i])
	}
	return &Code{Template: t, Holes: holes, Stamp: stamp, Captures: captures, size: size}
}

// Size returns the number of combinators in c when every shared fragment is expanded.
func (c *Code) Size() int64 { return c.size }

// sequence is the template of Splice.
var sequence = &Template{Root: Node{Op: Hole}, Origin: &Origin{}, Holes: 1, size: 1, uses: []int64{1}}

// Splice returns the Code that stands for whatever v does, such as a list of statements.
func Splice(v Value) *Code { return Instantiate(sequence, []Value{v}, 0, nil) }

// Kind says what a Value is.
type Kind uint8

// The kinds of value.
const (
	KindOther  Kind = iota // Text: what it is, such as "a function"; it fits no hole
	KindCode               // Code
	KindList               // Items
	KindInt                // Bits
	KindReal               // Bits: IEEE
	KindBool               // Bits: 0 or 1
	KindString             // Text
)

// Value is a meta-level value in a hole.
type Value struct {
	Kind  Kind
	Bits  int64 // of a list, its size
	Text  string
	Code  *Code
	Items []Value
}

// ListOf returns the list of the items.
func ListOf(items ...Value) Value {
	size := int64(1)
	for i := range items {
		size = addSizes(size, items[i].Size())
	}
	return Value{Kind: KindList, Bits: size, Items: items}
}

// Value returns c as the content of a hole.
func (c *Code) Value() Value { return Value{Kind: KindCode, Code: c} }

// Size returns the expanded size of v, as Code.Size does.
func (v *Value) Size() int64 {
	switch v.Kind {
	case KindCode:
		return v.Code.size
	case KindList:
		return v.Bits
	}
	return TextSize(len(v.Text))
}

// maxSize is where sizes saturate.
const maxSize = math.MaxInt64 / 4

func addSizes(a, b int64) int64 { return min(a+b, maxSize) }

// TextSize is the size of a combinator with a name or a string of so many bytes. A long one is
// hashed at every splice, and copied several times on its way to the output.
func TextSize(bytes int) int64 { return 1 + int64(max(bytes-24, 0))/8 }

// Handle hides a Code inside the exported type codevalue.Code, which is defined as
// Handle so that this module's packages, and no others, can convert between them.
type Handle struct{ code *Code }

// Wrap hides c.
func Wrap(c *Code) Handle { return Handle{c} }

// Unwrap returns what Wrap hid, or nil for the zero Handle.
func Unwrap(h Handle) *Code { return h.code }
