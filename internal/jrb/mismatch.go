package jrb

import (
	"fmt"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

// Satisfies checks a component's sigs against the type that a sig at some position wants of it.
// What either leaves open, with any, Code or a plain Exp, is left to be checked while linking.
func (u *Unit) Satisfies(wanted *Type, at source.Position) error {
	offered, subject := u.Type(), u.Name
	m := &matcher{steps: maxMatchSteps}
	field := ""
	if offered.Kind == Record && wanted.Kind == Record {
		field = m.fields(offered, wanted)
	} else {
		m.match(offered, wanted)
	}
	if m.reason == "" {
		return nil
	}
	var declaration *Declaration
	for i, d := range u.Interface {
		if d.Sig != nil && (!u.Record || d.Name == field) {
			declaration = &u.Interface[i]
		}
	}
	if field != "" {
		if subject += "." + field; offered.Field(field) == nil {
			return diag.Errorf(at, "this sig needs a field %s, which %s does not offer", field, u.Path)
		}
		offered, wanted = offered.Field(field), wanted.Field(field)
	}
	err := diag.Errorf(at, "this sig needs %s to be %s, but %s offers %s: %s", subject, wanted.Brief(), u.Path, offered.Brief(), m.reason)
	if declaration != nil {
		err = err.Notef(source.Position{File: u.Source, Pos: declaration.Pos}, "the sig of %s is here", declaration.Name)
	}
	return err
}

// maxMatchSteps bounds a comparison, in which a list's item may meet each item of a tuple.
const maxMatchSteps = 1 << 22

// matcher finds the first reason why a value of one type cannot be of another.
type matcher struct {
	reason string
	steps  int
}

func (m *matcher) done() bool { return m.reason != "" || m.steps < 0 }

func (m *matcher) match(offered, wanted *Type) {
	for offered.Kind == Arrow && wanted.Kind == Arrow && !m.done() {
		m.match(&wanted.Kids[0], &offered.Kids[0])
		offered, wanted = offered.Result(), wanted.Result()
	}
	if m.steps--; m.done() {
		return
	}
	isList := func(t *Type) bool { return t.Kind == List || t.Kind == Tuple }
	switch {
	case offered.Kind == Any, wanted.Kind == Any:
	case offered.Kind == Record && wanted.Kind == Record:
		m.fields(offered, wanted)
	case isList(offered) && (wanted.Kind == Code || wanted.Kind == Stt || wanted.Kind == Decl):
		m.items(offered, &Type{Kind: List, Kids: []Type{*wanted}})
	case isList(offered) && isList(wanted) && (offered.Kind == List || wanted.Kind == List || len(offered.Kids) == len(wanted.Kids)):
		m.items(offered, wanted)
	case !fitsWord(offered, wanted):
		m.reason = fmt.Sprintf("%s does not fit %s", offered.Brief(), wanted.Brief())
	}
}

func fitsWord(offered, wanted *Type) bool {
	isCode := func(t *Type) bool { return t.Kind >= Code && t.Kind <= JavaType }
	switch {
	case offered.Kind == Exp && wanted.Kind == Exp:
		from, to := offered.Java(), wanted.Java()
		return from == types.Invalid || to == types.Invalid || from == to || from.WidensTo(to)
	case isCode(offered) && isCode(wanted) && (offered.Kind == Code || wanted.Kind == Code):
		return true
	}
	return offered.Kind == wanted.Kind && offered.Kind != Tuple || offered.Kind == Exp && wanted.Kind == Stt
}

func (m *matcher) items(offered, wanted *Type) {
	n := len(offered.Kids)
	if offered.Kind == List {
		n = len(wanted.Kids)
	}
	for i := 0; i < n && !m.done(); i++ {
		m.match(&offered.Kids[min(i, len(offered.Kids)-1)], &wanted.Kids[min(i, len(wanted.Kids)-1)])
	}
}

// fields returns the name of the field that does not match, if any.
func (m *matcher) fields(offered, wanted *Type) string {
	m.steps -= len(offered.Kids)
	byName := make(map[string]*Type, len(offered.Kids))
	for i := range offered.Kids {
		byName[offered.Kids[i].Text] = &offered.Kids[i].Kids[0]
	}
	for i := range wanted.Kids {
		field := &wanted.Kids[i]
		if found := byName[field.Text]; found != nil {
			m.match(found, &field.Kids[0])
		} else {
			m.reason = fmt.Sprintf("%s has no field %s", offered.Brief(), field.Text)
		}
		if m.done() {
			return field.Text
		}
	}
	return ""
}
