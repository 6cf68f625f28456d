package unparse

import (
	"slices"
	"strconv"

	"github.com/jrlink/jrlink/internal/code"
)

// hygiene chooses how a fragment's locals are shown, so that each name means by Java's rules what it
// means by those of quotes. A local gets a number if another of its spelling is in scope. If a local would
// still seem to capture a name, which shows only afterwards, the fragment is written again.
type hygiene struct {
	scope    scope
	statics  map[spelling]bool // the fields that the fragment declares
	reserved map[string]bool   // what no local may be shown as

	free     map[string]bool   // the names that have meant no local
	borrowed map[spelling]bool // those that have meant a local from another component
	captured bool              // one of the free ones was where a local is shown as it
}

type spelling struct {
	origin *code.Origin
	text   string
}

func (t term) spelling() spelling { return spelling{t.in.Template.Origin, t.Text} }

type local struct {
	name, of term
	shown    string
}

// scope holds the locals of one method that are in scope, innermost last.
type scope struct {
	locals []*local
	byText map[string][]*local
	shown  map[string]bool
}

func (s *scope) enter(locals ...*local) {
	if s.byText == nil {
		s.byText, s.shown = map[string][]*local{}, map[string]bool{}
	}
	for _, l := range locals {
		s.locals, s.byText[l.name.Text], s.shown[l.shown] = append(s.locals, l), append(s.byText[l.name.Text], l), true
	}
}

// leave ends the scope of all but the first so many locals, and returns the others.
func (s *scope) leave(count int) []*local {
	left := slices.Clone(s.locals[count:])
	for _, l := range left {
		same := s.byText[l.name.Text]
		s.byText[l.name.Text], s.shown[l.shown] = same[:len(same)-1], false
	}
	s.locals = s.locals[:count]
	return left
}

// scoped ends the scope of the locals that write declares.
func (h *hygiene) scoped(write func()) {
	outer := len(h.scope.locals)
	write()
	h.scope.leave(outer)
}

// apart writes a member, which sees no local.
func (h *hygiene) apart(write func()) {
	outer := h.scope
	h.scope = scope{}
	write()
	h.scope = outer
}

// find returns the local that a name means by the three rules of hygiene, or nil.
func (h *hygiene) find(name term) *local {
	same := h.scope.byText[name.Text]
	for _, l := range slices.Backward(same) {
		d := l.name
		switch capture, binder := name.Capture(); name.Op {
		case code.Bound:
			if d.Op == code.Binder && d.in == name.in && d.Value == name.Value {
				return l
			}
		case code.Captured:
			if d.Op == code.Binder && d.in.Stamp == name.in.Captures[capture] && d.Value == int64(binder) {
				return l
			}
		default:
			if name.spelled || d.spelling() == name.spelling() {
				return l
			}
		}
	}
	if len(same) == 0 || name.Op == code.Bound || name.Op == code.Captured || h.statics[name.spelling()] {
		return nil
	}
	include(&h.borrowed, name.spelling())
	return same[len(same)-1]
}

// misread returns nil if no local has seemed to capture a name, and otherwise the names to reserve.
func (h *hygiene) misread() map[string]bool {
	for name := range h.borrowed {
		if h.statics[name] {
			h.captured = true
			include(&h.free, name.text)
		}
	}
	if !h.captured {
		return nil
	}
	return h.free
}

func include[K comparable](set *map[K]bool, key K) {
	if *set == nil {
		*set = map[K]bool{}
	}
	(*set)[key] = true
}

// declare writes the name of a new local of some type.
func (p *fragmentPrinter) declare(name, of term) {
	if !name.isName() {
		p.phrase(name, primary)
		return
	}
	shown := name.Text
	for n := max(len(p.scope.byText[name.Text])+1, 2); p.scope.shown[shown] || p.reserved[shown]; n++ {
		shown = name.Text + "_" + strconv.Itoa(n)
	}
	p.scope.enter(&local{name, of, shown})
	p.identifier(shown)
}

func (p *fragmentPrinter) declareField(name term) {
	include(&p.statics, name.spelling())
	p.plain(name)
}

// variable writes a name that may be a local's.
func (p *fragmentPrinter) variable(name term) {
	if l := p.find(name); l != nil {
		p.identifier(l.shown)
		return
	}
	include(&p.free, name.Text)
	p.captured = p.captured || p.scope.shown[name.Text]
	p.identifier(name.Text)
}
