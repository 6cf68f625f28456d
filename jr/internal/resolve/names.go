package resolve

import (
	"cmp"
	"iter"
	"maps"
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
		e.Var = s.visible[e.Text]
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
	if v := s.visible[strings.TrimSuffix(syntax.PreludePrefix, ".")]; v != nil {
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

// foreignNames ends the message on a name that Standard ML or Java has.
var foreignNames = map[string]string{
	"andalso": "; write &&", "orelse": "; write ||", "div": "; write /", "mod": "; write %", "nil": "; write []",
	"List": unqualified, "String": unqualified, "Int": unqualified, "Real": unqualified, "Math": unqualified,
	"ref": "; a variable bound by val can be assigned with :=", "raise": "; error fails the link",
	"explode": "; chars gives a string's codes", "implode": "; join joins strings",
	"return": "; Java belongs in a quote, << … >>", "System": "; Java belongs in a quote, << … >>",
	"prelude": "; it only qualifies a name, as in prelude.map",
}

const unqualified = "; the prelude's functions need no qualifier, and Java belongs in a quote"

// advice returns the end of the message on an unknown name. The program's own names are the likelier.
func (s *scope) advice(e *syntax.Name) string {
	own := suggest.Hint(e.Text, maps.Keys(s.visible))
	if s.standsAsTag(e) {
		return cmp.Or(own, syntax.TagHint(e.Text), suggest.Hint(e.Text, s.preludeNames))
	}
	return cmp.Or(own, foreignNames[e.Text], suggest.Hint(e.Text, s.preludeNames))
}

// standsAsTag reports whether a name is written between a backquote and a parenthesis.
func (r *resolver) standsAsTag(e *syntax.Name) bool {
	line, _ := r.file.Line(e.Pos.Line)
	column := uint32(1)
	for offset := range line {
		if column++; column == e.Pos.Col {
			return strings.HasPrefix(line[offset:], "`"+e.Text+"(")
		}
	}
	return false
}

// preludeNames yields the prelude's public functions.
func (r *resolver) preludeNames(yield func(string) bool) {
	for _, names := range []iter.Seq[string]{maps.Keys(r.library), maps.Keys(r.Primitives)} {
		for name := range names {
			if !prelude.Private(name) && name != syntax.NegateName && !yield(name) {
				return
			}
		}
	}
}
