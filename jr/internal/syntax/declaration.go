package syntax

import "github.com/jrlink/jrlink/internal/meta"

func (p *parser) atDeclaration() bool {
	return p.is("val") || p.is("fun") || p.is("infixl") || p.is("infixr")
}

// declaration = "val" pattern "=" expression | "fun" function {"and" function} | fixity
func (p *parser) declaration(decls []Decl) []Decl {
	doc := p.token.doc
	switch {
	case p.accept("val"):
		pattern := p.pattern()
		p.bindOnce(pattern)
		pattern.Vars(func(v *Var) { v.Mutable, v.Doc = true, doc })
		if pattern.Var != nil && p.token.kind == identifier {
			p.failAt(p.token.pos, "expected '=', found %v; a function is declared with fun", p.token)
		}
		p.expect("=")
		return append(decls, Decl{Pattern: pattern, Value: p.expression()})
	case p.is("fun"):
		var group Decl
		seen := map[string]bool{}
		for more := true; more; more = p.is("and") {
			group.Functions = append(group.Functions, p.function(seen))
		}
		return append(decls, group)
	}
	p.fixityDecl()
	return decls
}

// function = clause {"|" clause}
// clause = name simplePattern {simplePattern} "=" expression
func (p *parser) function(seen map[string]bool) *Function {
	doc := p.token.doc
	p.next()
	name := p.name("a function's name")
	p.distinct(seen, name, "function")
	clauses := []Arm{p.clause("=")}
	for p.accept("|") {
		again := p.name("the function's name")
		clause := p.clause("=")
		if again.text != name.text || len(clause.Patterns) != len(clauses[0].Patterns) {
			p.failAt(again.pos, "each clause of %s must have that name and the same number of parameters", name.text)
		}
		clauses = append(clauses, clause)
	}
	f := newFunction(At{name.pos}, clauses)
	f.Self = &Var{Name: name.text, Pos: name.pos, Doc: doc}
	return f
}

func (p *parser) clause(separator string) Arm {
	var arm Arm
	for more := true; more; more = !p.accept(separator) {
		if len(arm.Patterns) > 0 && !p.atSimplePattern() {
			p.expected("a parameter or '" + separator + "'")
		}
		if len(arm.Patterns)%meta.MaxArity == meta.MaxArity-1 {
			p.enter() // newFunction nests a function for each MaxArity parameters
			defer p.leave()
		}
		arm.Patterns = append(arm.Patterns, p.simplePattern())
	}
	p.bindOnce(arm.Patterns...)
	arm.Body = p.expression()
	return arm
}

// newFunction returns a function whose parameters are plain variables.
func newFunction(at At, clauses []Arm) *Function {
	var params []*Var
	body := clauses[0].Body
	if len(clauses) > 1 {
		match := &Case{At: at, Arms: clauses}
		for _, pattern := range clauses[0].Patterns {
			param := &Var{Pos: pattern.Pos}
			params, match.Subjects = append(params, param), append(match.Subjects, Use(param))
		}
		body = match
	} else {
		var matches []Decl
		for _, pattern := range clauses[0].Patterns {
			param := pattern.Var
			if param == nil {
				param = &Var{Pos: pattern.Pos}
				matches = append(matches, Decl{Pattern: pattern, Value: Use(param)})
			}
			params = append(params, param)
		}
		if matches != nil {
			body = &Let{At: at, Decls: matches, Body: body}
		}
	}
	for len(params) > meta.MaxArity {
		outer := (len(params) - 1) / meta.MaxArity * meta.MaxArity
		body, params = &Function{At: at, Params: params[outer:], Body: body}, params[:outer]
	}
	return &Function{At: at, Params: params, Body: body}
}
