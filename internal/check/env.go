package check

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Env is the environment that Code is applied to within one method: the variables in
// scope and the places that jumps may go to.
//
// A local can be found in three ways, one to each rule on names: by the quote and
// binder that declared it, by its spelling and origin, and by its spelling alone. Each
// takes constant time, however many locals of one spelling are in scope.
type Env struct {
	*Checker
	class  *class
	method *tree.Method
	// visibleFields is how many of the class's fields are declared before the initialiser
	// that is being checked, or -1 in an ordinary method.
	visibleFields int
	// In a quote that is checked alone: whether the method is unknown, and the unknowns before it.
	unplaced       bool
	unknownsBefore int

	scope     []*local
	spellings map[string]*spelling
	stamped   map[stampedBinder]*local
	hidden    map[quoteSpelling]*local // the locals that a later one of their spelling has hidden

	concealing bool // a stripped component's name has been met

	jumps       jumps
	assignments int // to locals, so far
	combinators int // of expressions, so far; a switch expression counts as very many
}

type local struct {
	tree.Local
	env      *Env // nil once it is out of scope
	at       tree.Place
	quote    *splice
	origin   *code.Origin
	spelling *spelling
	stamp    stampedBinder
	// blank says that a final local was declared without a value.
	blank bool
	used  bool
	// unknown says that it may be a constant, once a quote's holes are filled.
	unknown bool
	// skipped says that a switch can jump here past the declaration.
	skipped bool
	// What the local hides: in its spelling, in its spelling and origin, and under its stamp.
	outer, outerOfOrigin, outerStamped *local
}

// spelling holds the innermost local of one spelling, and the innermost from each origin.
type spelling struct {
	innermost *local
	byOrigin  []originLocal
}

type originLocal struct {
	origin *code.Origin
	local  *local
}

func (s *spelling) from(origin *code.Origin) **local {
	for i := range s.byOrigin {
		if s.byOrigin[i].origin == origin {
			return &s.byOrigin[i].local
		}
	}
	s.byOrigin = append(s.byOrigin, originLocal{origin: origin})
	return &s.byOrigin[len(s.byOrigin)-1].local
}

type stampedBinder struct {
	stamp  uint64
	binder int
}

type quoteSpelling struct {
	quote    *splice
	spelling *spelling
}

func (c *Checker) newEnv(cl *class, m *tree.Method) *Env {
	e := c.idle
	if c.idle = nil; e == nil {
		e = &Env{Checker: c, spellings: map[string]*spelling{}, stamped: map[stampedBinder]*local{}, hidden: map[quoteSpelling]*local{}}
	}
	e.class, e.method, e.visibleFields, e.jumps = cl, m, -1, jumps{}
	e.unplaced, e.unknownsBefore = false, c.unknowns
	return e
}

func (e *Env) close() {
	e.release(0)
	e.idle = e
}

// declare brings a local into scope. Quote is the one that holds the declaration.
func (e *Env) declare(n name, quote *splice, t types.Type, final bool) *local {
	s := e.spelled(n.text)
	if s == nil {
		s = e.newSpelling(n.text)
	}
	l := &local{Local: tree.Local{Name: n.text, Type: t, Final: final, Index: e.method.Locals},
		env: e, at: n.at, quote: quote, origin: n.home, spelling: s, outer: s.innermost}
	if e.method.Locals++; n.text == "" {
		e.unknowns++
	}
	if l.outer != nil {
		e.hidden[quoteSpelling{l.outer.quote, s}] = l.outer
		if earlier := e.hidden[quoteSpelling{quote, s}]; earlier != nil && earlier.env == e && n.text != "" {
			e.redeclared("variable", n.text, n.at, &declared{at: earlier.at})
		}
	}
	s.innermost = l
	ofOrigin := s.from(l.origin)
	l.outerOfOrigin, *ofOrigin = *ofOrigin, l
	if n.binds != nil {
		e.bind(l, n.binds, n.binder)
	}
	e.scope = append(e.scope, l)
	return l
}

func (e *Env) bind(l *local, quote *splice, binder int) {
	if quote.locals == nil {
		quote.locals = make([]*local, quote.code.Template.Binders)
	}
	quote.locals[binder] = l
	if quote.code.Stamp != 0 {
		l.stamp = stampedBinder{quote.code.Stamp, binder}
		l.outerStamped, e.stamped[l.stamp] = e.stamped[l.stamp], l
	}
}

// release ends the scope of all locals but the first count.
func (e *Env) release(count int) {
	for i := len(e.scope) - 1; i >= count; i-- {
		l := e.scope[i]
		l.env, l.spelling.innermost, *l.spelling.from(l.origin) = nil, l.outer, l.outerOfOrigin
		if l.outerStamped != nil {
			e.stamped[l.stamp] = l.outerStamped
		} else if l.stamp.stamp != 0 {
			delete(e.stamped, l.stamp)
		}
	}
	e.scope = e.scope[:count]
}

// boundLocal returns the local that a Bound or Captured name is, or nil if it is out of scope.
func (e *Env) boundLocal(t term) *local {
	var l *local
	if t.Op == code.Captured {
		capture, binder := t.Capture()
		l = e.stamped[stampedBinder{t.in.code.Captures[capture], binder}]
	} else if t.in.locals != nil {
		l = t.in.locals[t.Value]
	}
	if l == nil || l.env != e {
		return nil
	}
	return l
}

// freeLocal returns the innermost local of a spelling from an origin, or from any if that is nil.
func (e *Env) freeLocal(text string, origin *code.Origin) *local {
	s := e.spelled(text)
	switch {
	case s == nil:
		return nil
	case origin == nil:
		return s.innermost
	}
	return *s.from(origin)
}
