package syntax

import "github.com/jrlink/jrlink/internal/meta"

// operand = "-" operand | if | selection {selection}
func (p *parser) operand() Expr {
	switch at := p.here(); {
	case p.accept("-"):
		if p.token.kind == number {
			return p.number(at.Pos, "-")
		}
		p.enter()
		defer p.leave()
		return negate(at.Pos, p.operand())
	case p.is("if"):
		return p.conditional()
	}
	at := p.here()
	function := chain{last: p.selection()}
	for p.atAtom() {
		apply := &Apply{At: at, Function: function.take()}
		for len(apply.Arguments) < meta.MaxArity && p.atAtom() {
			apply.Arguments = append(apply.Arguments, p.selection())
		}
		function.last = apply
	}
	return function.finish()
}

// if = "if" expression "then" expression "else" expression
func (p *parser) conditional() Expr {
	e := &If{At: p.here()}
	p.enter()
	defer p.leave()
	for p.accept("if") {
		e.Conditions = append(e.Conditions, p.expression())
		p.expect("then")
		e.Thens = append(e.Thens, p.expression())
		p.expect("else")
	}
	e.Else = p.expression()
	return e
}

// PreludePrefix starts the Text of a Name that was written prelude.x. That is the prelude's x,
// unless the program has a variable called prelude: then it is a field, as any other selection is.
const PreludePrefix = "prelude."

// selection = (atom | "prelude" "." name) {"." name}
func (p *parser) selection() Expr {
	qualifies := p.is("prelude")
	record := chain{last: p.atom()}
	if qualifies && p.accept(".") {
		name := p.name("a field's name")
		record.last = &Name{At: At{name.pos}, Text: PreludePrefix + name.text}
	}
	for p.accept(".") {
		name := p.name("a field's name")
		record.last = &Select{At: At{name.pos}, Record: record.take(), Name: name.text}
	}
	return record.finish()
}

func (p *parser) atAtom() bool {
	switch p.token.kind {
	case identifier:
		_, infix := p.fixities[p.token.text]
		return !infix
	case reserved:
		switch p.token.text {
		case "(", "[", "{", "<<", "fn", "let", "case":
			return true
		}
	}
	return p.atLiteral()
}

// atom = identifier | literal | "(" [sequence | operator] ")" | list | record | quote | fn | let | case
func (p *parser) atom() Expr {
	at := p.here()
	switch {
	case !p.atAtom():
		p.expected("an expression")
	case p.token.kind == identifier:
		name := &Name{At: at, Text: p.token.text}
		p.next()
		return name
	case p.is("("):
		e := p.parenthesised()
		p.next()
		return e
	case p.is("["):
		list := &List{At: at}
		p.separated("]", func() { list.Items = append(list.Items, p.expression()) })
		return list
	case p.is("{"):
		return p.record()
	case p.is("<<"):
		return p.quote()
	case p.is("fn"):
		return p.fn()
	case p.is("let"):
		return p.let()
	case p.is("case"):
		return p.match()
	}
	return p.literal()
}

// parenthesised stops at the closing parenthesis, after which there may be Java.
func (p *parser) parenthesised() (e Expr) {
	opener := p.begin()
	switch {
	case p.is(")"):
		e = &List{At: At{opener.pos}}
	case p.atOperatorName():
		name := p.name("an operator")
		e = &Name{At: At{name.pos}, Text: name.text}
	default:
		e = p.sequence()
	}
	p.noTuple()
	p.stopAt(")", opener)
	return e
}

func (p *parser) noTuple() {
	if p.is(",") {
		p.failAt(p.token.pos, "expected ')', found ','; a tuple is written [a, b], and a call f a b")
	}
}

// sequence = expression {";" expression} [";"]
func (p *parser) sequence() Expr {
	steps := chain{last: p.expression()}
	for p.accept(";") && !p.is(")") && !p.is("end") && !p.atTopLevelItem() {
		steps.saved = append(steps.saved, Decl{Value: steps.last})
		steps.last = p.expression()
	}
	return steps.finish()
}

// record = "{" name ["=" expression] {"," name ["=" expression]} "}"
func (p *parser) record() Expr {
	record, seen := &Record{At: p.here()}, map[string]bool{}
	p.separated("}", func() {
		name := p.name("a field's name")
		p.distinct(seen, name, "field")
		var value Expr = &Name{At: At{name.pos}, Text: name.text}
		if p.accept("=") {
			value = p.expression()
		} else if p.is(":") {
			p.failAt(p.token.pos, "expected '=', found ':'; a record is written {a = 1, b = 2}")
		} else if p.is("with") {
			p.failAt(p.token.pos, "a record cannot be updated: write out its fields, as in {a = 1, b = %s.b}", name.text)
		}
		record.Names, record.Values = append(record.Names, name.text), append(record.Values, value)
	})
	return record
}

// fn = "fn" simplePattern {simplePattern} "=>" expression ["end"]
func (p *parser) fn() Expr {
	opener := p.token
	p.enter()
	p.next()
	f := newFunction(At{opener.pos}, []Arm{p.clause("=>")})
	p.leave()
	mayOmit := p.is(")") || p.is("]") || p.is("}") || p.is(",") || p.open == 0 && p.atTopLevelEnd()
	if !p.accept("end") && !mayOmit {
		p.failAt(p.token.pos, "expected 'end' to close the 'fn' at %d:%d, found %v", opener.pos.Line, opener.pos.Col, p.token)
	}
	return f
}

// let = "let" {declaration | ";"} "in" sequence "end"
func (p *parser) let() Expr {
	let, fixities := &Let{At: p.here()}, len(p.shadowed)
	opener := p.begin()
	for !p.accept("in") {
		if p.atDeclaration() {
			let.Decls = p.declaration(let.Decls)
		} else if !p.accept(";") {
			p.expected("'val', 'fun' or 'in'")
		}
	}
	let.Body = p.sequence()
	p.restoreFixities(fixities)
	p.finish("end", opener)
	return let
}

// case = "case" expression "of" ["|"] pattern "=>" expression {"|" pattern "=>" expression} "end"
func (p *parser) match() Expr {
	match := &Case{At: p.here()}
	opener := p.begin()
	match.Subjects = []Expr{p.expression()}
	p.expect("of")
	p.accept("|")
	for more := true; more; more = p.accept("|") {
		pattern := p.pattern()
		p.bindOnce(pattern)
		p.expect("=>")
		match.Arms = append(match.Arms, Arm{Patterns: []*Pattern{pattern}, Body: p.expression()})
	}
	p.finish("end", opener)
	return match
}

func (p *parser) quote() Expr {
	quote := &Quote{At: p.here()}
	var applied []token // the names in antiquotes that a parenthesis follows
	parsed, end, err := p.quotes.Parse(p.token.start, func(offset int) (end int, err error) {
		defer catch(&err)
		quote.Holes = append(quote.Holes, p.antiquote(offset))
		if p.token.kind == identifier && p.looksLikeTag() {
			applied = append(applied, p.token)
		}
		return p.token.end, nil
	})
	if err != nil {
		panic(failure{p.blameTag(err, applied)})
	}
	quote.Quote = parsed
	p.scan(end)
	return quote
}

// antiquote = identifier | "(" sequence ")"; its last token stays current.
func (p *parser) antiquote(offset int) Expr {
	if p.scan(offset); p.is("(") {
		return p.parenthesised()
	}
	if p.token.kind != identifier {
		p.expected("a name or '(' after the backquote")
	}
	return &Name{At: p.here(), Text: p.token.text}
}
