// Package diag owns errors that have a position, and how they are shown. All text
// is escaped on its way out, because names and messages may come from a stranger.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/source"
)

// MaxErrors is how many errors one run shows.
const MaxErrors = 10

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
func (e *Error) Error() string { return List{e}.Error() }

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

func (l List) Error() string { return l.Styled(Style{}) }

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
