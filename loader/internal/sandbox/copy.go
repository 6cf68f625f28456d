package sandbox

import (
	"context"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/meta"
)

// The part of a table that is read here. The entries are chained as a list of the keys, newest first.
const (
	tableNewest = 12
	entryValue  = meta.CellSize
)

const (
	maxCopiedDepth = 20
	charsPerItem   = 20 // of a string
)

// Read copies the value in a cell, or that of a field of it, leaving out all but so many items.
// A field that is not there reads as [].
func (l *Live) Read(ctx context.Context, cell uint32, fields []string, items int) (copied live.Value, err error) {
	s := l.s
	s.ctx = ctx
	defer s.catch(&err)
	defer s.cancelled.Store(false)
	defer s.guard()()
	v := s.slot(uint64(cell))
	for _, name := range fields {
		v = s.field(v, name)
	}
	c := copier{session: s, graph: s.newGraphReader(), left: items}
	copied = c.copy(v)
	if ctx.Err() != nil {
		return live.Value{}, interrupted(ctx, s.client)
	}
	return copied, nil
}

func (h *heap) field(record value, name string) value {
	if record.tag == meta.Record {
		cell := uint64(uint32(record.payload))
		for other := range h.items(record.payload >> 32) {
			if string(h.text(other)) == name {
				return h.slot(cell)
			}
			cell = h.word(cell + meta.CellNext)
		}
	}
	return value{meta.List, 0}
}

// copier copies the start of a value out of memory.
type copier struct {
	*session
	graph  *graphReader // nil once it has passed a limit
	left   int          // items
	within []value
}

func (c *copier) copy(v value) live.Value {
	out := live.Value{Tag: v.tag}
	switch v.tag {
	case meta.String:
		c.string(&out, c.text(v))
	case meta.List:
		c.sequence(&out, v, c.items(v.payload), c.copy)
	case meta.Record:
		c.sequence(&out, v, c.items(uint64(uint32(v.payload))), c.copy)
		for name := range c.items(v.payload >> 32) {
			if len(out.Names) == len(out.Items) {
				break
			}
			out.Names = append(out.Names, string((&shower{heap: &c.heap, limit: 200}).clipped(name)))
		}
		if len(out.Names) < len(out.Items) {
			panic(damaged)
		}
	case meta.Table:
		c.sequence(&out, v, c.entries(v), func(entry value) live.Value {
			return live.Value{Tag: meta.List, Items: []live.Value{c.copy(c.slot(entry.payload)), c.copy(c.slot(entry.payload + entryValue))}}
		})
	case meta.Code:
		out.Code = c.code(v)
	default:
		out.Text = c.excerpt(v)
	}
	return out
}

func (c *copier) string(out *live.Value, text []byte) {
	end := 0
	for chars := (max(c.left, 0) + 1) * charsPerItem; chars > 0 && end < len(text); chars-- {
		_, size := utf8.DecodeRune(text[end:])
		end += size
	}
	hidden := func(r rune) bool { return !unicode.IsGraphic(r) }
	out.Text, out.More = string(appendQuoted(nil, text[:end], hidden)), utf8.RuneCount(text[end:])
	c.left -= end / charsPerItem
}

// sequence copies the items of a whole, unless that is a table that holds itself.
func (c *copier) sequence(out *live.Value, whole value, items iter.Seq[value], copy func(value) live.Value) {
	closed := len(c.within) == maxCopiedDepth || slices.Contains(c.within, whole)
	c.within = append(c.within, whole)
	for item := range items {
		if c.cancelled.Load() {
			panic(abort{c.interruption(wholeFile(c.client))})
		}
		if closed || c.left <= 0 {
			out.More++
		} else {
			c.left--
			out.Items = append(out.Items, copy(item))
		}
	}
	c.within = c.within[:len(c.within)-1]
}

// entries yields the address of each entry of a table, oldest first.
func (c *copier) entries(table value) iter.Seq[value] {
	var all []uint32
	entry := c.word(table.payload + tableNewest)
	for range c.items(entry) {
		all, entry = append(all, uint32(entry)), c.word(entry+meta.CellNext)
	}
	return func(yield func(value) bool) {
		for _, entry := range slices.Backward(all) {
			if !yield(value{meta.List, uint64(entry)}) {
				return
			}
		}
	}
}

// code returns nil for Code that is past a limit, and for any after that.
func (c *copier) code(v value) *code.Code {
	if c.graph == nil {
		return nil
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abort:
			c.graph = nil
		default:
			panic(r)
		}
	}()
	return c.graph.read(v).Code
}
