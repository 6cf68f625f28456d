package java

import (
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// type = base-type dims
func (p *parser) typ() {
	p.baseType()
	p.dims()
}

// base-type = primitive | hole | identifier {"." identifier}
func (p *parser) baseType() {
	switch k := p.tok.kind; {
	case k.isPrimitive():
		p.push(code.Node{Op: code.Primitive, Sub: uint8(k.primitive()), Pos: p.tok.pos})
		p.next()
	case k == tHole && (p.tok.isTypeName() || p.tok.tag == code.Untagged):
		p.hole()
	case k == tIdent:
		p.qualifiedName()
		if name, ok := strings.CutPrefix(p.top().Text, "java.lang."); ok {
			p.top().Text = name
		}
	case k != tLt:
		p.unexpected("a type")
	}
	if p.tok.kind == tLt {
		p.lacks(p.tok.pos, "generics")
	}
}

// qualified-name = identifier {"." identifier}
func (p *parser) qualifiedName() {
	if p.tok.kind != tIdent {
		p.missing("a name")
	}
	p.name()
	if p.tok.kind != tDot {
		return
	}
	parts := []string{p.top().Text}
	for p.tok.kind == tDot && p.peek(1).kind == tIdent {
		p.next()
		p.name()
		parts = append(parts, p.pop().Text)
	}
	p.top().Text = strings.Join(parts, ".")
}

// dims = {"[" "]"}
//
// They apply to the type on top of the stack.
func (p *parser) dims() {
	for p.got(tLBracket) {
		p.want(tRBracket)
		p.arrayOf()
	}
}

// arrayOf replaces the type on top of the stack by that of its arrays.
func (p *parser) arrayOf() {
	base, dims := p.top(), 1
	for ; base.Op == code.ArrayOf; base = &base.Kids[0] {
		dims++
	}
	switch {
	case isVoid(base):
		p.fail(base.Pos, "'void' is not allowed as an element type")
	case isVar(base):
		p.fail(base.Pos, "'var' is not allowed as an element type")
	case dims > types.MaxDims:
		p.fail(base.Pos, "array type has more than %d dimensions", types.MaxDims)
	}
	p.reduce(code.ArrayOf, base.Pos, 1)
}

func isVoid(t *code.Node) bool { return t.Op == code.Primitive && types.Type(t.Sub) == types.Void }

func isVar(t *code.Node) bool { return t.Op == code.Inferred || t.Op == code.Name && t.Text == "var" }

// pastType looks ahead from the token at distance i. If a type could start there, it
// returns the distance of the token after that type, else 0. Certain says that no
// expression starts with those tokens.
func (p *parser) pastType(i int) (past int, certain bool) {
	first := p.peek(i)
	certain = first.kind.isPrimitive() || first.kind == tHole && first.tag == code.TagType
	if !certain && !first.isTypeName() {
		return 0, false
	}
	i++
	if first.kind == tIdent {
		for p.peek(i).kind == tDot && p.peek(i+1).kind == tIdent {
			i += 2
		}
		if p.peek(i).kind == tLt && p.atTypeArguments(i) {
			p.lacks(p.peek(i).pos, "generics")
		}
	}
	for p.peek(i).kind == tLBracket && p.peek(i+1).kind == tRBracket {
		i, certain = i+2, true
	}
	return i, certain
}

// atTypeArguments reports whether the "<" at distance i opens type arguments. A
// comparison that would be taken for them, such as a < b > c, is ill-typed.
func (p *parser) atTypeArguments(i int) bool {
	for last := tLt; ; {
		i++
		k := p.peek(i).kind
		switch {
		case k == tGt, k == tLt:
			return true
		case k == tQuestion:
			return last == tLt || last == tComma
		case k == tLBracket:
			return p.peek(i+1).kind == tRBracket
		case k != tIdent && k != tDot && k != tComma && !k.isPrimitive():
			return false
		}
		last = k
	}
}

// atDeclaration reports whether a type and then a declared name start at distance i.
func (p *parser) atDeclaration(i int) bool {
	past, certain := p.pastType(i)
	if past == 0 {
		return false
	}
	after := p.peek(past)
	if certain {
		return after.kind != tDot && after.kind != tColons
	}
	return after.isName() || after.kind == tEllipsis
}
