package syntax

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/suggest"
	"github.com/jrlink/jrlink/internal/types"
)

// sig = "sig" name ":" type | "sig" identifier "=" type
func (p *parser) sig(f *File, seen map[string]bool) {
	d := jrb.Declaration{Doc: p.token.doc}
	p.next()
	name := p.name("a name")
	if p.accept("=") {
		p.abbreviation(name)
		return
	}
	p.distinct(seen, name, "the sig of")
	p.expect(":")
	t := p.sigType()
	d.Name, d.Pos, d.Sig = name.text, name.pos, &t
	f.Sigs = append(f.Sigs, d)
}

// abbreviation parses the type that a name stands for in the rest of the file. It may hide one
// of the language's own, so that adding such a type breaks no file.
func (p *parser) abbreviation(name token) {
	switch first, _ := utf8.DecodeRuneInString(name.text); {
	case !unicode.IsUpper(first):
		p.failAt(name.pos, "the name of a type must start with a capital; the type of a value is declared as sig %s : T", name.text)
	case p.abbreviations[name.text] != p.inherited[name.text]:
		p.failAt(name.pos, "type %s is already defined", name.text)
	case p.abbreviations == nil:
		p.abbreviations = map[string]*jrb.Type{}
	}
	t := p.sigType()
	p.abbreviations[name.text] = &t
}

// maxExpansion bounds what a file's abbreviations stand for, in types and bytes of fields' names:
// each can be twice the size of the one before.
const maxExpansion = 100_000

// expand accounts for the size and the nesting of an abbreviation, as if it were written out here.
func (p *parser) expand(t *jrb.Type) {
	if p.expanded += 1 + len(t.Text); p.expanded > maxExpansion {
		p.failAt(p.token.pos, "the abbreviations in this file's sigs expand to more than the limit of %d parts", maxExpansion)
	}
	outside := p.nesting
	for i := range t.Kids {
		if i == 0 || t.Kind == jrb.Arrow {
			p.enter()
		}
		p.expand(&t.Kids[i])
	}
	p.nesting = outside
}

// type = simple {"->" simple}
func (p *parser) sigType() jrb.Type {
	parts := []jrb.Type{p.simpleType()}
	for p.accept("->") {
		p.enter() // each parameter nests a contract
		defer p.leave()
		parts = append(parts, p.simpleType())
	}
	last := parts[len(parts)-1]
	if len(parts) == 1 {
		return last
	}
	if last.Kind == jrb.Arrow {
		parts = append(parts[:len(parts)-1], last.Kids...)
	}
	return jrb.Type{Kind: jrb.Arrow, Kids: parts}
}

// simple = word | abbreviation | "Exp" "<" javatype ">" | "list" simple | "(" type ")"
//
//	| "[" type {"," type} "]" | "{" name ":" type {"," name ":" type} "}"
func (p *parser) simpleType() (t jrb.Type) {
	words := jrb.TypeWords[:]
	switch word := slices.Index(words, p.token.text); {
	case p.is("("):
		opener := p.begin()
		t = p.sigType()
		p.finish(")", opener)
	case p.is("["):
		t.Kind = jrb.Tuple
		p.separated("]", func() { t.Kids = append(t.Kids, p.sigType()) })
	case p.is("{"):
		t.Kind = jrb.Record
		seen := map[string]bool{}
		p.separated("}", func() {
			name := p.name("a field's name")
			p.distinct(seen, name, "field")
			p.expect(":")
			t.Kids = append(t.Kids, jrb.Type{Kind: jrb.Field, Text: name.text, Kids: []jrb.Type{p.sigType()}})
		})
	case p.accept("list"):
		p.enter()
		t = jrb.Type{Kind: jrb.List, Kids: []jrb.Type{p.simpleType()}}
		p.leave()
	case p.token.kind == identifier && p.abbreviations[p.token.text] != nil:
		t = *p.abbreviations[p.token.text]
		p.expand(&t)
		p.next()
	case word >= 0 && p.token.kind == identifier:
		t.Kind = jrb.TypeKind(word)
		if p.next(); t.Kind == jrb.Exp && p.accept("<") {
			t.Text = p.javaType()
		}
	default:
		p.failOnSlip(append(slices.AppendSeq([]string{"list"}, maps.Keys(p.abbreviations)), words...))
		p.expected("a type (" + strings.Join(words, ", ") + ", list T, [T, T] or {a: T})")
	}
	return t
}

// failOnSlip fails if the token is nearly one of the types that could stand here.
func (p *parser) failOnSlip(known []string) {
	if hint := suggest.Hint(p.token.text, slices.Values(known)); hint != "" && p.token.kind == identifier {
		p.failAt(p.token.pos, "unknown type %s%s", p.token.text, hint)
	}
}

// javaType parses a Java type and the ">" after it, which may be joined to an arrow.
func (p *parser) javaType() string {
	t := types.Void
	var others []string
	for ; t <= types.String && !p.is(t.String()); t++ {
		others = append(others, t.String())
	}
	if t > types.String {
		p.failOnSlip(others)
		p.expected("a primitive Java type or String")
	}
	for p.next(); t.Base() != types.Void && t.Dims() < types.MaxDims && p.accept("["); t = t.Array() {
		p.expect("]")
	}
	if p.token.kind != operator || p.token.text[0] != '>' {
		p.expected("'>'")
	}
	p.scan(p.token.start + 1)
	return t.String()
}
