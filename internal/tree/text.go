package tree

import (
	"unicode/utf16"
	"unicode/utf8"
)

// Text is a Java string: UTF-16 code units, two bytes each, the high byte first.
type Text string

// TextOf decodes UTF-8 in which lone surrogates may be encoded too. Any other
// invalid byte gives U+FFFD.
func TextOf(s string) Text {
	units := make([]byte, 0, 2*len(s))
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if size == 1 && len(s) >= 3 && s[0] == 0xed && s[1]&0xe0 == 0xa0 && s[2]&0xc0 == 0x80 {
			r, size = 0xd000|rune(s[1]&0x3f)<<6|rune(s[2]&0x3f), 3
		}
		if r > 0xffff {
			var high rune
			high, r = utf16.EncodeRune(r)
			units = append(units, byte(high>>8), byte(high))
		}
		units, s = append(units, byte(r>>8), byte(r)), s[size:]
	}
	return Text(units)
}

// CharText returns the string of one code unit.
func CharText(c uint16) Text { return Text([]byte{byte(c >> 8), byte(c)}) }

// Len returns the number of code units in t.
func (t Text) Len() int { return len(t) / 2 }

// At returns a code unit of t.
func (t Text) At(i int) uint16 { return uint16(t[2*i])<<8 | uint16(t[2*i+1]) }

// Hash returns what String.hashCode does.
func (t Text) Hash() int32 {
	var h int32
	for i := range t.Len() {
		h = 31*h + int32(t.At(i))
	}
	return h
}
