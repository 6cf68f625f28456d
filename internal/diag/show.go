package diag

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/source"
)

const (
	maxMessage = 2000 // characters of a message
	maxExcerpt = 160  // characters of a source line
)

// Style is the text that goes before each part of an error, and after any of them.
type Style struct{ Position, Message, Note, Caret, End string }

// Styled is Error in a style.
func (l List) Styled(s Style) string {
	var b strings.Builder
	for i, e := range l[:min(len(l), MaxErrors)] {
		if i > 0 {
			b.WriteByte('\n')
		}
		s.write(&b, e.At, s.Message, e.Message)
		for _, note := range e.Notes {
			b.WriteByte('\n')
			s.write(&b, note.At, s.Note, "note: "+note.Message)
		}
	}
	if l.Full() {
		b.WriteString("\ntoo many errors")
	}
	return b.String()
}

func (s Style) write(b *strings.Builder, at source.Position, begin, message string) {
	message = begin + Escape(message) + s.End
	if at.File == nil {
		b.WriteString(message)
		return
	}
	b.WriteString(s.Position + Escape(at.String()) + ":" + s.End + " " + message)
	if line, ok := at.File.Line(at.Line); ok && strings.TrimSpace(line) != "" {
		s.excerpt(b, []rune(line), int(at.Col)-1)
	}
}

// excerpt writes the part of a line around a column, and a caret under that column.
func (s Style) excerpt(b *strings.Builder, line []rune, column int) {
	column = max(0, min(column, len(line)))
	from := max(0, min(column-maxExcerpt/2, len(line)-maxExcerpt))
	var caret strings.Builder
	b.WriteString("\n    ")
	for i := from; i < min(len(line), from+maxExcerpt); i++ {
		shown, gap := line[i], ' '
		if shown == '\t' {
			gap = '\t'
		} else if !unicode.IsGraphic(shown) {
			shown = utf8.RuneError
		}
		b.WriteRune(shown)
		if i < column {
			caret.WriteRune(gap)
		}
	}
	b.WriteString("\n    " + caret.String() + s.Caret + "^" + s.End)
}

// Escape returns text that is safe to show on one line of a terminal: control
// characters are written as escapes, and a very long text is cut.
func Escape(text string) string {
	var b strings.Builder
	for count := 0; text != ""; count++ {
		if count == maxMessage {
			b.WriteString("...")
			break
		}
		r, size := utf8.DecodeRuneInString(text)
		if unicode.IsGraphic(r) && (r != utf8.RuneError || size > 1) {
			b.WriteRune(r)
		} else {
			quoted := strconv.Quote(text[:size])
			b.WriteString(quoted[1 : len(quoted)-1])
		}
		text = text[size:]
	}
	return b.String()
}
