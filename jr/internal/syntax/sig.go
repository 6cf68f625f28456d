package syntax

import (
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/types"
)

// sig = "sig" name ":" type
func (p *parser) sig(seen map[string]bool) jrb.Declaration {
	d := jrb.Declaration{Doc: p.token.doc}
	p.next()
	name := p.name("a name")
	p.distinct(seen, name, "the sig of")
	p.expect(":")
	t := p.sigType()
	d.Name, d.Pos, d.Sig = name.text, name.pos, &t
	return d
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

// simple = word | "Exp" "<" javatype ">" | "list" simple | "(" type ")"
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
	case word >= 0 && p.token.kind == identifier:
		t.Kind = jrb.TypeKind(word)
		if p.next(); t.Kind == jrb.Exp && p.accept("<") {
			t.Text = p.javaType()
		}
	default:
		p.expected("a type (" + strings.Join(words, ", ") + ", list T, [T, T] or {a: T})")
	}
	return t
}

// javaType parses a Java type and the ">" after it, which may be joined to an arrow.
func (p *parser) javaType() string {
	t := types.Void
	for t <= types.String && !p.is(t.String()) {
		t++
	}
	if t > types.String {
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
