package syntax

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

func isDigit(s string, i int) bool { return i < len(s) && s[i] >= '0' && s[i] <= '9' }

func hasRadix(s string) bool {
	return len(s) > 1 && s[0] == '0' && strings.IndexByte("xXbB", s[1]) >= 0
}

// numberLength takes in any letters that follow, so that 10L is one bad number.
func numberLength(s string) int {
	n := nameLength(s)
	if hasRadix(s) {
		return n
	}
	if strings.HasPrefix(s[n:], ".") && isDigit(s, n+1) {
		n += 1 + nameLength(s[n+1:])
	}
	if s[n-1]|0x20 == 'e' && isDigit(s, n+1) && (s[n] == '-' || s[n] == '+') {
		n += 1 + nameLength(s[n+1:])
	}
	return n
}

func (p *parser) atLiteral() bool {
	return p.token.kind == number || p.token.kind == text || p.is("true") || p.is("false")
}

// literal = number | string | "true" | "false"
func (p *parser) literal() *Literal {
	if p.token.kind == number {
		return p.number(p.token.pos, "")
	}
	l := &Literal{At: p.here(), Tag: meta.Bool}
	if p.token.kind == text {
		l.Tag, l.Text = meta.String, p.token.text
	} else if p.is("true") {
		l.Bits = 1
	}
	p.next()
	return l
}

// number reads the current token, after a sign that is "" or "-".
func (p *parser) number(pos source.Pos, sign string) *Literal {
	l, digits := &Literal{At: At{pos}}, p.token.text
	var err error
	switch {
	case hasRadix(digits):
		var bits uint64
		bits, err = strconv.ParseUint(digits, 0, 64)
		if l.Bits = int64(bits); sign != "" {
			l.Bits = -l.Bits
		}
	case strings.ContainsAny(digits, ".eE"):
		var x float64
		x, err = strconv.ParseFloat(sign+strings.ReplaceAll(digits, "_", ""), 64)
		l.Tag, l.Bits = meta.Real, int64(math.Float64bits(x))
	default:
		l.Bits, err = strconv.ParseInt(sign+strings.ReplaceAll(digits, "_", ""), 10, 64)
	}
	if errors.Is(err, strconv.ErrRange) {
		p.failAt(pos, "the number %s%s is too large for %v", sign, digits, l.Tag)
	} else if err != nil || strings.HasSuffix(digits, "_") {
		p.failAt(pos, "malformed number %s", digits)
	}
	p.next()
	return l
}

// stringLiteral returns the value and length of the string whose quotation mark is at start.
func (p *parser) stringLiteral(start int) (string, int) {
	var value []byte
	s := p.file.Text
	for at := start + 1; ; {
		r, size := utf8.DecodeRuneInString(s[at:])
		switch {
		case size == 0 || r == '\n':
			p.failAt(p.cursor.Pos(start), "this string is not closed on its line")
		case r == '"':
			return string(value), at + 1 - start
		case r == utf8.RuneError && size == 1:
			p.failAt(p.cursor.Pos(at), "%s", source.BadEncoding(s[at]))
		case r == '\\':
			if r, size = escape(s[at:]); size == 0 {
				p.failAt(p.cursor.Pos(at), `bad escape in a string; a backslash itself is written \\`)
			}
		}
		value = utf8.AppendRune(value, r)
		at += size
	}
}

// escape returns the character and length of the escape that s starts with, or a length of 0.
func escape(s string) (rune, int) {
	if len(s) < 2 {
		return 0, 0
	}
	if i := strings.IndexByte(`ntrbf0"'\`, s[1]); i >= 0 && (s[1] != '0' || !isDigit(s, 2)) {
		return rune("\n\t\r\b\f\x00\"'\\"[i]), 2
	}
	unit, ok := codeUnit(s)
	if ok && !utf16.IsSurrogate(unit) {
		return unit, 6
	}
	if low, more := codeUnit(s[min(6, len(s)):]); ok && more && utf16.DecodeRune(unit, low) != utf8.RuneError {
		return utf16.DecodeRune(unit, low), 12
	}
	return 0, 0
}

func codeUnit(s string) (rune, bool) {
	if len(s) < 6 || !strings.HasPrefix(s, `\u`) {
		return 0, false
	}
	unit, err := strconv.ParseUint(s[2:6], 16, 16)
	return rune(unit), err == nil
}
