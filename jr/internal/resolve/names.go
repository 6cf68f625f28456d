package resolve

import (
	"iter"
	"maps"

	"github.com/jrlink/jrlink/internal/source"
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
	if e.Var == nil {
		e.Var = s.visible[e.Text]
	}
	if e.Var != nil {
		s.use(e.Var)
		return e
	}
	if s.inPrelude || !prelude.Private(e.Text) {
		if constant := prelude.Constant(e.Text); constant != nil {
			constant.At = e.At
			return constant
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
	}
	if !s.errors.Full() {
		s.errorf(e.Pos, "unknown name %s%s", e.Text, s.suggestion(e.Text))
	}
	return e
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

// suggestion offers a visible name that is one slip of the hand away from an unknown one.
func (s *scope) suggestion(unknown string) string {
	best := ""
	for _, names := range []iter.Seq[string]{maps.Keys(s.visible), maps.Keys(s.library), maps.Keys(s.Primitives)} {
		for name := range names {
			if len(name) > 2 && !prelude.Private(name) && oneSlipApart(name, unknown) && (best == "" || name < best) {
				best = name
			}
		}
		if best != "" {
			return "; did you mean " + best + "?"
		}
	}
	return ""
}

// oneSlipApart reports whether adding, dropping, changing or swapping a byte makes a into b.
func oneSlipApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}
