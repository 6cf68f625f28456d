package unparse

import (
	"iter"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
)

// lines writes statements, members or cases, with a blank line round each class and method.
func (p *fragmentPrinter) lines(items iter.Seq[term]) {
	apart := false
	for t := range items {
		wasApart := apart
		if apart = t.Op == code.Class || t.Op == code.Method || t.Op == code.StaticInit; apart || wasApart {
			p.paragraph()
		} else {
			p.line()
		}
		p.inline(t)
	}
}

func (p *fragmentPrinter) block(items iter.Seq[term]) {
	p.scoped(func() { p.braces(func() { p.lines(items) }) })
}

// body writes the statement inside another, always in braces.
func (p *fragmentPrinter) body(t term) {
	p.write(" ")
	if t = t.only(); t.Op == code.Block {
		p.block(t.contents())
	} else {
		p.block(t.items())
	}
}

// inline writes a statement, a member, a case or a parameter, on the line that has been started.
func (p *fragmentPrinter) inline(t term) {
	p.descend()
	defer p.ascend()
	switch t.Op {
	case code.Empty:
		p.write(";")
	case code.Block:
		p.block(t.contents())
	case code.Var:
		p.declarator(t, true)
		p.write(";")
	case code.Param:
		p.declarator(t, true)
	case code.Eval:
		p.enclosed("", t.kid(0).unconverted(), ";")
	case code.If:
		p.ifElse(t)
	case code.While, code.Do, code.For, code.ForEach:
		p.scoped(func() { p.loopStatement(t) })
	case code.Switch:
		p.switchCases(t)
	case code.Case:
		p.switchCase(t)
	case code.Labeled:
		p.plain(t.kid(0))
		p.write(": ")
		p.scoped(func() { p.oneStatement(t.kid(1)) })
	case code.Break, code.Continue, code.Return, code.Yield, code.Throw:
		p.jumpStatement(t)
	case code.Method, code.StaticInit, code.Class, code.Import:
		p.apart(func() { p.member(t) })
	default:
		p.enclosed("", t.unconverted(), ";")
	}
}

// oneStatement writes braces only round what needs them to be one statement.
func (p *fragmentPrinter) oneStatement(t term) {
	if t = t.only(); t.isSequence() || t.Op == code.Var {
		p.block(t.items())
	} else {
		p.inline(t)
	}
}

var modifierWords = [...]string{"public ", "private ", "protected ", "static ", "final ", "native "}

func (p *fragmentPrinter) modifiers(flags code.Flags) {
	for bit, word := range modifierWords {
		if flags>>bit&1 != 0 {
			p.write(word)
		}
	}
}

// declarator writes a variable or a parameter.
func (p *fragmentPrinter) declarator(t term, withType bool) {
	if of := t.kid(0); withType {
		if p.modifiers(t.Flags); t.Flags&code.Varargs != 0 && of.Op == code.ArrayOf {
			p.plain(of.kid(0))
			p.write("... ")
		} else {
			p.plain(of)
			p.write(" ")
		}
	}
	initialiser := func() {
		if t.Op == code.Var && t.has(2) {
			p.enclosed(" = ", t.kid(2), "")
		}
	}
	if t.Flags&code.Static == 0 {
		p.declare(t.kid(1), t.kid(0))
		initialiser()
	} else {
		p.declareField(t.kid(1))
		p.apart(initialiser)
	}
}

func (p *fragmentPrinter) ifElse(t term) {
	p.enclosed("if (", t.kid(0), ")")
	if p.body(t.kid(1)); !t.has(2) {
		return
	}
	if p.write(" else"); t.kid(2).only().Op == code.If {
		p.write(" ")
		p.inline(t.kid(2).only())
	} else {
		p.body(t.kid(2))
	}
}

func (p *fragmentPrinter) loopStatement(t term) {
	switch t.Op {
	case code.While:
		p.enclosed("while (", t.kid(0), ")")
		p.body(t.kid(1))
	case code.Do:
		p.write("do")
		p.body(t.kid(0))
		p.enclosed(" while (", t.kid(1), ");")
	case code.ForEach:
		p.write("for (")
		outer := len(p.scope.locals)
		p.inline(t.kid(0))
		// The variable is not in scope in the array.
		variables := p.scope.leave(outer)
		p.enclosed(" : ", t.kid(1), ")")
		p.scope.enter(variables...)
		p.body(t.kid(2))
	default:
		p.forClause("for (", t.kid(0))
		if p.write(";"); t.has(1) {
			p.enclosed(" ", t.kid(1), "")
		}
		p.write(";")
		p.forClause(" ", t.kid(2))
		p.trim(" ")
		p.write(")")
		p.body(t.kid(3))
	}
}

func (p *fragmentPrinter) trim(suffix string) {
	if p.endsWith(suffix) {
		p.out.Truncate(p.out.Len() - len(suffix))
	}
}

// forClause writes the first or the last part of a for statement's head.
func (p *fragmentPrinter) forClause(before string, clause term) {
	p.write(before)
	var previous term
	p.commas(clause.items(), func(t term) {
		switch t.Op {
		case code.Var:
			p.declarator(t, previous.Node == nil || previous.Op != code.Var || !sameType(previous.kid(0), t.kid(0)))
		case code.Eval:
			p.phrase(t.kid(0).unconverted(), anything)
		default:
			p.phrase(t.unconverted(), anything)
		}
		previous = t
	})
}

func sameType(a, b term) bool {
	for a.Op == code.ArrayOf && b.Op == code.ArrayOf {
		a, b = a.kid(0), b.kid(0)
	}
	return a.Op == b.Op && a.Sub == b.Sub && a.Text == b.Text
}

func (p *fragmentPrinter) switchCases(t term) {
	p.enclosed("switch (", t.kid(0), ") ")
	p.block(t.kid(1).items())
}

func (p *fragmentPrinter) switchCase(t term) {
	if t.Flags&code.Default != 0 {
		p.write("default")
	} else {
		p.list("case ", t.kid(0).items(), "")
	}
	if t.Flags&code.Arrow == 0 {
		p.write(":")
		p.indent++
		p.lines(t.kid(1).items())
		p.indent--
		return
	}
	p.write(" -> ")
	if body := t.kid(1).only(); body.isPhrase() {
		p.enclosed("", body, ";")
	} else if body.Op == code.Eval || body.Op == code.Block || body.Op == code.Throw {
		p.inline(body)
	} else {
		p.block(body.items())
	}
}

var jumpWords = [...]string{"break", "continue", "return", "yield", "throw"}

func (p *fragmentPrinter) jumpStatement(t term) {
	switch p.write(jumpWords[t.Op-code.Break]); {
	case !t.has(0):
	case t.Op <= code.Continue:
		p.write(" ")
		p.plain(t.kid(0))
	default:
		p.enclosed(" ", t.kid(0), "")
	}
	p.write(";")
}

func (p *fragmentPrinter) member(t term) {
	switch t.Op {
	case code.Import:
		p.write("import ")
		p.modifiers(t.Flags)
		p.text(diag.Escape(t.Text) + ";")
	case code.StaticInit:
		p.write("static")
		p.body(t.kid(0))
	case code.Class:
		p.modifiers(t.Flags)
		p.write("class ")
		p.plain(t.kid(0))
		p.write(" ")
		p.block(t.kid(1).items())
	default:
		p.modifiers(t.Flags)
		p.plain(t.kid(0))
		p.write(" ")
		p.plain(t.kid(1))
		p.write("(")
		p.commas(t.kid(2).items(), p.inline)
		if p.write(")"); t.has(3) {
			p.body(t.kid(3))
		} else {
			p.write(";")
		}
	}
}
