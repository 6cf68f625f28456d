package java

import "github.com/jrlink/jrlink/internal/code"

// expression = conditional [assignment-operator expression]
func (p *parser) expression() {
	p.conditional()
	if op := p.tok; op.kind.isAssignment() {
		p.next()
		p.bare.assigns = p.bare.assigns || p.inBareExpression()
		p.link(p.expression)
		p.reduce(code.Assign, op.pos, 2).Sub = uint8(op.kind - tAssign)
	}
}

// conditional = binary ["?" expression ":" conditional]
func (p *parser) conditional() {
	p.binary(1)
	if pos := p.tok.pos; p.tok.kind == tQuestion {
		p.open(tQuestion)
		p.expression()
		p.close(tColon)
		p.link(p.conditional)
		p.reduce(code.Conditional, pos, 3)
	}
}

// binary = unary {binary-operator unary}
//
// Only operators of at least a given precedence are taken.
func (p *parser) binary(least uint8) {
	p.unary()
	for links := 1; precedences[p.tok.kind] >= least; links++ {
		op := p.tok
		if op.kind == tShr && p.quote != nil && !p.atShift() {
			return
		}
		p.checkChain(links)
		p.next()
		p.binary(precedences[op.kind] + 1)
		p.reduce(code.Binary, op.pos, 2).Sub = uint8(code.Add) + uint8(op.kind-tAdd)
	}
}

var prefixOperators = [kinds]code.Operator{
	tAdd: code.Plus, tSub: code.Negate, tTilde: code.Complement, tNot: code.Not,
	tIncrement: code.PreIncrement, tDecrement: code.PreDecrement,
}

// unary = prefix-operator unary | "(" type ")" unary | primary postfixes
func (p *parser) unary() {
	k, pos := p.tok.kind, p.tok.pos
	switch {
	case prefixOperators[k] != 0:
		p.next()
		if k == tSub && p.tok.kind == tNumber && isDecimalInteger(p.spelling(p.tok)) {
			p.number(pos, true)
			p.postfixes()
			return
		}
		p.link(p.unary)
		p.reduce(code.Unary, pos, 1).Sub = uint8(prefixOperators[k])
	case k == tLParen && p.atCast():
		p.next()
		p.typ()
		p.want(tRParen)
		p.link(p.unary)
		p.reduce(code.Cast, pos, 2)
	default:
		p.primary()
		p.postfixes()
	}
}

// atCast reports whether the current "(" opens a cast.
func (p *parser) atCast() bool {
	past, certain := p.pastType(1)
	if first := p.peek(1); first.kind == tHole && first.tag == code.Untagged {
		for past = 2; p.peek(past).kind == tLBracket && p.peek(past+1).kind == tRBracket; {
			past, certain = past+2, true
		}
	}
	if past == 0 || p.peek(past).kind != tRParen {
		return false
	}
	switch after := p.peek(past + 1); after.kind {
	case tIdent, tLParen, tNot, tTilde, tNew, tSwitch, tThis, tSuper:
		return true
	case tHole:
		return !after.isItemHole()
	default:
		return certain || after.kind.isLiteral()
	}
}

// primary = literal | name [arguments] | hole | "(" expression ")" | creation | switch
func (p *parser) primary() {
	switch k := p.tok.kind; {
	case p.tok.isName():
		p.name()
		if p.tok.kind == tLParen {
			name := p.pop()
			p.none()
			p.push(name)
			p.call()
		}
	case k.isLiteral():
		p.literal()
	case k == tHole && !p.tok.isItemHole():
		p.hole()
	case k == tLParen:
		p.parenthesized()
	case k == tNew:
		p.creation()
	case k == tSwitch:
		p.switchBlock(code.SwitchExpr)
	case k.isPrimitive():
		past, _ := p.pastType(0)
		p.rejectTypeMember(past)
		fallthrough
	default:
		p.unexpected("an expression")
	}
}

// rejectTypeMember fails if ".class" or "::" is at distance i, after a type.
func (p *parser) rejectTypeMember(i int) {
	switch t := p.peek(i); {
	case t.kind == tColons:
		p.lacks(t.pos, unsupported[tColons])
	case t.kind == tDot && p.peek(i+1).kind == tClass:
		p.lacks(t.pos, "class literals")
	}
}

func (p *parser) parenthesized() {
	start := p.tok.start
	p.rejectLambda()
	p.condition()
	p.parenStart, p.parenEnd = start, p.prevEnd
}

// rejectLambda fails if the current "(" opens the parameters of a lambda. A lone name
// may be a case label, so it is parsed, and the arrow after it judged where it stands.
func (p *parser) rejectLambda() {
	for i := 1; ; i++ {
		switch k := p.peek(i).kind; {
		case k == tFinal:
			p.lacks(p.tok.pos, unsupported[tArrow])
		case k == tRParen && i != 2 && p.peek(i+1).kind == tArrow:
			p.lacks(p.peek(i+1).pos, unsupported[tArrow])
		case k != tIdent && k != tComma && k != tLBracket && k != tRBracket && !k.isPrimitive():
			return
		case k == tLBracket && p.peek(i+1).kind != tRBracket:
			return
		}
	}
}

// condition = "(" expression ")"
func (p *parser) condition() {
	p.open(tLParen)
	p.expression()
	p.close(tRParen)
}

// postfixes = {"." name [arguments] | "[" expression "]" | "++" | "--"}
func (p *parser) postfixes() {
	for links := 1; ; links++ {
		switch pos := p.tok.pos; p.tok.kind {
		case tDot:
			p.selection()
		case tLBracket:
			p.open(tLBracket)
			if p.tok.kind == tRBracket {
				p.rejectTypeMember(1)
			}
			p.expression()
			p.close(tRBracket)
			p.reduce(code.Index, pos, 2)
		case tIncrement:
			p.next()
			p.reduce(code.Unary, pos, 1).Sub = uint8(code.PostIncrement)
		case tDecrement:
			p.next()
			p.reduce(code.Unary, pos, 1).Sub = uint8(code.PostDecrement)
		default:
			return
		}
		p.checkChain(links)
	}
}

// selection = "." name [arguments]
func (p *parser) selection() {
	pos := p.tok.pos
	p.next()
	switch p.tok.kind {
	case tClass:
		p.lacks(pos, "class literals")
	case tLt:
		p.lacks(p.tok.pos, "generics")
	case tNew:
		p.lacks(p.tok.pos, "inner classes")
	}
	p.name()
	if p.tok.kind == tLParen {
		p.call()
	} else {
		p.reduce(code.Select, pos, 2)
	}
}

// call finishes a call whose receiver and name are on the stack.
func (p *parser) call() {
	pos := p.tok.pos
	p.arguments()
	p.reduce(code.Call, pos, 3)
}

// arguments = "(" [expression {"," expression}] ")"
func (p *parser) arguments() {
	mark, pos := p.mark(), p.tok.pos
	p.open(tLParen)
	for more := p.tok.kind != tRParen; more; more = p.got(tComma) {
		p.expression()
	}
	p.close(tRParen)
	p.reduceFrom(mark, code.List, pos)
}

// creation = "new" base-type (arguments | lengths dims | "[" "]" dims array-initializer)
func (p *parser) creation() {
	pos := p.tok.pos
	p.next()
	primitive := p.tok.kind.isPrimitive()
	p.baseType()
	switch {
	case p.tok.kind == tLParen && !primitive:
		p.arguments()
		if p.tok.kind == tLBrace {
			p.lacks(p.tok.pos, "anonymous classes")
		}
		p.reduce(code.New, pos, 2)
	case p.tok.kind != tLBracket && primitive:
		p.missing("'['")
	case p.tok.kind != tLBracket:
		p.missing("'(' or '['")
	case p.peek(1).kind == tRBracket:
		p.dims()
		if p.tok.kind != tLBrace {
			p.unexpected("an array initializer, or a length between the brackets")
		}
		p.arrayInitializer()
		p.reduce(code.NewInit, pos, 2)
	default:
		p.lengths()
		lengths := p.pop()
		for range lengths.Kids {
			p.arrayOf()
		}
		p.dims()
		if p.tok.kind == tLBrace {
			p.fail(p.tok.pos, "an array creation cannot have both a length and an initializer")
		}
		p.push(lengths)
		p.reduce(code.NewArray, pos, 2)
	}
}

// lengths = "[" expression "]" {"[" expression "]"}
func (p *parser) lengths() {
	mark, pos := p.mark(), p.tok.pos
	for p.tok.kind == tLBracket && p.peek(1).kind != tRBracket {
		p.open(tLBracket)
		p.expression()
		p.close(tRBracket)
	}
	p.reduceFrom(mark, code.List, pos)
}

// initializer = array-initializer | expression
func (p *parser) initializer() {
	if p.tok.kind == tLBrace {
		p.arrayInitializer()
	} else {
		p.expression()
	}
}

// array-initializer = "{" [initializer {"," initializer}] [","] "}"
func (p *parser) arrayInitializer() {
	mark, pos := p.mark(), p.tok.pos
	p.open(tLBrace)
	for more := !p.got(tComma); more && p.tok.kind != tRBrace; more = p.got(tComma) {
		p.initializer()
	}
	p.close(tRBrace)
	p.reduceFrom(mark, code.ArrayInit, pos)
}
