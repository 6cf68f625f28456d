package java

import "github.com/jrlink/jrlink/internal/code"

// block = "{" {block-statement} "}"
func (p *parser) block() {
	mark, pos := p.mark(), p.tok.pos
	p.open(tLBrace)
	for !p.atListEnd() {
		p.item(p.blockStatement)
	}
	end := p.tok.pos
	p.close(tRBrace)
	p.reduceFrom(mark, code.Block, pos).Value = code.EndValue(end)
}

// atListEnd reports whether no further statement, member or case can start here.
func (p *parser) atListEnd() bool {
	return p.tok.kind == tRBrace || p.tok.kind == tEOF || p.tok.kind == tShr && p.quote != nil
}

// block-statement = declaration | statement
func (p *parser) blockStatement() {
	if p.atLocalDeclaration() {
		p.declaration(inBlock)
	} else {
		p.statement()
	}
}

// atLocalDeclaration tells a declaration from a statement.
func (p *parser) atLocalDeclaration() bool {
	switch k := p.tok.kind; {
	case k == tSynchronized:
		return false
	case k.isModifier(), k == tAt, k == tClass:
		return true
	}
	return !p.atYield() && p.atDeclaration(0)
}

// body = statement
func (p *parser) body() {
	if p.tok.kind == tLBrace {
		p.block()
		return
	}
	p.enter()
	if mark := p.mark(); p.atLocalDeclaration() {
		p.declaration(inBlock)
		p.errorf(p.stack[mark].Pos, "a declaration is not allowed here; put it in a block")
	} else {
		p.statement()
	}
	*p.nesting--
}

// statement = block | ";" | if | while | do | for | switch | jump | name ":" body | hole [";"]
// | statement-expression ";"
func (p *parser) statement() {
	if !p.nonExpressionStatement() {
		p.statementExpression()
		p.semicolon()
	}
}

// nonExpressionStatement parses a statement, unless it starts with an expression.
func (p *parser) nonExpressionStatement() bool {
	switch pos := p.tok.pos; p.tok.kind {
	case tLBrace:
		p.block()
	case tSemicolon:
		p.next()
		p.reduce(code.Empty, pos, 0)
	case tIf:
		p.ifStatement()
	case tWhile:
		p.next()
		p.condition()
		p.body()
		p.reduce(code.While, pos, 2)
	case tDo:
		p.next()
		p.body()
		p.want(tWhile)
		p.condition()
		p.semicolon()
		p.reduce(code.Do, pos, 2)
	case tFor:
		p.forStatement()
	case tSwitch:
		p.switchBlock(code.Switch)
	case tBreak:
		p.jump(code.Break, p.peek(1).isName(), p.name)
	case tContinue:
		p.jump(code.Continue, p.peek(1).isName(), p.name)
	case tReturn:
		p.jump(code.Return, p.peek(1).kind != tSemicolon, p.expression)
	case tThrow:
		p.jump(code.Throw, true, p.expression)
	case tElse:
		p.fail(pos, "'else' without 'if'")
	case tCase, tDefault:
		p.fail(pos, "'%s' outside a switch", spellings[p.tok.kind])
	case tIdent, tHole:
		return p.namedStatement()
	default:
		return false
	}
	return true
}

// namedStatement parses a statement that starts with a name or a hole, but not with an expression.
func (p *parser) namedStatement() bool {
	switch pos := p.tok.pos; {
	case p.tok.isName() && p.peek(1).kind == tColon:
		p.name()
		p.next()
		p.body()
		p.reduce(code.Labeled, pos, 2)
	case p.atYield():
		p.jump(code.Yield, true, p.expression)
	case p.atStatementHole():
		p.hole()
		p.got(tSemicolon)
	default:
		return false
	}
	return true
}

// atYield reports whether the current token is "yield" as a keyword.
func (p *parser) atYield() bool {
	if !p.atWord("yield") {
		return false
	}
	switch k := p.peek(1).kind; k {
	case tIncrement, tDecrement:
		return p.peek(2).kind != tSemicolon
	case tAdd, tSub:
		return true
	default:
		return k != tDot && k != tLBracket && k != tColon && !k.isAssignment() && precedences[k] == 0
	}
}

// atStatementHole reports whether the current token is a hole that the next one does not
// continue as an expression.
func (p *parser) atStatementHole() bool {
	if p.tok.kind != tHole {
		return false
	}
	if p.tok.isItemHole() {
		return true
	}
	switch k := p.peek(1).kind; k {
	case tIncrement, tDecrement:
		return p.peek(2).isName()
	case tShr:
		return true
	default:
		return k != tDot && k != tLBracket && k != tLParen && k != tQuestion && !k.isAssignment() && precedences[k] == 0
	}
}

// statement-expression = assignment | increment | decrement | call | creation
func (p *parser) statementExpression() {
	first := p.tok
	p.expression()
	p.evaluate(first)
}

// evaluate makes a statement of the expression just parsed, given its first token.
func (p *parser) evaluate(first token) {
	e := p.top()
	if e.Op == code.Hole {
		return
	}
	switch k := p.tok.kind; {
	case k == tBad, unsupported[k] != "":
		p.missing("';'")
	case p.parenStart == first.start && p.parenEnd == p.prevEnd:
		p.fail(first.pos, "not a statement: remove the parentheses")
	case !acts(e):
		p.fail(e.Pos, "not a statement")
	}
	p.reduce(code.Eval, first.pos, 1)
}

// acts reports whether e is of a form that may stand as a statement.
func acts(e *code.Node) bool {
	return e.Op == code.Assign || e.Op == code.Call || e.Op == code.New ||
		e.Op == code.Unary && code.Operator(e.Sub) >= code.PreIncrement
}

// jump = ("break" | "continue") [name] ";" | "return" [expression] ";" | ("throw" | "yield") expression ";"
func (p *parser) jump(op code.Op, hasOperand bool, operand func()) {
	pos := p.tok.pos
	p.next()
	if hasOperand {
		operand()
	} else {
		p.none()
	}
	p.semicolon()
	p.reduce(op, pos, 1)
}

// if = "if" condition body ["else" body]
func (p *parser) ifStatement() {
	pos := p.tok.pos
	p.next()
	p.condition()
	p.body()
	switch {
	case !p.got(tElse):
		p.none()
	case p.tok.kind == tIf:
		p.link(p.ifStatement)
	default:
		p.body()
	}
	p.reduce(code.If, pos, 3)
}

// for = "for" "(" (for-each | for-init ";" [expression] ";" statement-expressions) ")" body
// for-each = (modifiers type name dims | hole) ":" expression
func (p *parser) forStatement() {
	pos := p.tok.pos
	p.next()
	p.open(tLParen)
	if p.forInit() {
		p.want(tColon)
		p.expression()
		p.close(tRParen)
		p.body()
		p.reduce(code.ForEach, pos, 3)
		return
	}
	p.want(tSemicolon)
	if p.tok.kind == tSemicolon {
		p.none()
	} else {
		p.expression()
	}
	p.want(tSemicolon)
	p.statementExpressions(tRParen)
	p.close(tRParen)
	p.body()
	p.reduce(code.For, pos, 4)
}

// for-init = modifiers type declarators | statement-expressions
//
// If it finds the variable of a for-each instead, it parses that and reports true.
func (p *parser) forInit() (each bool) {
	mark, pos := p.mark(), p.tok.pos
	switch {
	case p.tok.kind == tHole && p.peek(1).kind == tColon:
		p.hole()
		return true
	case !p.atLocalDeclaration():
		p.statementExpressions(tSemicolon)
		return false
	}
	mods := p.modifiers()
	p.declaredType()
	p.declarators(mods, inBlock)
	if v := p.top(); p.tok.kind == tColon && p.mark() == mark+1 && v.Kids[2].Op == code.None {
		v.Op, v.Kids = code.Param, v.Kids[:2]
		return true
	}
	p.reduceFrom(mark, code.List, pos)
	return false
}

// statement-expressions = [(statement-expression | hole) {"," (statement-expression | hole)}]
func (p *parser) statementExpressions(closer kind) {
	mark, pos := p.mark(), p.tok.pos
	for more := p.tok.kind != closer; more; more = p.got(tComma) {
		if p.tok.isItemHole() {
			p.hole()
		} else {
			p.statementExpression()
		}
	}
	p.reduceFrom(mark, code.List, pos)
}
