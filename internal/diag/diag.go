// Package diag owns errors that have a position, and how they are shown. All text
// is escaped on its way out, because names and messages may come from a stranger.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/source"
)

const (
	// MaxErrors is how many errors one run shows.
	MaxErrors = 10

	maxMessage = 2000 // characters of a message
	maxExcerpt = 160  // characters of a source line
)

// Error is a fault in the input.
type Error struct {
	At      source.Position
	Message string
	Notes   []Note
}

// Note is a secondary position of an error.
type Note struct {
	At      source.Position
	Message string
}

// Errorf returns an error at a position.
func Errorf(at source.Position, format string, args ...any) *Error {
	return &Error{At: at, Message: fmt.Sprintf(format, args...)}
}

// Notef adds a note to the error and returns the error.
func (e *Error) Notef(at source.Position, format string, args ...any) *Error {
	e.Notes = append(e.Notes, Note{at, fmt.Sprintf(format, args...)})
	return e
}

// Error gives the message and its notes, each with its source line when that is at hand.
func (e *Error) Error() string {
	var b strings.Builder
	write(&b, e.At, e.Message)
	for _, note := range e.Notes {
		b.WriteByte('\n')
		write(&b, note.At, "note: "+note.Message)
	}
	return b.String()
}

func write(b *strings.Builder, at source.Position, message string) {
	if at.File == nil {
		b.WriteString(Escape(message))
		return
	}
	b.WriteString(Escape(at.String()) + ": " + Escape(message))
	if line, ok := at.File.Line(at.Line); ok && strings.TrimSpace(line) != "" {
		excerpt(b, []rune(line), int(at.Col)-1)
	}
}

// excerpt writes the part of a line around a column, and a caret under that column.
func excerpt(b *strings.Builder, line []rune, column int) {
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
	b.WriteString("\n    " + caret.String() + "^")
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

// List is the errors of one run.
type List []*Error

// Full reports whether more errors would not be shown, so that work may stop.
func (l List) Full() bool { return len(l) > MaxErrors }

// Err returns the list in source order and without repeats, or nil if it is empty.
func (l List) Err() error {
	if len(l) == 0 {
		return nil
	}
	name := func(e *Error) string { return source.Position{File: e.At.File}.String() }
	slices.SortStableFunc(l, func(a, b *Error) int {
		return cmp.Or(cmp.Compare(name(a), name(b)), cmp.Compare(a.At.Line, b.At.Line), cmp.Compare(a.At.Col, b.At.Col))
	})
	type key struct {
		at      source.Position
		message string
	}
	seen := make(map[key]bool, len(l))
	var distinct List
	for _, e := range l {
		if k := (key{e.At, e.Message}); !seen[k] {
			seen[k], distinct = true, append(distinct, e)
		}
	}
	return distinct
}

func (l List) Error() string {
	var lines []string
	for _, e := range l[:min(len(l), MaxErrors)] {
		lines = append(lines, e.Error())
	}
	if l.Full() {
		lines = append(lines, "too many errors")
	}
	return strings.Join(lines, "\n")
}

// Errors returns the positioned errors that err holds.
func Errors(err error) List {
	if list, ok := errors.AsType[List](err); ok {
		return list
	}
	if one, ok := errors.AsType[*Error](err); ok {
		return List{one}
	}
	return nil
}
