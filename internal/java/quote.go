package java

import (
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// quote = "<<" (type | parameters | array-initializer | expression | hole | items) ">>"
//
// It stops at the ">>", so that no JR is lexed.
func (p *parser) quoted() {
	mark, pos := p.mark(), p.pos(p.at)
	p.at += len("<<")
	p.tok = token{end: int32(p.at), pos: pos}
	p.enter()
	p.next()
	switch {
	case p.tok.kind == tHole && p.peek(1).kind == tShr:
		p.hole()
		p.rejectEarlyEnd()
	case p.atQuotedType():
		p.typ()
	case p.atQuotedParameters():
		if p.parameters(); p.mark() > mark+1 {
			p.reduceFrom(mark, code.List, pos)
		}
	case p.atQuotedArray():
		p.arrayInitializer()
	case p.items():
		p.rejectEarlyEnd()
	default:
		p.reduceFrom(mark, code.List, pos)
	}
	if p.tok.kind != tShr {
		p.unexpected("'>>'")
	}
}

// items = {top-item} [expression] | {hole} cases
//
// It reports whether it found a single expression and nothing else.
func (p *parser) items() (expression bool) {
	first, onlyHoles := p.tok.start, true
	for mark := p.mark(); !p.atListEnd(); onlyHoles = onlyHoles && (p.mark() == mark || p.top().Op == code.Hole) {
		switch start := p.tok; {
		case onlyHoles && p.atCase():
			p.cases(code.SwitchExpr)
		case p.topDeclaration():
			for p.got(tSemicolon) {
			}
		case start.kind == tSwitch && start.start == first:
			if p.leadingSwitch() {
				return true
			}
		case !p.nonExpressionStatement():
			p.bare = bareExpression{nesting: *p.nesting, leads: start.start == first}
			p.expression()
			p.bare = bareExpression{}
			if p.tok.kind == tShr {
				return start.start == first
			}
			p.evaluate(start)
			p.semicolon()
		}
	}
	return false
}

// leadingSwitch parses the switch that a quote starts with, and reports whether it is an
// expression: whether it is all of the quote, and some case of it can only give a value.
func (p *parser) leadingSwitch() bool {
	p.switchBlock(code.SwitchExpr)
	n := p.top()
	cases := n.Kids[1].Kids
	if p.tok.kind == tShr && slices.ContainsFunc(cases, givesValue) {
		return true
	}
	n.Op = code.Switch
	for i := range cases {
		if e := ruleExpression(&cases[i]); e != nil {
			if !acts(e) {
				p.errorf(e.Pos, "not a statement; a quote of a switch expression needs parentheses round it")
			}
			*e = code.Node{Op: code.Eval, Pos: e.Pos, Kids: []code.Node{*e}}
		}
	}
	return false
}

// ruleExpression returns the expression after the arrow of a case, or nil.
func ruleExpression(c *code.Node) *code.Node {
	if c.Op != code.Case || c.Flags&code.Arrow == 0 {
		return nil
	}
	if e := &c.Kids[1].Kids[0]; e.Op != code.Block && e.Op != code.Throw && e.Op != code.Hole {
		return e
	}
	return nil
}

// givesValue reports whether a case has a yield, or an expression after its arrow that is no statement.
func givesValue(c code.Node) bool {
	if e := ruleExpression(&c); e != nil {
		return !acts(e)
	}
	return yields(c)
}

// yields reports whether a statement holds a yield that would leave it.
func yields(n code.Node) bool {
	switch n.Op {
	case code.List, code.Block, code.If, code.While, code.Do, code.For, code.ForEach, code.Switch, code.Case, code.Labeled:
		return slices.ContainsFunc(n.Kids, yields)
	}
	return n.Op == code.Yield
}

func (p *parser) atQuotedType() bool {
	past, certain := p.pastType(0)
	if past == 0 || p.peek(past).kind != tShr {
		return false
	}
	return certain || past == 5 && p.atWord("java") && p.spelling(p.peek(2)) == "lang"
}

func (p *parser) atQuotedParameters() bool {
	if p.tok.kind == tHole && p.peek(1).kind == tComma {
		return true
	}
	if p.tok.kind != tFinal && (p.atYield() || !p.atDeclaration(0)) {
		return false
	}
	for i := 1; ; i++ {
		switch k := p.peek(i).kind; k {
		case tIdent, tHole, tFinal, tLBracket, tRBracket, tDot, tEllipsis, tComma:
		default:
			if !k.isPrimitive() {
				return k == tShr
			}
		}
	}
}

// atQuotedArray tells an array initializer from a block, by its first element or statement.
func (p *parser) atQuotedArray() bool {
	i := 0
	for ; p.peek(i).kind == tLBrace; i++ {
		if i > types.MaxDims {
			return false
		}
	}
	if i == 0 || p.atDeclaration(i) {
		return false
	}
	for open, operand := 0, false; ; i++ {
		switch t := p.peek(i); {
		case t.kind == tLParen, t.kind == tLBracket, t.kind == tLBrace && p.peek(i-1).kind == tRBracket:
			open++
		case t.kind == tEOF, t.kind == tSemicolon, t.kind == tBad:
			return false
		case open > 0:
			if t.kind == tRParen || t.kind == tRBracket || t.kind == tRBrace {
				open--
			}
		case t.kind == tComma:
			return true
		case t.kind == tRBrace:
			return operand || p.peek(i+1).kind == tComma
		case t.isItemHole(), t.kind == tHole && p.peek(i+1).isName():
			return false
		case t.kind == tHole:
			operand = operand || t.tag >= code.TagInt
		case t.kind == tNew, t.kind.isLiteral(), t.kind.isPrimitive() && p.peek(i-1).kind == tNew:
			operand = true
		case t.kind == tLBrace, t.kind.isKeyword(), t.kind.isAssignment(), t.kind == tColon && !operand:
			return false
		default:
			operand = operand || t.kind != tIdent || p.peek(i+1).kind != tColon
		}
	}
}
