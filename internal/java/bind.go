package java

import (
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
)

// binder follows Java's scopes through a quote and the quotes in its antiquotes. It turns
// the declared names of locals into Binder nodes, and their uses into Bound or Captured.
type binder struct {
	quote     *Quote
	locals    []local        // the declarations in scope, outermost first
	innermost map[string]int // for each spelling, 1 + its last index in locals, or 0
	hidden    int            // locals[:hidden] are outside the current class, method or field
	depth     int
	err       error
}

type local struct {
	name     string
	quote    *Quote
	binder   int
	shadowed int // what innermost held before
}

// bind binds and seals a quote that no other encloses, and all the quotes in it.
func bind(q *Quote) error {
	b := binder{}
	b.bindQuote(q)
	return b.err
}

func (b *binder) bindQuote(q *Quote) {
	outer, scope := b.quote, len(b.locals)
	b.quote = q
	b.walk(&q.Template.Root)
	b.leave(scope)
	for hole := range q.nested {
		b.bindHole(hole) // those in what the parser drops, such as a throws clause
	}
	b.quote, q.nested = outer, nil
	q.Template.Captures = len(q.Captures)
	if b.err == nil {
		b.err = q.Template.Seal()
	}
}

// bindHole binds the quotes in a hole, once: the declarators of one type share its holes.
func (b *binder) bindHole(hole int) {
	nested := b.quote.nested[hole]
	b.quote.nested[hole] = nil
	for _, q := range nested {
		b.bindQuote(q)
	}
}

// walk binds a node, which is not in the place of a type, member or label.
func (b *binder) walk(n *code.Node) {
	if b.depth > code.MaxDepth {
		if b.err == nil {
			b.err = diag.Errorf(source.Position{File: b.quote.Template.File, Pos: n.Pos}, "%v", code.ErrTooDeep)
		}
		return
	}
	b.depth++
	scope, hidden := len(b.locals), b.hidden
	switch n.Op {
	case code.Name:
		b.use(n)
	case code.Hole:
		b.bindHole(int(n.Value))
	case code.Var, code.Param:
		b.variable(n)
	case code.ForEach:
		b.walk(&n.Kids[1])
		b.walk(&n.Kids[0])
		b.walk(&n.Kids[2])
		b.leave(scope)
	case code.Class, code.Method, code.StaticInit:
		b.hidden = scope
		fallthrough
	case code.Block, code.For, code.Switch, code.SwitchExpr:
		b.kids(n)
		b.leave(scope)
	default:
		b.kids(n)
	}
	b.hidden = hidden
	b.depth--
}

// otherNames has, for each combinator, a bit for each kid where a name is no variable's.
var otherNames = [code.Unit + 1]uint8{
	code.ArrayOf: 0b1, code.Select: 0b10, code.Call: 0b10, code.Cast: 0b1,
	code.NewArray: 0b1, code.NewInit: 0b1, code.New: 0b1,
	code.Labeled: 0b1, code.Break: 0b1, code.Continue: 0b1,
	code.Var: 0b11, code.Param: 0b11, code.Method: 0b11, code.Class: 0b1,
}

func (b *binder) kids(n *code.Node) {
	others := otherNames[n.Op]
	for i := range n.Kids {
		if kid := &n.Kids[i]; kid.Op != code.Name || others>>i&1 == 0 {
			b.walk(kid)
		}
	}
}

func (b *binder) variable(n *code.Node) {
	if name := &n.Kids[1]; n.Flags&code.Static != 0 {
		b.hidden = len(b.locals)
	} else if name.Op == code.Name {
		if n.Kids[0].Op != code.Name {
			b.walk(&n.Kids[0]) // the variable is not yet in scope in its type's antiquote
		}
		b.declare(name)
	}
	b.kids(n)
}

func (b *binder) declare(name *code.Node) {
	if b.innermost == nil {
		b.innermost = map[string]int{}
	}
	t := b.quote.Template
	name.Op, name.Value = code.Binder, int64(t.Binders)
	b.locals = append(b.locals, local{name.Text, b.quote, t.Binders, b.innermost[name.Text]})
	b.innermost[name.Text] = len(b.locals)
	t.Binders++
}

// leave ends the scope of all but the first so many locals.
func (b *binder) leave(scope int) {
	for _, l := range slices.Backward(b.locals[scope:]) {
		b.innermost[l.name] = l.shadowed
	}
	b.locals = b.locals[:scope]
}

func (b *binder) use(name *code.Node) {
	index := b.innermost[name.Text]
	if index <= b.hidden {
		return
	}
	l := &b.locals[index-1]
	if l.quote == b.quote {
		name.Op, name.Value = code.Bound, int64(l.binder)
		return
	}
	capture := slices.Index(b.quote.Captures, l.quote)
	if capture < 0 {
		capture = len(b.quote.Captures)
		b.quote.Captures = append(b.quote.Captures, l.quote)
	}
	l.quote.Stamped = true
	name.Op, name.Value = code.Captured, code.CaptureValue(capture, l.binder)
}
