package jrb

// Closed Code is stored as the graph that meta-code built, in one byte string:
//
//	origins, files, the origin and file of each template, promises, number of stamps,
//	values, the declarations, the component's value
//
// Each value comes after those that it holds, and is stored once however often it is shared.

import (
	"encoding/binary"
	"math"
	"path/filepath"
	"sync/atomic"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

// Closed is the result of meta-code that has already run.
type Closed struct {
	Declared []*code.Code // what was given to make_dll
	// Value is Code or a list. Outside Code, lists nest at most MaxListDepth deep and hold nothing of KindOther.
	Value code.Value
}

// MaxListDepth is how deeply lists may nest in the value of a Closed.
const MaxListDepth = source.MaxNesting

// Value returns the value of a component that has no meta-code.
func (c *Component) Value() *Closed {
	if c.Closed != nil {
		return c.Closed
	}
	return &Closed{Value: code.Instantiate(c.Templates[0].Template, nil, 0, nil).Value()}
}

// Close returns the component that has the header and interface of c, and a closed value.
func Close(c *Component, value *Closed) (*Component, error) {
	closed := *c
	closed.Templates, closed.graph = packClosed(value, nil)
	return closed.reload()
}

// numbering gives keys consecutive numbers from 1, in the order in which they are first met.
type numbering[K comparable] struct {
	keys    []K
	numbers map[K]int
}

func (n *numbering[K]) of(key K) int {
	if n.numbers[key] == 0 {
		if n.numbers == nil {
			n.numbers = map[K]int{}
		}
		n.keys = append(n.keys, key)
		n.numbers[key] = len(n.keys)
	}
	return n.numbers[key]
}

// identity tells values apart: Code and lists by address, the rest by content.
type identity struct {
	kind  code.Kind
	bits  int64
	text  string
	code  *code.Code
	items *code.Value
}

func identify(v *code.Value) identity {
	id := identity{kind: v.Kind, bits: v.Bits, text: v.Text, code: v.Code}
	if len(v.Items) > 0 {
		id.items = &v.Items[0]
	}
	return id
}

func operands(v *code.Value) []code.Value {
	if v.Kind == code.KindCode {
		return v.Code.Holes
	}
	return v.Items
}

type graphPacker struct {
	out       []byte
	values    map[identity]int
	templates numbering[*code.Template]
	promises  numbering[*code.Promise]
	stamps    numbering[uint64]
}

// packClosed returns the templates of a value and its graph. With a file, every position is just that file.
func packClosed(c *Closed, only *source.File) (templates []Template, packed []byte) {
	p := &graphPacker{values: map[identity]int{}}
	roots := appendCount(nil, len(c.Declared))
	for _, declared := range c.Declared {
		roots = appendCount(roots, p.add(declared.Value()))
	}
	roots = appendCount(roots, p.add(c.Value))

	var origins numbering[*code.Origin]
	var files numbering[*source.File]
	file := func(b []byte, f *source.File) []byte {
		switch {
		case f == nil:
			return appendCount(b, 0)
		case only != nil:
			f = only
		}
		return appendCount(b, files.of(f))
	}
	var b []byte
	for _, t := range p.templates.keys {
		templates, b = append(templates, Template{Template: t}), file(appendCount(b, origins.of(t.Origin)-1), t.File)
	}
	b = appendCount(b, len(p.promises.keys))
	for _, promise := range p.promises.keys {
		b = appendText(appendText(appendCount(appendCount(b, int(promise.Tag)), int(promise.Type)), promise.Claim), promise.Verdict)
		for _, at := range []source.Position{promise.Culprit, promise.Sig} {
			if only != nil {
				at.Pos = source.Pos{}
			}
			b = appendCount(appendCount(file(b, at.File), int(at.Line)), int(at.Col))
		}
	}
	packed = appendCount(nil, len(origins.keys))
	for _, origin := range origins.keys {
		packed = appendText(packed, origin.Name)
	}
	packed = appendCount(packed, len(files.keys))
	for _, f := range files.keys {
		packed = appendText(packed, filepath.Base(f.Name))
	}
	packed = appendCount(appendCount(append(packed, b...), len(p.stamps.keys)), len(p.values))
	return templates, append(append(packed, p.out...), roots...)
}

// add packs a value after all that it holds, and returns its index. It does not recurse,
// because a fold over a long list nests values without limit.
func (p *graphPacker) add(root code.Value) int {
	type pending struct {
		*code.Value
		next int
	}
	for stack := []pending{{Value: &root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if _, done := p.values[identify(top.Value)]; done {
			stack = stack[:len(stack)-1]
		} else if all := operands(top.Value); top.next < len(all) {
			top.next++
			stack = append(stack, pending{Value: &all[top.next-1]})
		} else {
			p.pack(top.Value)
		}
	}
	return p.values[identify(&root)]
}

func (p *graphPacker) pack(v *code.Value) {
	b := append(p.out, byte(v.Kind))
	switch c := v.Code; {
	case v.Kind == code.KindString, v.Kind == code.KindOther:
		b = appendText(b, v.Text)
	case v.Kind == code.KindList:
		b = appendCount(b, len(v.Items))
	case v.Kind != code.KindCode:
		b = binary.AppendVarint(b, v.Bits)
	case c.Promise != nil:
		b = appendCount(appendCount(b, 0), p.promises.of(c.Promise)-1)
	default:
		b = appendCount(b, p.templates.of(c.Template))
		if c.Stamp == 0 {
			b = appendCount(b, 0)
		} else {
			b = appendCount(b, p.stamps.of(c.Stamp))
		}
		for _, stamp := range c.Captures {
			b = appendCount(b, p.stamps.of(stamp))
		}
	}
	all := operands(v)
	for i := range all {
		b = appendCount(b, len(p.values)-1-p.values[identify(&all[i])])
	}
	p.out, p.values[identify(v)] = b, len(p.values)
}

// usedStamps counts the stamps that files have been given. They lie above the sandbox's, which
// are addresses, and no two files share any, so stored Code never captures another's locals.
var usedStamps atomic.Uint64

const firstStoredStamp = 1 << 32

type graphUnpacker struct {
	*unpacker
	templates []Template
	files     []*source.File // after nil
	promises  []*code.Promise
	stamps    int
	base      uint64 // the stamp before the first
	values    []code.Value
	depths    []int // of the lists in each value; too deep if it cannot be given to meta-code
}

// pick reads an index into a table.
func pick[T any](u *unpacker, table []T) (item T) {
	if i := u.unsigned(); i < uint64(len(table)) {
		return table[i]
	}
	u.fail(errRange)
	return item
}

// closed reads a graph, and gives its sealed templates their origins and files.
func (u *unpacker) closed(templates []Template) *Closed {
	r := &graphUnpacker{unpacker: u, templates: templates}
	r.tables()
	r.stamps = u.count(1)
	r.base = firstStoredStamp + usedStamps.Add(uint64(r.stamps)) - uint64(r.stamps)
	for n := u.afford(u.count(2), recordBytes); n > 0 && u.err == nil; n-- {
		v, depth := r.value()
		r.values, r.depths = append(r.values, v), append(r.depths, depth)
	}
	c := &Closed{}
	for n := u.afford(u.count(1), wordBytes); n > 0 && u.err == nil; n-- {
		if c.Declared = append(c.Declared, pick(u, r.values).Code); c.Declared[len(c.Declared)-1] == nil {
			u.fail(errRange)
		}
	}
	root := u.unsigned()
	if u.err != nil || root >= uint64(len(r.values)) || r.depths[root] > MaxListDepth {
		u.fail(errRange)
		return nil
	}
	if c.Value = r.values[root]; c.Value.Kind != code.KindCode && c.Value.Kind != code.KindList {
		u.fail(errRange)
	}
	return c
}

func (r *graphUnpacker) tables() {
	origins := make([]*code.Origin, r.afford(r.count(1), nodeBytes))
	for i := range origins {
		origins[i] = &code.Origin{Name: r.text()}
	}
	r.files = make([]*source.File, 1+r.afford(r.count(1), recordBytes))
	for i := range r.files[1:] {
		r.files[i+1] = source.Named(filepath.Base(r.text()))
	}
	for _, t := range r.templates {
		t.Origin, t.File = pick(r.unpacker, origins), pick(r.unpacker, r.files)
	}
	position := func() source.Position {
		return source.Position{File: pick(r.unpacker, r.files), Pos: source.Pos{Line: uint32(r.upTo(math.MaxUint32)), Col: uint32(r.upTo(math.MaxUint32))}}
	}
	r.promises = make([]*code.Promise, r.afford(r.count(10), recordBytes))
	for i := range r.promises {
		p := &code.Promise{Tag: code.Tag(r.upTo(int(code.TagType))), Type: types.Type(r.upTo(math.MaxUint16)),
			Claim: r.text(), Verdict: r.text(), Culprit: position(), Sig: position()}
		if t := p.Type; t.Base() > types.String || t.Dims() > types.MaxDims || t.IsArray() && t.Base() <= types.Void ||
			p.Tag == code.Untagged || p.Tag == code.TagCase || p.Tag != code.TagExp && t != types.Invalid {
			r.fail(errRange)
		}
		r.promises[i] = p
	}
}

func (r *graphUnpacker) value() (v code.Value, depth int) {
	switch v.Kind = code.Kind(r.upTo(int(code.KindString))); v.Kind {
	case code.KindOther:
		v.Text, depth = r.text(), MaxListDepth+1
	case code.KindString:
		if v.Text = r.text(); !utf8.ValidString(v.Text) {
			r.fail(errRange)
		}
	case code.KindList:
		items, deepest := r.earlier(r.count(1))
		return code.ListOf(items...), deepest + 1
	case code.KindCode:
		return r.code(), 0
	default:
		if v.Bits = r.signed(); v.Kind == code.KindBool && v.Bits&^1 != 0 {
			r.fail(errRange)
		}
	}
	return v, depth
}

func (r *graphUnpacker) code() code.Value {
	number := r.upTo(len(r.templates))
	if number == 0 {
		promise := pick(r.unpacker, r.promises)
		if hole, _ := r.earlier(1); r.err == nil {
			return code.Promised(hole[0], promise).Value()
		}
		return code.Value{}
	}
	t := r.templates[number-1].Template
	stamps := make([]uint64, 1+r.afford(t.Captures, wordBytes))
	for i := range stamps {
		if n := r.upTo(r.stamps); n > 0 {
			stamps[i] = r.base + uint64(n)
		} else if i > 0 {
			r.fail(errRange)
		}
	}
	if holes, _ := r.earlier(t.Holes); r.err == nil {
		return code.Instantiate(t, holes, stamps[0], stamps[1:]).Value()
	}
	return code.Value{}
}

// earlier reads n references, each the number of values that lie between.
func (r *graphUnpacker) earlier(n int) (values []code.Value, deepest int) {
	if n > r.left() || r.afford(n, nodeBytes) < n || n > 0 && len(r.values) == 0 {
		r.fail(errRange)
		return nil, 0
	}
	values = make([]code.Value, n)
	for i := range values {
		index := len(r.values) - 1 - r.upTo(len(r.values)-1)
		values[i], deepest = r.values[index], max(deepest, r.depths[index])
	}
	return values, deepest
}
