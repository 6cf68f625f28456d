package resolve

import (
	"strings"

	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/suggest"
	"github.com/jrlink/jrlink/jr/internal/prelude"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

func parsePrelude() (map[string]*syntax.Function, error) {
	f, err := syntax.Parse(source.New("prelude.jr", prelude.Source), nil, nil)
	if err != nil {
		return nil, err
	}
	library := map[string]*syntax.Function{}
	for _, decl := range f.Decls {
		for _, function := range decl.Functions {
			library[function.Self.Name] = function
		}
	}
	return library, nil
}

// name resolves a name that is applied to some number of arguments.
func (s *scope) name(e *syntax.Name, arguments int) syntax.Expr {
	if field, ok := strings.CutPrefix(e.Text, syntax.PreludePrefix); ok {
		return s.qualified(e, field, arguments)
	}
	if e.Var == nil {
		e.Var = s.lookUp(e.Text)
	}
	if e.Var != nil {
		s.use(e.Var)
		return e
	}
	if resolved := s.fromPrelude(e, arguments); resolved != nil {
		return resolved
	}
	if !s.errors.Full() {
		s.errorf(e.Pos, "unknown name %s%s", e.Text, s.advice(e))
	}
	return e
}

// qualified resolves prelude.field.
func (s *scope) qualified(e *syntax.Name, field string, arguments int) syntax.Expr {
	if v := s.lookUp(strings.TrimSuffix(syntax.PreludePrefix, ".")); v != nil {
		return &syntax.Select{At: e.At, Record: s.expr(&syntax.Name{At: e.At, Text: v.Name}), Name: field}
	}
	if resolved := s.fromPrelude(&syntax.Name{At: e.At, Text: field}, arguments); resolved != nil {
		return resolved
	}
	if !s.errors.Full() {
		s.errorf(e.Pos, "the prelude has no %s%s", field, suggest.Hint(field, s.preludeNames))
	}
	return e
}

// fromPrelude resolves a name of the prelude, or returns nil.
func (s *scope) fromPrelude(e *syntax.Name, arguments int) syntax.Expr {
	if !s.inPrelude && prelude.Private(e.Text) {
		return nil
	}
	if constant, ok := prelude.Constants[e.Text]; ok {
		constant.At = e.At
		return &constant
	}
	primitive := s.Primitives[e.Text]
	if primitive != nil && primitive.Arity == arguments {
		return e
	}
	if primitive != nil && s.library[e.Text] == nil {
		s.library[e.Text] = wrapper(primitive)
	}
	if f := s.library[e.Text]; f != nil {
		e.Var = s.include(f)
		return e
	}
	return nil
}

// wrapper returns the function that stands for a primitive as a value.
func wrapper(p *prelude.Primitive) *syntax.Function {
	call := &syntax.Apply{Function: &syntax.Name{Text: p.Name}}
	f := &syntax.Function{Self: &syntax.Var{Name: p.Name}, Body: call}
	for range p.Arity {
		param := &syntax.Var{}
		f.Params, call.Arguments = append(f.Params, param), append(call.Arguments, syntax.Use(param))
	}
	return f
}

// include resolves a function of the prelude, the first time that it is named.
func (r *resolver) include(f *syntax.Function) *syntax.Var {
	if f.Self.Function == nil {
		f.Self.Function = f
		(&scope{resolver: r, inPrelude: true, visible: map[string]*syntax.Var{}}).function(f)
	}
	return f.Self
}
