package sandbox

// Guesses at why meta-code failed. They read a heap that may be hostile, so each is bounded.

import (
	"fmt"
	"iter"
	"strings"

	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/suggest"
)

// mostFields bounds the search of a record, or of a pattern.
const mostFields = 10_000

// fieldNames yields the names of a record's first fields.
func (s *session) fieldNames(record value) iter.Seq[string] {
	return func(yield func(string) bool) {
		left := mostFields
		for field := range s.items(record.payload >> 32) {
			if left--; left < 0 || !yield(s.fieldName(field)) {
				return
			}
		}
	}
}

func (s *session) fieldName(name value) string {
	const longest = 200
	text := s.text(name)
	return string(text[:min(len(text), longest)])
}

// lackedField returns the first of a pattern's names that a record does not have.
func (s *session) lackedField(record, names value) (value, bool) {
	if record.tag != meta.Record || names.tag != meta.List {
		return value{}, false
	}
	has, left := map[string]bool{}, mostFields
	for name := range s.fieldNames(record) {
		has[name] = true
	}
	for name := range s.items(names.payload) {
		if left--; left < 0 || len(has) == mostFields {
			break
		} else if !has[s.fieldName(name)] {
			return name, true
		}
	}
	return value{}, false
}

func (s *session) describeNoField(x, field value) string {
	name := strings.Trim(s.excerpt(field), `"`)
	return "there is no field " + name + " in " + s.describe(x) + s.fieldHint(x, name)
}

// applyHint guesses why a value that is no function was followed by an argument.
func (s *session) applyHint(x value) string {
	if c := s.valueOf(x); c != nil && c.Record && len(c.Interface) > 0 {
		return fmt.Sprintf("; %.200s exports fields, such as %.200s", c.Name, c.Interface[0].Name)
	}
	if x.tag == meta.List && x.payload != 0 {
		return "; an item is taken with nth, or is an operator, a ',' or a ';' missing?"
	}
	return "; is an operator, a ',' or a ';' missing after it?"
}

// fieldHint guesses why a value lacks a field.
func (s *session) fieldHint(x value, name string) string {
	if x.tag == meta.Record {
		return suggest.Hint(name, s.fieldNames(x))
	}
	switch c := s.valueOf(x); {
	case c == nil || c.module == nil:
		return ""
	case len(c.Interface) == 1:
		return fmt.Sprintf("; %.200s has no export, so its value is its last declaration, %.200s", c.Name, c.Interface[0].Name)
	default:
		return fmt.Sprintf("; %.200s has no export, so its value is its last expression", c.Name)
	}
}

// valueOf returns the component whose value is x itself, or nil. A number or [] may be so by chance.
func (s *session) valueOf(x value) *component {
	for _, c := range s.components {
		if c.value == x && x.tag >= meta.String && x.payload != 0 {
			return c
		}
	}
	return nil
}
