package syntax

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
)

// Importer finds the component whose fields are being imported.
type Importer func(jrb.Import) (*jrb.Unit, error)

// parser holds one token, and looks no further: what follows may be Java.
type parser struct {
	file     *source.File
	cursor   source.Cursor
	token    token
	quotes   *java.Quotes
	importer Importer
	nesting  int
	open     int // constructs that wait for a closing token, other than fn
	fixities map[string]jrb.Fixity
	shadowed []shadowedFixity

	abbreviations map[string]*jrb.Type
	inherited     map[string]*jrb.Type // those from earlier inputs of the repl, which may be redefined
	expanded      int                  // the size of all their uses
}

// failure is the panic that ends a parse at its first error.
type failure struct{ err error }

// Parse parses a file whose quotes belong to origin.
func Parse(file *source.File, origin *code.Origin, importer Importer) (f *File, err error) {
	p := &parser{file: file, cursor: file.Cursor(), importer: importer, fixities: map[string]jrb.Fixity{}}
	p.quotes = java.NewQuotes(file, origin, &p.nesting)
	defer catch(&err)
	p.scan(0)
	return p.component(), nil
}

func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.err
	default:
		panic(r)
	}
}

func (p *parser) failAt(pos source.Pos, format string, args ...any) {
	panic(failure{diag.Errorf(source.Position{File: p.file, Pos: pos}, format, args...)})
}

func (p *parser) expected(what string) {
	advice := ""
	if p.token.kind != text {
		advice = habits[[2]string{what, p.token.text}]
	}
	p.failAt(p.token.pos, "expected %s, found %v%s", what, p.token, advice)
}

func (p *parser) here() At { return At{p.token.pos} }

// is reports whether the token is this keyword, punctuation or operator.
func (p *parser) is(spelling string) bool { return p.token.text == spelling && p.token.kind != text }

func (p *parser) accept(spelling string) bool {
	if !p.is(spelling) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(spelling string) {
	if !p.accept(spelling) {
		p.expected("'" + spelling + "'")
	}
}

// begin passes the token that opens a construct, and returns it.
func (p *parser) begin() token {
	opener := p.token
	p.enter()
	p.open++
	p.next()
	return opener
}

// stopAt ends a construct at its closing token, which stays current.
func (p *parser) stopAt(closer string, opener token) {
	if !p.is(closer) {
		p.failAt(p.token.pos, "expected '%s' to close the %v at %d:%d, found %v", closer, opener, opener.pos.Line, opener.pos.Col, p.token)
	}
	p.open--
	p.leave()
}

// finish ends a construct and passes its closing token.
func (p *parser) finish(closer string, opener token) {
	p.stopAt(closer, opener)
	p.next()
}

// separated parses the current bracket's items, which a comma may also follow.
func (p *parser) separated(closer string, item func()) {
	opener := p.begin()
	for !p.is(closer) {
		if item(); !p.accept(",") {
			break
		}
	}
	p.finish(closer, opener)
}

func (p *parser) enter() {
	if p.nesting++; p.nesting > source.MaxNesting {
		p.failAt(p.token.pos, "the source is nested more deeply than the limit of %d", source.MaxNesting)
	}
}

func (p *parser) leave() { p.nesting-- }

// name = identifier | operator | "(" (identifier | operator) ")"
func (p *parser) name(what string) token {
	parenthesised := p.accept("(")
	name := p.token
	if name.kind != identifier && name.kind != operator {
		p.expected(what)
	}
	if isSyntax(name.text) {
		p.failAt(name.pos, "%v is part of the syntax, and cannot be used as a name", name)
	}
	if p.next(); parenthesised {
		p.expect(")")
	}
	return name
}

// distinct fails if a name is among those seen, and adds it to them.
func (p *parser) distinct(seen map[string]bool, name token, what string) {
	if seen[name.text] {
		p.failAt(name.pos, "%s %s is given twice", what, name.text)
	}
	seen[name.text] = true
}
