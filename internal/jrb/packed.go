package jrb

// Trees and long tables are packed as varints into msgpack byte strings, which keeps the
// document flat and is several times faster to read. This file has all but the templates.

import (
	"encoding/binary"
	"math"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

func appendCount(b []byte, n int) []byte { return binary.AppendUvarint(b, uint64(n)) }

func appendText(b []byte, text string) []byte { return append(appendCount(b, len(text)), text...) }

// unpacker reads varints. After its first error it yields zeros.
type unpacker struct {
	data []byte
	at   int
	room *room
	err  error
}

func (u *unpacker) left() int { return len(u.data) - u.at }

func (u *unpacker) fail(err error) {
	if u.err == nil {
		u.err, u.at = err, len(u.data)
	}
}

func (u *unpacker) unsigned() uint64 {
	if u.at < len(u.data) && u.data[u.at] < 0x80 {
		u.at++
		return uint64(u.data[u.at-1])
	}
	if u.at+1 < len(u.data) && u.data[u.at+1] < 0x80 {
		u.at += 2
		return uint64(u.data[u.at-2]&0x7f) | uint64(u.data[u.at-1])<<7
	}
	v, n := binary.Uvarint(u.data[u.at:])
	if n <= 0 {
		u.fail(errRange)
		return 0
	}
	u.at += n
	return v
}

func (u *unpacker) signed() int64 {
	v := u.unsigned()
	return int64(v>>1) ^ -int64(v&1)
}

func (u *unpacker) upTo(limit int) int {
	v := u.unsigned()
	if v > uint64(limit) {
		u.fail(errRange)
		return 0
	}
	return int(v)
}

// count reads the number of items that follow, each of at least size bytes.
func (u *unpacker) count(size int) int {
	n := u.unsigned()
	if n > uint64(u.left()/size) {
		u.fail(errRange)
		return 0
	}
	return int(n)
}

func (u *unpacker) text() string {
	n := u.count(1)
	text := string(u.data[u.at : u.at+n])
	u.at += n
	return text
}

// packType writes kind, text, number of kids and the kids; nothing for no type.
func packType(b []byte, t *Type) []byte {
	if t == nil {
		return b
	}
	b = appendCount(appendText(append(b, byte(t.Kind)), t.Text), len(t.Kids))
	for i := range t.Kids {
		b = packType(b, &t.Kids[i])
	}
	return b
}

func (u *unpacker) sig() *Type {
	if u.left() == 0 {
		return nil
	}
	t := u.sigType(0, false)
	return &t
}

// packSigs writes a line, a column and a type for each.
func packSigs(sigs []Declaration) (b []byte) {
	for _, d := range sigs {
		b = packType(appendCount(appendCount(b, int(d.Pos.Line)), int(d.Pos.Col)), d.Sig)
	}
	return b
}

func (u *unpacker) sigs() (sigs []Declaration) {
	for u.left() > 0 {
		pos := source.Pos{Line: uint32(u.upTo(math.MaxInt32)), Col: uint32(u.upTo(math.MaxInt32))}
		sigs = append(sigs, Declaration{Pos: pos, Sig: new(u.sigType(0, false))})
	}
	return sigs
}

func (u *unpacker) sigType(depth int, inRecord bool) Type {
	const deepest = 3 * (source.MaxNesting + 1) // one bracket may hold an Arrow, a Record and a Field
	t := Type{Kind: TypeKind(u.upTo(int(numKinds) - 1)), Text: u.text()}
	u.afford(1, recordBytes)
	n := u.count(3)
	ok := n == 0
	switch t.Kind {
	case Tuple, Record:
		ok = true
	case List, Field:
		ok = n == 1
	case Arrow:
		ok = n >= 2
	}
	if !ok || depth > deepest || inRecord != (t.Kind == Field) {
		u.fail(errRange)
	}
	for ; n > 0 && u.err == nil; n-- {
		t.Kids = append(t.Kids, u.sigType(depth+1, t.Kind == Record))
	}
	return t
}

// positionTag stands for the tag of an Int that is a position.
const positionTag meta.Tag = 16

// packConstants writes a count, then for each its tag, its text or bits, and its Next.
func packConstants(constants []meta.Constant) []byte {
	b := appendCount(nil, len(constants))
	for _, c := range constants {
		if c.Position {
			c.Tag = positionTag
		}
		if b = append(b, byte(c.Tag)); c.Tag == meta.String {
			b = appendText(b, c.Text)
		} else {
			b = binary.AppendVarint(b, c.Bits)
		}
		b = appendCount(b, c.Next)
	}
	return b
}

func (u *unpacker) constants() []meta.Constant {
	constants := make([]meta.Constant, u.afford(u.count(3), nodeBytes))
	for i := range constants {
		c := &constants[i]
		if c.Tag = meta.Tag(u.upTo(int(positionTag))); c.Tag == meta.String {
			c.Text = u.text()
		} else {
			c.Bits = u.signed()
		}
		if c.Next = u.upTo(i); c.Tag == positionTag {
			c.Tag, c.Position = meta.Int, true
		}
		if c.Tag == meta.Record || c.Tag > meta.Function || c.Tag == meta.List && uint64(c.Bits) > uint64(i) || !utf8.ValidString(c.Text) {
			u.fail(errRange)
		}
	}
	return constants
}

// packSites writes a count, then for each its offset, line and column.
func packSites(sites []Site) []byte {
	b := appendCount(nil, len(sites))
	for _, s := range sites {
		b = appendCount(appendCount(appendCount(b, s.Offset), int(s.Pos.Line)), int(s.Pos.Col))
	}
	return b
}

func (u *unpacker) sites() []Site {
	sites := make([]Site, u.afford(u.count(3), wordBytes))
	for i := range sites {
		sites[i] = Site{u.upTo(MaxSize), source.Pos{Line: uint32(u.upTo(math.MaxInt32)), Col: uint32(u.upTo(math.MaxInt32))}}
	}
	return sites
}
