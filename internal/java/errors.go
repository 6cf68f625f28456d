package java

import (
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
)

// reach is how much a syntax error makes the parser give up.
type reach uint8

const (
	oneItem    reach = iota + 1 // a statement or member
	wholeInput                  // the file or quote
)

// abandon leaves the rules that are in progress, by a panic that attempt absorbs.
func (p *parser) abandon(r reach) {
	p.abandoning = r
	panic(r)
}

// attempt calls rule, and reports whether it finished. It absorbs abandons up to a given reach.
func (p *parser) attempt(rule func(), most reach) (finished bool) {
	defer func() {
		if p.abandoning != 0 && p.abandoning <= most {
			p.abandoning, _ = 0, recover()
		}
	}()
	rule()
	return true
}

// state is what an abandoned rule leaves out of balance.
type state struct{ stack, nesting, chained int }

func (p *parser) save() state { return state{len(p.stack), *p.nesting, p.chained} }

func (p *parser) restore(s state) {
	p.stack, *p.nesting, p.chained = p.stack[:s.stack], s.nesting, s.chained
}

// item parses a statement or member with rule and, in a file, skips the rest of it
// after a syntax error. A quote is given up instead, since only parsing finds its end.
func (p *parser) item(rule func()) {
	if p.quote != nil {
		rule()
		return
	}
	saved, first, braces := p.save(), p.tok, p.braces
	if !p.attempt(rule, oneItem) {
		p.restore(saved)
		if !p.recovered && !p.bracesBalance() {
			p.abandon(wholeInput)
		}
		p.recovered = true
		p.skipItem(first, braces)
	}
}

// bracesBalance reports whether the file closes as many braces as it opens. If not,
// recovery would put what follows in the wrong class or method, and report that.
func (p *parser) bracesBalance() bool {
	counter := &parser{shared: p.shared}
	counter.attempt(func() {
		for counter.next(); counter.tok.kind != tEOF; counter.next() {
			counter.errors = nil
		}
	}, wholeInput)
	return counter.braces == 0
}

// skipItem skips the rest of the item that began with first, inside so many braces.
func (p *parser) skipItem(first token, braces int) {
	for p.tok.kind != tEOF {
		last := p.tok
		if last.kind == tRBrace && p.braces <= braces && last.start != first.start {
			return
		}
		p.next()
		if p.braces > braces {
			continue
		}
		switch k := p.tok.kind; {
		case k == tElse, k == tCatch, k == tFinally, k == tWhile && first.kind == tDo:
		case last.kind == tSemicolon && p.tok.pos.Line > last.pos.Line:
			return
		case last.kind == tRBrace && (k == tIdent || k.isKeyword() || k == tAt || k == tLBrace):
			return
		}
	}
}

// errorf reports an error, unless it is on the line of the one before, which is likely its cause.
func (p *parser) errorf(pos source.Pos, format string, args ...any) {
	if n := len(p.errors); n > 0 && p.errors[n-1].At.Line == pos.Line {
		return
	}
	p.errors = append(p.errors, diag.Errorf(source.Position{File: p.file, Pos: pos}, format, args...))
	if p.errors.Full() {
		p.abandon(wholeInput)
	}
}

// fail reports an error and abandons the statement or member.
func (p *parser) fail(pos source.Pos, format string, args ...any) {
	p.errorf(pos, format, args...)
	p.abandon(oneItem)
}

// stop reports an error and abandons the input.
func (p *parser) stop(pos source.Pos, format string, args ...any) {
	p.errorf(pos, format, args...)
	p.abandon(wholeInput)
}

// lacks fails on a feature of Java, named in the plural, that is outside the subset.
func (p *parser) lacks(pos source.Pos, feature string) { p.fail(pos, "%s are not supported", feature) }

// missing fails for want of a token, which is reported at the end of the one before.
func (p *parser) missing(what string) { p.expected(p.pos(int(p.prevEnd)), what) }

// unexpected fails at a token that cannot start what must come here.
func (p *parser) unexpected(what string) { p.expected(p.tok.pos, what) }

func (p *parser) expected(pos source.Pos, what string) {
	switch k := p.tok.kind; {
	case k == tBad, k == tEOF && p.recovered:
		p.abandon(oneItem)
	case k == tEOF && p.quote != nil:
		p.fail(p.pos(int(p.prevEnd)), "expected %s, found the end of the file: a quote is not closed", what)
	case k == tEOF:
		p.fail(p.pos(int(p.prevEnd)), "expected %s, found the end of the file", what)
	case unsupported[k] != "":
		p.lacks(p.tok.pos, unsupported[k])
	}
	p.fail(pos, "expected %s, found '%s'", what, abbreviate(p.spelling(p.tok)))
}

// semicolon skips the ";" that ends a statement. If one is merely left off the end of
// a line, parsing goes on with the next line.
func (p *parser) semicolon() {
	if p.got(tSemicolon) {
		return
	}
	k, pos := p.tok.kind, p.pos(int(p.prevEnd))
	if p.quote != nil || p.tok.pos.Line == pos.Line || k != tIdent && !k.isKeyword() {
		p.missing("';'")
	}
	p.errorf(pos, "expected ';', found '%s'", abbreviate(p.spelling(p.tok)))
}

// abbreviate cuts the spelling of a long token, for a message.
func abbreviate(text string) string {
	end := 40
	if len(text) <= end {
		return text
	}
	for end > 0 && !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "..."
}
