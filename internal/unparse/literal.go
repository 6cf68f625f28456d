package unparse

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// maxInlineText is the length of the longest string that is written at each of its uses.
const maxInlineText = 256

// constant writes a constant so that it has exactly its type.
func (p *printer) constant(c *tree.Const) {
	switch {
	case c.Type == types.Byte, c.Type == types.Short:
		p.write("(", c.Type.String(), ") ", p.literal(c))
	case c.Text.Len() > maxInlineText:
		p.write(p.supportName, ".", p.textField(c.Text))
	default:
		p.leading(p.literal(c))
	}
}

var nonFinite = map[string]string{"NaN": ".NaN", "Infinity": ".POSITIVE_INFINITY", "-Infinity": ".NEGATIVE_INFINITY"}

// literal returns a constant's literal, which for a byte or a short is an int's.
func (p *printer) literal(c *tree.Const) string {
	switch c.Type {
	case types.Null:
		return "null"
	case types.String:
		return quote(c.Text, '"')
	case types.Char:
		return quote(c.AsText(), '\'')
	case types.Long:
		return c.Digits() + "L"
	case types.Float:
		return p.floating(c.Digits(), "java.lang.Float", "f")
	case types.Double:
		return p.floating(c.Digits(), "java.lang.Double", "")
	}
	return c.Digits()
}

func (p *printer) floating(digits, class, suffix string) string {
	if field, ok := nonFinite[digits]; ok {
		return p.libraryName(class) + field
	}
	return digits + suffix
}

var escapes = map[uint16]string{'\b': `\b`, '\t': `\t`, '\n': `\n`, '\f': `\f`, '\r': `\r`}

// quote returns a literal in printable ASCII. Java reads \u before anything else, so that
// form is kept from the characters that would end the literal.
func quote(text tree.Text, mark byte) string {
	b := []byte{mark}
	for i := range text.Len() {
		switch c := text.At(i); {
		case c == uint16(mark):
			b = append(b, '\\', mark)
		case c == '\\' && i > 0 && text.At(i-1) >= utf8.RuneSelf:
			b = append(b, `\134`...) // after a \u escape, javac 17 can miscount a pair of backslashes
		case c == '\\':
			b = append(b, `\\`...)
		case c >= ' ' && c <= '~':
			b = append(b, byte(c))
		case escapes[c] != "":
			b = append(b, escapes[c]...)
		case c == 0 && text.Len() == 1:
			b = append(b, `\0`...)
		case c < utf8.RuneSelf:
			b = fmt.Appendf(b, `\%03o`, c)
		default:
			b = fmt.Appendf(b, `\u%04x`, c)
		}
	}
	return string(append(b, mark))
}

// escapeName returns an identifier in ASCII.
func escapeName(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return name
	}
	var b []byte
	for _, c := range utf16.Encode([]rune(name)) {
		if c < utf8.RuneSelf {
			b = append(b, byte(c))
		} else {
			b = fmt.Appendf(b, `\u%04x`, c)
		}
	}
	return string(b)
}
