package jrb

// The nodes of all templates are one byte string:
//
//	number of texts, text..., number of nodes, node...
//
// Nodes are in preorder. Each is its combinator's number, a mask of the fields that
// follow, those fields in the order of the mask's bits, and, if the combinator takes any
// number of kids, that number.

import (
	"encoding/binary"
	"math"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

const (
	hasSub = 1 << iota
	hasFlags
	hasLine // the difference from the node before
	hasCol  // else that of the node before
	hasValue
	hasText   // an index among the texts
	allFields = 1<<iota - 1
)

type nodePacker struct {
	nodes, texts []byte
	count        int
	indices      map[string]int
	last         source.Pos
}

func (p *nodePacker) pack(n *code.Node) {
	p.count++
	b, mask := append(p.nodes, byte(n.Op), 0), len(p.nodes)+1
	if n.Sub != 0 {
		b[mask] |= hasSub
		b = appendCount(b, int(n.Sub))
	}
	if n.Flags != 0 {
		b[mask] |= hasFlags
		b = appendCount(b, int(n.Flags))
	}
	if n.Pos.Line != p.last.Line {
		b[mask] |= hasLine
		b = binary.AppendVarint(b, int64(n.Pos.Line)-int64(p.last.Line))
	}
	if n.Pos.Col != p.last.Col {
		b[mask] |= hasCol
		b = appendCount(b, int(n.Pos.Col))
	}
	if n.Value != 0 {
		b[mask] |= hasValue
		b = binary.AppendVarint(b, n.Value)
	}
	if n.Text != "" {
		b[mask] |= hasText
		b = appendCount(b, p.index(n.Text))
	}
	if arity, _ := n.Op.Arity(); arity < 0 {
		b = appendCount(b, len(n.Kids))
	}
	p.nodes, p.last = b, n.Pos
	for i := range n.Kids {
		p.pack(&n.Kids[i])
	}
}

func (p *nodePacker) index(text string) int {
	i, ok := p.indices[text]
	if !ok {
		if p.indices == nil {
			p.indices = map[string]int{}
		}
		i = len(p.indices)
		p.indices[text], p.texts = i, appendText(p.texts, text)
	}
	return i
}

func (p *nodePacker) finish() []byte {
	b := append(appendCount(nil, len(p.indices)), p.texts...)
	return append(appendCount(b, p.count), p.nodes...)
}

type nodeUnpacker struct {
	*unpacker
	texts []string
	slab  []code.Node // the nodes not yet handed out
	last  source.Pos
	holes int // Hole nodes in the current template
}

// templates reads the roots of templates whose counts are known, and seals them. A hole takes
// memory even if no node names it, as one in a throws clause is not, so there may be only spare such holes.
func (u *unpacker) templates(templates []Template, spare int) {
	r := nodeUnpacker{unpacker: u, texts: make([]string, u.afford(u.count(2), wordBytes))}
	for i := range r.texts {
		r.texts[i] = u.text()
	}
	count := u.afford(u.count(2), nodeBytes)
	if count < len(templates) {
		u.fail(errRange)
		return
	}
	r.slab = make([]code.Node, count-len(templates))
	for _, t := range templates {
		r.holes = 0
		r.node(&t.Root, 0)
		if spare -= max(t.Holes-r.holes, 0); spare < 0 || t.Captures > source.MaxNesting {
			u.fail(errRange)
		}
		if u.err != nil {
			return
		}
		if err := t.Seal(); err != nil {
			u.fail(err)
		}
	}
}

func (r *nodeUnpacker) node(n *code.Node, depth int) {
	if r.left() < 2 || r.data[r.at+1] > allFields {
		r.fail(errRange)
		return
	}
	n.Op = code.Op(r.data[r.at])
	mask := r.data[r.at+1]
	r.at += 2
	if mask&hasSub != 0 {
		n.Sub = uint8(r.upTo(math.MaxUint8))
	}
	if mask&hasFlags != 0 {
		n.Flags = code.Flags(r.upTo(math.MaxUint16))
	}
	if mask&hasLine != 0 {
		r.last.Line += uint32(r.signed())
	}
	if mask&hasCol != 0 {
		r.last.Col = uint32(r.unsigned())
	}
	n.Pos = r.last
	if mask&hasValue != 0 {
		n.Value = r.signed()
	}
	if mask&hasText != 0 {
		if i := r.unsigned(); i < uint64(len(r.texts)) {
			n.Text = r.texts[i]
		} else {
			r.fail(errRange)
		}
	}
	if n.Op == code.Hole {
		r.holes++
	}
	kids, _ := n.Op.Arity()
	if kids < 0 {
		kids = r.count(2)
	}
	switch {
	case kids > len(r.slab):
		r.fail(errRange)
	case depth > code.MaxDepth:
		r.fail(code.ErrTooDeep)
	case kids > 0:
		n.Kids, r.slab = r.slab[:kids:kids], r.slab[kids:]
		for i := range n.Kids {
			r.node(&n.Kids[i], depth+1)
		}
	}
}
