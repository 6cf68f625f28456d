package check

// A quote is checked alone, before any client exists, by the rules that check a program. What
// cannot be known yet has the type Invalid, on which every rule is silent. An error is reported
// only if no client could mend it, so these count as unknown:
//
//   - a free name, even Math, unless it can only be a member of a class in the quote;
//   - the method, loop, switch or label around the quote's own statements;
//   - whatever a splice may declare, yield or overload;
//   - whether a hole is a constant, and which.
//
// Flow analysis waits for the link.

import (
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Hole is what is known of the value in a hole. The zero Hole may be anything.
type Hole struct {
	// Like is a value of the same kind, if that is not Code or a list.
	Like *code.Value
	// Tag and Type are what a sig promises of Code.
	Tag  code.Tag
	Type types.Type
}

// Quote is a template, and what is known of its surroundings.
type Quote struct {
	*code.Template
	Known   []Hole
	Promise *code.Promise // of the quote's value, or nil
	// Outer holds the quotes whose locals it names. They are checked first.
	Outer []*Quote

	locals []*local // by binder
}

// The combinators of holes of which something is known. Any other is opBad.
const (
	opSomeExpression code.Op = opBad - 1 - iota // Value: its type
	opSomeStatements
	opSomeDeclarations
)

// someValue is an expression of which only the type is known. It may be a constant or a variable.
type someValue struct{ tree.Typed }

// Quotes checks the quotes of one component, each alone.
func (c *Checker) Quotes(quotes []*Quote) error {
	c.work = baseWork
	return c.guard(func() {
		for _, q := range quotes {
			c.checkQuote(q)
		}
	})
}

func (c *Checker) checkQuote(q *Quote) {
	fragment := code.Instantiate(q.Template, make([]code.Value, q.Holes), 0, nil)
	c.quote, c.classes, c.program.Classes = q, nil, nil
	c.work += workPerCombinator * fragment.Size()
	whole := term{Node: &code.Node{Op: code.List, Kids: []code.Node{q.Root}}, in: c.enter(fragment, tree.Place{})}
	if q.Promise != nil {
		whole = whole.through(q.Promise)
	}
	c.top = c.newClass("", 0, nil, whole.in)
	c.top.open = true
	var rest []term
	c.each(c.item(whole, 0), func(t term) {
		if !t.isMember() {
			rest = append(rest, t)
		} else if t.Op != code.Import {
			c.declareMember(c.top, t)
		}
	})
	for _, cl := range c.classes {
		c.checkClass(cl)
	}
	e := c.newEnv(c.top, &tree.Method{Class: c.top.Class})
	e.unplaced = true
	for _, t := range rest {
		e.unplacedItem(t)
	}
	e.close()
	q.locals = whole.in.locals
}

// unplacedItem checks an item of a quote that is not in any method of that quote.
func (e *Env) unplacedItem(t term) {
	switch {
	case t.Op == code.Case:
		e.eachItem(e.kid(t, 1), e.unplacedItem)
	case t.Op == code.New, t.Op == code.ArrayInit: // it may be thrown, or initialise any array
	case t.isExpression():
		e.anyExpr(t)
	case t.isStatement():
		e.statement(t)
	}
}

// unknownHole is fill for a quote that is checked alone.
func (c *Checker) unknownHole(t term) term {
	hole, tag := c.quote.Known[t.Value], code.Tag(t.Sub)
	n := &code.Node{Op: opBad, Pos: t.Pos}
	switch {
	case hole.Like != nil:
		if literal := c.scalar(t, hole.Like); literal.Op == code.Literal {
			n.Op, n.Value = opSomeExpression, int64(literal.Sub)
		}
	case tag >= code.TagInt && hole.Tag != code.TagStt && hole.Tag != code.TagDecl:
		n.Op, n.Value = opSomeExpression, int64(literalTypes[tag-code.TagInt])
		if hole.Tag == code.Untagged {
			n.Sub = maybeList
		}
	case hole.Tag == code.TagExp:
		n.Op, n.Value = opSomeExpression, int64(hole.Type)
	case hole.Tag == code.TagStt:
		n.Op = opSomeStatements
	case hole.Tag == code.TagDecl:
		n.Op = opSomeDeclarations
	}
	t.Node = n
	t.tags |= 1 << tag
	return c.checkTags(t)
}

var literalTypes = [...]types.Type{types.Int, types.Long, types.Char, types.Double, types.String}

// maybeList is the Sub of an opSomeExpression that, among arguments, may be any number of them.
const maybeList = 1

// couldFit is fits for a hole of which something is known.
func (t term) couldFit(tag code.Tag) bool {
	if t.Op == opSomeExpression {
		return tag != code.TagDecl && tag != code.TagCase
	}
	return tag == code.TagStt || tag == code.TagDecl
}

// couldBe reports whether an unknown hole could be what its place needs. It may then declare anything.
func (c *Checker) couldBe(t term, what string) bool {
	c.unknowns++
	return t.Op >= opSomeExpression || t.Op >= opSomeDeclarations && what != "an expression" && what != "a type" && what != "a name"
}

// mayBeConstant reports whether x is a constant, or could be once the holes are filled.
func mayBeConstant(x tree.Expr) bool {
	switch x := x.(type) {
	case *tree.Const, *someValue:
		return true
	case *tree.Convert:
		_, unknown := x.X.(*someValue)
		return unknown
	}
	return anyBad(x)
}

func isUnknown(x tree.Expr) bool {
	_, known := x.(*tree.Const)
	return !known && mayBeConstant(x)
}

// blur is constant folding for operands that may be constants.
func blur(x tree.Expr) tree.Expr {
	var operands []tree.Expr
	switch x := x.(type) {
	case *tree.Convert:
		operands = []tree.Expr{x.X}
	case *tree.Unary:
		operands = []tree.Expr{x.X}
	case *tree.Binary:
		operands = []tree.Expr{x.X, x.Y}
	case *tree.Conditional:
		operands = []tree.Expr{x.Cond, x.Then, x.Else}
	case *tree.Concat:
		operands = x.Parts[:2]
		if len(x.Parts) > 2 {
			return x
		}
	}
	if operands == nil || slices.ContainsFunc(operands, func(x tree.Expr) bool { return !mayBeConstant(x) }) {
		return x
	}
	return &someValue{*x.Info()}
}

// dependsOnConstants reports whether the type of a choice between results is narrow only if some
// unknown is a small constant.
func dependsOnConstants(common types.Type, results ...tree.Expr) bool {
	return common.IsIntegral() && common < types.Int && slices.ContainsFunc(results, func(x tree.Expr) bool { return typeOf(x) == types.Int && isUnknown(x) })
}

// outerLocal returns the value of a local of an enclosing quote.
func (e *Env) outerLocal(t term) tree.Expr {
	capture, binder := t.Capture()
	if locals := e.quote.Outer[capture].locals; locals != nil && locals[binder] != nil {
		return &someValue{typed(t, locals[binder].Type)}
	}
	return bad(t)
}

// certainField returns the field that a free name must be, or nil.
func (e *Env) certainField(n name) *field {
	for cl := e.class; !e.unplaced && e.unknowns == e.unknownsBefore; cl = cl.enclosing {
		if e.charge(n.at, 1); len(cl.fields[n.text]) > 0 {
			return cl.fields[n.text][0]
		} else if cl.open {
			break
		}
	}
	return nil
}

// certainMethods returns all the methods that an unqualified name can mean, or nil.
func (e *Env) certainMethods(n name) []*method {
	for cl := e.class; !cl.open; cl = cl.enclosing {
		if e.charge(n.at, 1); len(cl.methods[n.text]) > 0 {
			return cl.methods[n.text]
		}
	}
	return nil
}
