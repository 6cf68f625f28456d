package java

import (
	"sort"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/source"
)

// input is a file's text as the lexer sees it: after the translation of Unicode
// escapes, which Java performs before anything else. Offsets are into text, unless
// they are said to be the file's.
type input struct {
	file    *source.File
	text    string
	escapes []escape
	// malformed holds the offset of each "\u" that lacks its four digits.
	malformed []int

	// text[runStart:runEnd] is ASCII on one line, without escapes, and starts at runPos.
	runStart, runEnd int
	runPos           source.Pos
	cursor           source.Cursor
}

// escape says that text[start:end] stands for the bytes of the file before fileEnd.
type escape struct{ start, end, fileEnd int }

func newInput(file *source.File) input {
	in := input{file: file, text: file.Text, cursor: file.Cursor()}
	if strings.Contains(file.Text, `\u`) {
		in.translate()
	}
	return in
}

func (in *input) translate() {
	raw := in.file.Text
	out := make([]byte, 0, len(raw))
	for at := 0; at < len(raw); {
		plain, _, _ := strings.Cut(raw[at:], `\`)
		if out, at = append(out, plain...), at+len(plain); at == len(raw) {
			break
		}
		r, size := unicodeEscape(raw[at:])
		if size == 0 {
			if strings.HasPrefix(raw[at:], `\u`) {
				in.malformed = append(in.malformed, len(out))
			} else if strings.HasPrefix(raw[at:], `\\`) {
				out = append(out, '\\')
				at++
			}
			out = append(out, raw[at])
			at++
			continue
		}
		at += size
		low, size := unicodeEscape(raw[at:])
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			r, at = pair, at+size
		} else if r == '\r' {
			r = '\n'
		}
		start := len(out)
		out = appendWTF8(out, r)
		in.escapes = append(in.escapes, escape{start, len(out), at})
	}
	in.text = string(out)
}

// unicodeEscape decodes the escape that s starts with. Its size is 0 if there is none.
func unicodeEscape(s string) (r rune, size int) {
	if !strings.HasPrefix(s, `\u`) {
		return 0, 0
	}
	digits := strings.TrimLeft(s[1:], "u")
	if len(digits) < 4 {
		return 0, 0
	}
	unit, err := strconv.ParseUint(digits[:4], 16, 16)
	if err != nil {
		return 0, 0
	}
	return rune(unit), len(s) - len(digits) + 4
}

func appendWTF8(b []byte, r rune) []byte {
	if utf16.IsSurrogate(r) {
		return append(b, 0xE0|byte(r>>12), 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
	}
	return utf8.AppendRune(b, r)
}

// char decodes the character at an offset, which an escape may have made a lone
// surrogate. It gives -1 for a byte that is not UTF-8.
func (in *input) char(at int) (r rune, size int) {
	r, size = utf8.DecodeRuneInString(in.text[at:])
	if r != utf8.RuneError || size != 1 {
		return r, size
	}
	if i := in.escapesBefore(at); i < len(in.escapes) && in.escapes[i].start == at {
		return 0xD000 | rune(in.text[at+1]&0x3F)<<6 | rune(in.text[at+2]&0x3F), 3
	}
	return -1, 1
}

func (in *input) escapesBefore(at int) int {
	return sort.Search(len(in.escapes), func(i int) bool { return in.escapes[i].end > at })
}

// toFile returns the file's offset for an offset.
func (in *input) toFile(at int) int {
	if n := in.escapesBefore(at); n > 0 {
		return at - in.escapes[n-1].end + in.escapes[n-1].fileEnd
	}
	return at
}

// fromFile is the inverse of toFile.
func (in *input) fromFile(at int) int {
	if n := sort.Search(len(in.escapes), func(i int) bool { return in.escapes[i].fileEnd > at }); n > 0 {
		return at - in.escapes[n-1].fileEnd + in.escapes[n-1].end
	}
	return at
}

// pos returns the position of an offset.
func (in *input) pos(at int) source.Pos {
	if at < in.runStart || at >= in.runEnd {
		in.startRun(at)
	}
	return source.Pos{Line: in.runPos.Line, Col: in.runPos.Col + uint32(at-in.runStart)}
}

// maxRun bounds the work of startRun, which may be called again for the same text.
const maxRun = 256

func (in *input) startRun(at int) {
	limit := min(len(in.text), at+maxRun)
	if i := in.escapesBefore(at); i < len(in.escapes) {
		limit = min(limit, in.escapes[i].start)
	}
	text, end := in.text[:limit], at
	for end < len(text) && text[end] != '\n' && text[end] < utf8.RuneSelf {
		end++
	}
	in.runStart, in.runEnd, in.runPos = at, end, in.cursor.Pos(in.toFile(at))
}
