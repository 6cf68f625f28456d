package syntax

// pattern = simplePattern {"::" simplePattern}
func (p *parser) pattern() *Pattern {
	first := p.simplePattern()
	if !p.is("::") {
		return first
	}
	list := &Pattern{At: first.At, Kind: ListPattern, Rest: first}
	for p.accept("::") {
		list.Items = append(list.Items, list.Rest)
		list.Rest = p.simplePattern()
	}
	return list
}

// bindOnce fails if patterns that are matched together bind a name twice.
func (p *parser) bindOnce(patterns ...*Pattern) {
	seen := map[string]bool{}
	for _, pattern := range patterns {
		pattern.Vars(func(v *Var) {
			if seen[v.Name] {
				p.failAt(v.Pos, "%s is bound twice", v.Name)
			}
			seen[v.Name] = true
		})
	}
}

func (p *parser) atSimplePattern() bool {
	return p.token.kind == identifier || p.atLiteral() || p.is("_") || p.is("-") || p.is("(") || p.is("[") || p.is("{")
}

// simplePattern = "_" | identifier | ["-"] literal | "(" [pattern | operator] ")"
//
//	| "[" pattern {"," pattern} "]" | "{" name ["=" pattern] {"," name ["=" pattern]} "}"
func (p *parser) simplePattern() *Pattern {
	pattern := &Pattern{At: p.here()}
	switch {
	case p.token.kind == identifier:
		pattern.Var = &Var{Name: p.token.text, Pos: p.token.pos}
		p.next()
	case p.accept("_"):
	case p.atLiteral():
		pattern.Kind, pattern.Literal = Exactly, p.literal()
	case p.accept("-"):
		if p.token.kind != number {
			p.expected("a number")
		}
		pattern.Kind, pattern.Literal = Exactly, p.number(pattern.Pos, "-")
	case p.is("("):
		return p.parenthesisedPattern()
	case p.is("["):
		pattern.Kind = ListPattern
		p.separated("]", func() { pattern.Items = append(pattern.Items, p.pattern()) })
	case p.is("{"):
		pattern.Kind = RecordPattern
		seen := map[string]bool{}
		p.separated("}", func() {
			name := p.name("a field's name")
			p.distinct(seen, name, "field")
			item := bind(&Var{Name: name.text, Pos: name.pos})
			if p.accept("=") {
				item = p.pattern()
			}
			pattern.Names, pattern.Items = append(pattern.Names, name.text), append(pattern.Items, item)
		})
	default:
		p.expected("a pattern")
	}
	return pattern
}

func (p *parser) parenthesisedPattern() *Pattern {
	opener := p.begin()
	pattern := &Pattern{At: At{opener.pos}, Kind: ListPattern}
	if p.atOperatorName() {
		name := p.name("an operator")
		pattern = bind(&Var{Name: name.text, Pos: name.pos})
	} else if !p.is(")") {
		pattern = p.pattern()
	}
	p.noTuple()
	p.finish(")", opener)
	return pattern
}
