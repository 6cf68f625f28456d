// Package source owns source text and positions in it. It is the one place that
// knows how people save files: encodings, byte-order marks and line endings.
package source

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxSize is the size in bytes of the largest source file.
const MaxSize = 16 << 20

// MaxNesting is how deeply brackets and constructs may nest in source text.
const MaxNesting = 1000

// Pos is a place in some file. Both parts count from 1, columns in characters.
// The zero Pos is unknown.
type Pos struct{ Line, Col uint32 }

// File is a source file. One that is only named by a component has no text.
type File struct {
	Name string
	// Text is UTF-8 with "\n" line endings. Bytes that were not valid in the
	// file's encoding are still there, so that a lexer can judge them by context.
	Text  string
	lines []int32 // the offset of each line's start
	above uint32  // how many lines come before the text
}

// Position is a place in a given file. File is nil when the place is unknown.
type Position struct {
	File *File
	Pos
}

// String gives file:line:column, leaving out what is unknown.
func (p Position) String() string {
	switch {
	case p.File == nil:
		return ""
	case p.Line == 0:
		return p.File.Name
	}
	return fmt.Sprintf("%s:%d:%d", p.File.Name, p.Line, p.Col)
}

// Named returns a file whose text is not at hand.
func Named(name string) *File { return &File{Name: name} }

// HasText reports whether the file's text is at hand, even if that is empty.
func (f *File) HasText() bool { return f.lines != nil }

// Decode returns the file that data holds, as UTF-8 or UTF-16.
func Decode(name string, data []byte) (*File, error) {
	if len(data) > MaxSize {
		return nil, fmt.Errorf("%s: source file is larger than the limit of %d MiB", name, MaxSize>>20)
	}
	if bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")) {
		return nil, fmt.Errorf("%s: the file's encoding is UTF-32; save it as UTF-8", name)
	}
	text := string(data)
	if order := utf16Order(data); order != nil {
		if len(data)%2 != 0 {
			return nil, fmt.Errorf("%s: the file's encoding is UTF-16, but it ends in half a character", name)
		}
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		text = string(utf16.Decode(units))
	}
	text = strings.TrimLeft(text, "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS editors
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	return New(name, text), nil
}

// utf16Order recognises UTF-16 by its byte-order mark or, without one, by the zero
// half of a first character that is ASCII, as that of nearly every program is.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
		return nil
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[0] < utf8.RuneSelf && data[1] == 0:
		return binary.LittleEndian
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0 && data[1] < utf8.RuneSelf:
		return binary.BigEndian
	}
	return nil
}

// New returns a file of text that is already clean.
func New(name, text string) *File {
	f := &File{Name: name, Text: text, lines: make([]int32, 1, strings.Count(text, "\n")+1)}
	for at := 0; ; {
		n := strings.IndexByte(text[at:], '\n')
		if n < 0 {
			return f
		}
		at += n + 1
		f.lines = append(f.lines, int32(at))
	}
}

// Below returns f as the part of a longer file that comes after so many lines.
func (f *File) Below(lines uint32) *File { return &File{f.Name, f.Text, f.lines, lines} }

// Extended returns f with more text at its end.
func (f *File) Extended(text string) *File { return New(f.Name, f.Text+text).Below(f.above) }

// Line returns the text of a line, if it is at hand.
func (f *File) Line(n uint32) (string, bool) {
	if n <= f.above || int(n-f.above) > len(f.lines) {
		return "", false
	}
	line, _, _ := strings.Cut(f.Text[f.lines[n-f.above-1]:], "\n")
	return line, true
}

// Cursor turns offsets into positions, in time proportional to the distance from
// the offset before, so that a lexer stays linear on a file of one long line.
type Cursor struct {
	file   *File
	offset int
	pos    Pos
}

// Cursor returns a cursor at the start of the file.
func (f *File) Cursor() Cursor { return Cursor{file: f, pos: Pos{1, 1}} }

// Pos returns the position of the character that starts at a byte offset.
func (c *Cursor) Pos(offset int) Pos {
	text, lines, line := c.file.Text, c.file.lines, int(c.pos.Line)
	if offset < int(lines[line-1]) || line < len(lines) && offset >= int(lines[line]) {
		line = sort.Search(len(lines), func(i int) bool { return int(lines[i]) > offset })
		c.offset, c.pos = int(lines[line-1]), Pos{uint32(line), 1}
	}
	if offset >= c.offset {
		c.pos.Col += uint32(utf8.RuneCountInString(text[c.offset:offset]))
	} else {
		c.pos.Col -= uint32(utf8.RuneCountInString(text[offset:c.offset]))
	}
	c.offset = offset
	return Pos{c.file.above + c.pos.Line, c.pos.Col}
}

// BadEncoding is the message for a byte that is not UTF-8, outside a comment.
func BadEncoding(b byte) string {
	return fmt.Sprintf("byte 0x%02X is not UTF-8: the file seems to use a legacy encoding; save it as UTF-8", b)
}
