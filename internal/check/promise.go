package check

import (
	"iter"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// A promise is no combinator: it marks the tags of the term that comes through it, and is found
// again along the term's splices. So it adds no depth, and changes nothing of a fragment that keeps it.
const (
	promisedSingle = 1 << 13 // no sequence will do
	promisedKind   = 1 << 14
	promisedType   = 1 << 15
	promisedTags   = promisedSingle | promisedKind | promisedType
)

// through returns a hole as seen from inside a promise.
func (t term) through(p *code.Promise) term {
	t.in = &splice{Splice: t.in.Splice, code: t.in.code, outer: t.in, tags: t.tags, promise: p}
	if t.tags |= promisedKind | 1<<p.Tag; p.Tag == code.TagExp || p.Tag == code.TagType {
		t.tags |= promisedSingle
	}
	if p.Type != types.Invalid {
		t.tags |= promisedType
	}
	return t
}

// promises yields those that t came through, from the innermost to the first that set a mark.
func (t term) promises(mark uint16) iter.Seq[*code.Promise] {
	return func(yield func(*code.Promise) bool) {
		for s, tags := t.in, t.tags; tags&mark != 0; s, tags = s.outer, s.tags {
			if s.promise != nil && !yield(s.promise) {
				return
			}
		}
	}
}

// breaksKind reports whether t is not the kind of fragment that some sig promised, and if so, whose.
func (c *Checker) breaksKind(t term) bool {
	mark := uint16(promisedKind)
	if t.isSequence() {
		mark = promisedSingle
	}
	for p := range t.promises(mark) {
		if t.isSequence() && (p.Tag == code.TagExp || p.Tag == code.TagType) || !t.isSequence() && !t.fits(p.Tag) {
			c.broken(t, p, "this fragment is "+t.describe())
			return true
		}
	}
	return false
}

func (c *Checker) broken(t term, p *code.Promise, fault string) {
	spliced := t.place().Errorf("")
	err := p.Broken(spliced.At, fault)
	given := p.Culprit
	if given.Line != 0 && given != p.Sig && (given.File != err.At.File || given.Line != err.At.Line) {
		err = err.Notef(given, "it is given here")
	}
	shown := func(at source.Position) bool { return at == err.At || at == given }
	for _, note := range spliced.Notes {
		if !shown(note.At) {
			err.Notes = append(err.Notes, note)
		}
	}
	c.report(err)
}

// keep converts the value of t to each type that was promised, as assignment would.
func (e *Env) keep(t term, x tree.Expr) tree.Expr {
	for p := range t.promises(promisedType) {
		switch _, isMixed := x.(*mixed); {
		case p.Type == types.Invalid, isBad(x), typeOf(x) == p.Type:
		case isMixed:
			x = e.settle(x)
		case typeOf(x).WidensTo(p.Type), fitsNarrowly(x, p.Type):
			x = castTo(t, x, p.Type)
		default:
			e.broken(t, p, "this fragment has type "+typeOf(x).String())
			return bad(t)
		}
	}
	return x
}

// keepExactly is keep for a variable that is assigned to, or an array initialiser, which cannot be converted.
func (e *Env) keepExactly(t term, x tree.Expr, role string) tree.Expr {
	for p := range t.promises(promisedType) {
		if p.Type != types.Invalid && !anyBad(x) && typeOf(x) != p.Type {
			e.broken(t, p, "this fragment "+role+" and has type "+typeOf(x).String())
			return bad(t)
		}
	}
	return x
}

// unpromised returns t with its type left unchecked.
func (t term) unpromised() term {
	t.tags &^= promisedType
	return t
}
