package java

import "github.com/jrlink/jrlink/internal/code"

// switch = "switch" condition "{" cases "}"
func (p *parser) switchBlock(op code.Op) {
	pos := p.tok.pos
	p.next()
	p.condition()
	mark, brace := p.mark(), p.tok.pos
	p.open(tLBrace)
	p.cases(op)
	end := p.tok.pos
	p.close(tRBrace)
	p.reduceFrom(mark, code.List, brace)
	p.reduce(op, pos, 2).Value = code.EndValue(end)
}

// cases = {case | hole [";"]}
//
// Op is Switch or SwitchExpr. A quote of cases may end up in either, and is parsed as the latter.
func (p *parser) cases(op code.Op) {
	var arrows, colons bool
	for !p.atListEnd() {
		if p.tok.kind == tHole {
			p.hole()
			p.got(tSemicolon)
			continue
		}
		p.item(func() {
			mixed := arrows && colons
			p.switchCase(op)
			arrow := p.top().Flags&code.Arrow != 0
			if arrows, colons = arrows || arrow, colons || !arrow; arrows && colons && !mixed {
				p.errorf(p.top().Pos, "a switch cannot mix cases with '->' and cases with ':'")
			}
		})
	}
}

// case = ("case" label {"," label} | "default") ("->" rule | ":" {block-statement})
func (p *parser) switchCase(op code.Op) {
	mark, pos := p.mark(), p.tok.pos
	var flags code.Flags
	switch {
	case p.got(tDefault):
		flags = code.Default
	case p.got(tCase):
		for more := true; more; more = p.got(tComma) {
			if p.atDeclaration(0) {
				p.lacks(p.tok.pos, "patterns")
			}
			p.conditional()
		}
	default:
		p.unexpected("'case', 'default' or '}'")
	}
	p.reduceFrom(mark, code.List, pos)
	switch {
	case p.got(tArrow):
		flags |= code.Arrow
		p.rule(op)
	case p.got(tColon):
		for !p.atListEnd() && !p.atCase() {
			p.item(p.blockStatement)
		}
	default:
		p.missing("':' or '->'")
	}
	p.reduceFrom(mark+1, code.List, pos)
	p.reduce(code.Case, pos, 2).Flags = flags
}

func (p *parser) atCase() bool {
	return p.tok.kind == tCase || p.tok.kind == tDefault || p.tok.kind == tHole && p.tok.tag == code.TagCase
}

// rule = block | "throw" expression ";" | hole [";"] | expression ";"
func (p *parser) rule(op code.Op) {
	switch {
	case p.tok.kind == tLBrace, p.tok.kind == tThrow, p.atStatementHole():
		p.statement()
	case op == code.Switch:
		p.statementExpression()
		p.semicolon()
	default:
		p.expression()
		p.semicolon()
	}
}
