package check

import (
	"math"
	"math/bits"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// splice is one application of a fragment.
type splice struct {
	tree.Splice
	code   *code.Code
	locals []*local // by binder

	// The term whose hole it fills, as far as promises need it.
	outer   *splice
	tags    uint16
	promise *code.Promise
}

func (s *splice) origin() *code.Origin { return s.code.Template.Origin }

// strict reports whether the fragment is a .java file, and so keeps to Java's own limits.
func (s *splice) strict() bool { return s.code.Template.Root.Op == code.Unit && !s.origin().Library }

func (c *Checker) enter(fragment *code.Code, hole tree.Place) *splice {
	s := &splice{Splice: tree.Splice{Hole: hole.Source()}, code: fragment}
	t := fragment.Template
	if t.File == nil || t.Origin.Library {
		return s
	}
	if s.File = c.files[t.File]; s.File == nil {
		s.File = &tree.File{File: t.File, Index: len(c.program.Files)}
		c.files[t.File] = s.File
		c.program.Files = append(c.program.Files, s.File)
	}
	s.File.LastLine = max(s.File.LastLine, t.LastLine())
	return s
}

// term is a combinator at one of the places where it is spliced. It is never a hole,
// except for one that holds a list.
type term struct {
	*code.Node
	in   *splice
	list *code.Value // the list in the hole
	tags uint16      // of the holes that it came through, a bit each
}

func (t term) place() tree.Place { return tree.Place{Splice: &t.in.Splice, Pos: t.Pos} }

func (t term) end() tree.Place { return tree.Place{Splice: &t.in.Splice, Pos: t.End()} }

func (t term) has(i int) bool { return t.Kids[i].Op != code.None }

func (t term) isSequence() bool { return t.list != nil || t.Op == code.List || t.Op == code.Unit }

const (
	opBad   code.Op = 255 // of a term whose error has been reported
	spelled uint8   = 1   // the Sub of a Name that was made from a string
)

// kid returns an operand of t.
func (c *Checker) kid(t term, i int) term { return c.resolve(&t.Kids[i], t.in) }

func (c *Checker) resolve(n *code.Node, in *splice) term {
	if n.Op != code.Hole {
		return term{Node: n, in: in}
	}
	return c.fill(term{Node: n, in: in}, &in.code.Holes[n.Value])
}

// fill returns what a hole stands for when it holds v.
func (c *Checker) fill(t term, v *code.Value) term {
	if t.list = nil; c.quote != nil {
		return c.unknownHole(t)
	}
	for {
		tag := code.Tag(t.Sub)
		t.tags |= 1 << tag
		switch {
		case v.Kind == code.KindList:
			t.list = v
			return c.checkTags(t)
		case v.Kind == code.KindCode && v.Code.Promise != nil:
			t, v = t.through(v.Code.Promise), &v.Code.Holes[0]
			continue
		case v.Kind != code.KindCode || tag >= code.TagInt:
			t.Node = c.scalar(t, v)
			return c.checkTags(t)
		}
		in := c.enter(v.Code, t.place())
		in.outer, in.tags = t.in, t.tags
		t.in, t.Node = in, &v.Code.Template.Root
		if t.Op != code.Hole {
			return c.checkTags(t)
		}
		v = &t.in.code.Holes[t.Value]
	}
}

// Scalar returns the literal or the name that a hole makes of a JR value, or nil if it takes no such value.
func Scalar(hole *code.Node, v *code.Value) *code.Node {
	literal := func(t types.Type, value int64, text string) *code.Node {
		return &code.Node{Op: code.Literal, Sub: uint8(t), Pos: hole.Pos, Value: value, Text: text}
	}
	tag := code.Tag(hole.Sub)
	plain, integer := tag <= code.TagStt, v.Kind == code.KindInt
	switch {
	case v.Kind == code.KindString && tag == code.TagStr:
		return literal(types.String, 0, v.Text)
	case v.Kind == code.KindString && tag == code.TagChar && len(v.Text) <= utf8.UTFMax && tree.TextOf(v.Text).Len() == 1:
		return literal(types.Char, int64(tree.TextOf(v.Text).At(0)), "")
	case v.Kind == code.KindString && (plain || tag >= code.TagType && tag <= code.TagMethod):
		return &code.Node{Op: code.Name, Sub: spelled, Pos: hole.Pos, Text: v.Text}
	case integer && (plain || tag == code.TagInt) && v.Bits == int64(int32(v.Bits)):
		return literal(types.Int, v.Bits, "")
	case integer && (plain || tag == code.TagLong):
		return literal(types.Long, v.Bits, "")
	case integer && tag == code.TagChar && v.Bits == int64(uint16(v.Bits)):
		return literal(types.Char, v.Bits, "")
	case integer && tag == code.TagDouble:
		return literal(types.Double, int64(math.Float64bits(float64(v.Bits))), "")
	case v.Kind == code.KindReal && (plain || tag == code.TagDouble):
		return literal(types.Double, v.Bits, "")
	case v.Kind == code.KindBool && plain:
		return literal(types.Boolean, v.Bits&1, "")
	}
	return nil
}

// scalar is Scalar, but reports a value that does not fit.
func (c *Checker) scalar(hole term, v *code.Value) *code.Node {
	if n := Scalar(hole.Node, v); n != nil {
		return n
	}
	if tag := code.Tag(hole.Sub); v.Kind == code.KindInt && (tag == code.TagInt || tag == code.TagChar) {
		c.errorf(hole.place(), "%d is out of range for `%s", v.Bits, code.TagNames[tag])
	} else {
		found := [...]string{v.Text, "Code", "a list", "an int", "a real", "a bool", "a string"}[v.Kind]
		c.errorf(hole.place(), "%s needs %s, but was given %s%s", tagName(tag), tagWants[tag], found, bareAdvice(tag, found))
	}
	return &code.Node{Op: opBad, Pos: hole.Pos}
}

var tagWants = [...]string{
	code.Untagged: "Code, a name, a number or a bool", code.TagExp: "an expression", code.TagStt: "statements",
	code.TagDecl: "declarations", code.TagCase: "switch cases", code.TagType: "a type", code.TagID: "a name",
	code.TagMethod: "a name", code.TagInt: "an int", code.TagLong: "an int", code.TagChar: "an int or a string of one character",
	code.TagDouble: "a number", code.TagStr: "a string",
}

// bareAdvice ends the message on a value that was probably meant to be applied or selected from.
func bareAdvice(tag code.Tag, found string) string {
	switch {
	case tag != code.Untagged:
	case found == "a function":
		return "; a call is spliced as `(f x), with all its arguments"
	case found == "a record":
		return "; a field is spliced as `(r.a)"
	}
	return ""
}

func tagName(tag code.Tag) string {
	if tag == code.Untagged {
		return "this antiquote"
	}
	return "`" + code.TagNames[tag]
}

// checkTags checks that t is of the kind that each antiquote on the way to it asked for.
// A sequence passes the question on to its items.
func (c *Checker) checkTags(t term) term {
	refused := func() term { return term{Node: &code.Node{Op: opBad, Pos: t.Pos}, in: t.in} }
	if t.isSequence() && t.tags&promisedSingle != 0 && c.breaksKind(t) {
		return refused()
	}
	if t.isSequence() || t.Op == opBad {
		return t
	}
	for rest := t.tags &^ (1 | promisedTags); rest != 0; rest &= rest - 1 {
		if tag := code.Tag(bits.TrailingZeros16(rest)); !t.fits(tag) {
			if !c.breaksKind(t) {
				c.errorf(t.place(), "%s needs %s, but was given %s", tagName(tag), tagWants[tag], t.describe())
			}
			return refused()
		}
	}
	return t
}

func (t term) isName() bool { return t.Op >= code.Name && t.Op <= code.Captured }

func (t term) isType() bool { return t.Op >= code.Primitive && t.Op <= code.Inferred }

func (t term) isExpression() bool {
	return t.isName() || t.Op >= code.Literal && t.Op <= code.SwitchExpr || t.Op == opSomeExpression
}

func (t term) isMember() bool {
	return t.Op >= code.Method && t.Op <= code.Import || t.Op == code.Var && t.Flags&code.Static != 0
}

func (t term) isStatement() bool {
	return t.Op >= code.Empty && t.Op <= code.Throw && t.Op != code.Case && !t.isMember()
}

func (t term) fits(tag code.Tag) bool {
	if t.Op >= opSomeDeclarations {
		return t.couldFit(tag)
	}
	switch tag {
	case code.TagExp:
		return t.isExpression()
	case code.TagStt:
		return t.isExpression() || t.isStatement()
	case code.TagDecl:
		return t.isMember() || t.Op == code.Var || t.Op == code.Param || t.Op == code.Empty
	case code.TagCase:
		return t.Op == code.Case
	case code.TagType, code.TagID:
		return t.isName() || t.isType()
	case code.TagMethod:
		return t.isName()
	}
	return t.Op == code.Literal
}

// describe says what kind of thing t is.
func (t term) describe() string {
	switch {
	case t.list != nil:
		return "a list"
	case t.isSequence() && len(t.Kids) > 0:
		return term{Node: &t.Kids[0]}.describeItems()
	case t.isName():
		return "a name"
	case t.isType():
		return "a type"
	case t.isExpression():
		return "an expression"
	case t.isStatement(), t.Op == opSomeStatements:
		return "a statement"
	case t.isMember(), t.Op == opSomeDeclarations:
		return "a declaration of a class or member"
	case t.Op == code.Case:
		return "a switch case"
	case t.Op == code.Param:
		return "a parameter"
	}
	return "nothing"
}

func (t term) describeItems() string {
	if t.Op == code.Hole || t.isSequence() {
		return "a sequence"
	}
	return t.describe()
}

// expected reports that t is not the kind of thing that its place needs.
func (c *Checker) expected(t term, what string) {
	if !c.couldBe(t, what) {
		advice := ""
		if what == "a statement" && t.describe() == "a type" {
			advice = "; a declaration's type is spliced by `Type"
		}
		c.errorf(t.place(), "expected %s, but found %s%s", what, t.describe(), advice)
	}
}

// each visits t or, if it is a sequence, its items, however deeply sequences nest.
func (c *Checker) each(t term, visit func(term)) {
	if t.isSequence() {
		c.eachItem(t, visit)
	} else {
		visit(t)
	}
}

// only returns the item of a sequence that has just one, or else t.
func (c *Checker) only(t term) term {
	for {
		switch {
		case t.list != nil && len(t.list.Items) == 1:
			t = c.fill(t, &t.list.Items[0])
		case t.Op == code.List && len(t.Kids) == 1:
			t = c.item(t, 0)
		default:
			return t
		}
	}
}

// item returns a kid of a sequence, which inherits what the antiquotes asked for.
func (c *Checker) item(of term, i int) term {
	t := term{Node: &of.Kids[i], in: of.in, tags: of.tags}
	if t.Op == code.Hole {
		return c.fill(t, &of.in.code.Holes[t.Value])
	}
	return c.checkTags(t)
}

// eachItem visits the kids of t, or the items of its list, flattening sequences.
// It does not recurse, because a fold over a long list nests them without limit.
func (c *Checker) eachItem(t term, visit func(term)) {
	type progress struct {
		of   term
		next int
	}
	stack := append(make([]progress, 0, 4), progress{of: t})
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		of, i := top.of, top.next
		top.next++
		if !of.isSequence() {
			of.tags = 0 // they asked about the block or initialiser, not about what is in it
		}
		var item term
		switch {
		case of.list != nil && i < len(of.list.Items):
			item = c.fill(of, &of.list.Items[i])
		case of.list != nil || i == len(of.Kids):
			stack = stack[:len(stack)-1]
			continue
		default:
			item = c.item(of, i)
		}
		if item.isSequence() {
			stack = append(stack, progress{of: item})
		} else {
			visit(item)
		}
	}
}
