package sandbox

import (
	"bytes"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

// canonical returns the bits of a real, with one NaN for all, since machines differ in theirs.
func canonical(x float64) uint64 {
	if math.IsNaN(x) {
		return 0x7ff8 << 48
	}
	return math.Float64bits(x)
}

// formatReal gives the shortest digits that read back as x, always as a real.
func formatReal(x float64) string {
	if math.IsInf(x, 0) {
		return strings.TrimPrefix(strconv.FormatFloat(x, 'g', -1, 64), "+") + "inity"
	}
	if size := math.Abs(x); size != 0 && (size < 1e-7 || size >= 1e21) {
		digits, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
		n, _ := strconv.Atoi(exponent)
		return digits + "e" + strconv.Itoa(n)
	}
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if !math.IsNaN(x) && !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}

// appendQuoted writes a string as a JR literal, with an escape for each hidden character.
func appendQuoted(out, text []byte, hidden func(rune) bool) []byte {
	out = append(out, '"')
	for _, r := range string(text) {
		if i := strings.IndexRune("\n\t\r\b\f\x00\"\\", r); i >= 0 {
			out = append(out, '\\', `ntrbf0"\`[i])
		} else if hidden(r) {
			for _, unit := range utf16.AppendRune(nil, r) {
				out = fmt.Appendf(out, `\u%04x`, unit)
			}
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}

// shower writes values as JR source does, until it has more than limit bytes.
type shower struct {
	*heap
	out   []byte
	limit int
}

func (s *shower) full() bool { return len(s.out) > s.limit }

func (s *shower) write(text string) { s.out = append(s.out, text...) }

func (s *shower) clipped(v value) []byte {
	text := s.text(v)
	return text[:min(len(text), max(s.limit+1-len(s.out), 0))]
}

func (s *shower) show(v value, depth int) {
	switch v.tag {
	case meta.Int:
		s.out = strconv.AppendInt(s.out, int64(v.payload), 10)
	case meta.Real:
		s.write(formatReal(v.real()))
	case meta.Bool:
		s.out = strconv.AppendBool(s.out, v.payload != 0)
	case meta.String:
		// Programs see this text, so it must not depend on the version of Unicode that Go knows.
		s.out = appendQuoted(s.out, s.clipped(v), unicode.IsControl)
	case meta.List:
		s.sequence("[]", s.items(v.payload), 0, depth)
	case meta.Record:
		s.sequence("{}", s.items(uint64(uint32(v.payload))), v.payload>>32, depth)
	case meta.Function:
		s.write("<function>")
	case meta.Table:
		s.write("<table>")
	case meta.Code:
		s.write("<Code>")
	default:
		panic(damaged)
	}
}

// sequence writes items between brackets, each after its name if there is a list of names.
func (s *shower) sequence(brackets string, items iter.Seq[value], names uint64, depth int) {
	s.write(brackets[:1])
	separator := ""
	for item := range items {
		if s.write(separator); s.full() || depth >= source.MaxNesting {
			s.write("...")
			break
		}
		if names != 0 {
			s.out = append(append(s.out, s.clipped(s.slot(names))...), " = "...)
			names = s.word(names + meta.CellNext)
		}
		s.show(item, depth+1)
		separator = ", "
	}
	s.write(brackets[1:])
}

// excerpt returns the start of a value, for a message.
func (h *heap) excerpt(v value) string {
	s := shower{heap: h, limit: 80}
	if s.show(v, 0); s.full() {
		return string(bytes.ToValidUTF8(s.out[:s.limit], nil)) + "..."
	}
	return string(s.out)
}

// describe returns a value's type and, if it can be shown, its start.
func (h *heap) describe(v value) string {
	if v.tag >= meta.Function {
		return v.tag.String()
	}
	return v.tag.String() + " (" + h.excerpt(v) + ")"
}
