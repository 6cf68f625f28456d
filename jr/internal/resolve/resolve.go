// Package resolve binds the names in a JR tree, brings in the functions of the prelude that
// it uses, and decides where each variable lives and what each closure holds.
package resolve

import (
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/jr/internal/prelude"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// Program is a resolved file.
type Program struct {
	Main       *syntax.Function // the top level
	Globals    int
	Primitives map[string]*prelude.Primitive
}

// resolver is the state that a file shares with the prelude.
type resolver struct {
	Program
	file      *source.File
	errors    diag.List
	library   map[string]*syntax.Function // the prelude's, and the wrappers of primitives
	functions []*syntax.Function
	captures  map[capture]bool
	stamps    map[*java.Quote]*syntax.Var
	guards    map[*syntax.Var]bool // the funs with sigs whose groups are complete
}

// scope is the names that are visible at a point of the file, or of one prelude function.
type scope struct {
	*resolver
	inPrelude bool
	visible   map[string]*syntax.Var
	earlier   map[string]*live.Binding
	hidden    []hidden
	functions []*syntax.Function // those that enclose the point, outermost first

	// For advice, outermost first:
	quotes []*syntax.Quote // those that enclose the point
	ahead  [][]syntax.Decl // of the file and each enclosing let, the declaration at the point and those after it
}

// hidden is what a name meant before a declaration.
type hidden struct {
	name string
	was  *syntax.Var
}

// Resolve resolves a parsed file.
func Resolve(file *source.File, f *syntax.File) (*Program, error) {
	library, err := parsePrelude()
	if err != nil {
		return nil, err
	}
	r := &resolver{file: file, library: library, captures: map[capture]bool{}, stamps: map[*java.Quote]*syntax.Var{}}
	r.Primitives, r.guards = prelude.Primitives(), map[*syntax.Var]bool{}
	r.attachSigs(f)
	top := &syntax.Let{Decls: f.Decls}
	r.Main = &syntax.Function{Params: []*syntax.Var{{}}, Body: top}
	s := &scope{resolver: r, visible: map[string]*syntax.Var{}, earlier: f.Earlier, functions: []*syntax.Function{r.Main}}
	for _, v := range f.ImportVars {
		s.declare(v, true)
	}
	s.decls(top.Decls, true)
	top.Body = s.expr(f.Value)
	r.trimCaptures()
	return &r.Program, r.errors.Err()
}

func (r *resolver) errorf(pos source.Pos, format string, args ...any) {
	if !r.errors.Full() {
		r.errors = append(r.errors, diag.Errorf(source.Position{File: r.file, Pos: pos}, format, args...))
	}
}

func (s *scope) current() *syntax.Function { return s.functions[len(s.functions)-1] }

func (s *scope) declare(v *syntax.Var, global bool) {
	if global {
		v.Global = s.Globals
		s.Globals++
	} else {
		v.Owner = s.current()
	}
	if v.Name != "" {
		s.hidden = append(s.hidden, hidden{v.Name, s.visible[v.Name]})
		s.visible[v.Name] = v
	}
}

func (s *scope) declarePattern(p *syntax.Pattern, global bool) {
	p.Vars(func(v *syntax.Var) { s.declare(v, global) })
}

// forget ends the scope of all but the first n declarations.
func (s *scope) forget(n int) {
	for ; len(s.hidden) > n; s.hidden = s.hidden[:len(s.hidden)-1] {
		if last := s.hidden[len(s.hidden)-1]; last.was == nil {
			delete(s.visible, last.name)
		} else {
			s.visible[last.name] = last.was
		}
	}
}

func (s *scope) decls(list []syntax.Decl, global bool) {
	outer := len(s.ahead)
	for i := range list {
		s.ahead = append(s.ahead[:outer], list[i:])
		s.decl(&list[i], global)
	}
	s.ahead = s.ahead[:outer]
}

func (s *scope) decl(d *syntax.Decl, global bool) {
	for _, f := range d.Functions {
		f.Self.Function = f
		s.declare(f.Self, global)
	}
	for _, f := range d.Functions {
		s.function(f)
	}
	for _, f := range d.Functions {
		if f.Self.Contract != nil {
			s.guards[f.Self] = true
		}
	}
	if d.Value == nil {
		return
	}
	if f, ok := d.Value.(*syntax.Function); ok && d.Pattern != nil && d.Pattern.Var != nil {
		f.Self, d.Pattern.Var.Function = d.Pattern.Var, f
	}
	d.Value = s.expr(d.Value)
	s.declarePattern(d.Pattern, global)
}

func (s *scope) function(f *syntax.Function) {
	if f.Prelude = s.inPrelude; f.Self != nil && (!s.inPrelude || len(s.functions) == 0) {
		f.Name = f.Self.Name
	} else if len(s.functions) > 0 {
		f.Name = s.current().Name
	}
	s.resolver.functions = append(s.resolver.functions, f)
	s.functions = append(s.functions, f)
	defer s.forget(len(s.hidden))
	for _, v := range f.Params {
		s.declare(v, false)
	}
	f.Body = s.expr(f.Body)
	s.functions = s.functions[:len(s.functions)-1]
}

func (s *scope) exprs(list []syntax.Expr) {
	for i, e := range list {
		list[i] = s.expr(e)
	}
}

// expr resolves e, and returns it or the constant that it names.
func (s *scope) expr(e syntax.Expr) syntax.Expr {
	defer s.forget(len(s.hidden))
	switch e := e.(type) {
	case *syntax.Name:
		resolved := s.name(e, 0)
		if contract := s.guarded(resolved); contract != nil {
			return contract.Check(e.At, e)
		}
		return resolved
	case *syntax.Apply:
		if name, ok := e.Function.(*syntax.Name); ok {
			e.Function = s.name(name, len(e.Arguments))
		} else {
			e.Function = s.expr(e.Function)
		}
		s.exprs(e.Arguments)
		if contract := s.guarded(e.Function); contract != nil {
			return checkCall(e, contract)
		}
	case *syntax.Checked:
		e.Value = s.expr(e.Value)
	case *syntax.Logical:
		e.Left, e.Right = s.expr(e.Left), s.expr(e.Right)
	case *syntax.Assign:
		s.assign(e)
	case *syntax.If:
		s.exprs(e.Conditions)
		s.exprs(e.Thens)
		e.Else = s.expr(e.Else)
	case *syntax.Let:
		s.decls(e.Decls, false)
		e.Body = s.expr(e.Body)
	case *syntax.Case:
		s.exprs(e.Subjects)
		for i := range e.Arms {
			outside := len(s.hidden)
			for _, p := range e.Arms[i].Patterns {
				s.declarePattern(p, false)
			}
			e.Arms[i].Body = s.expr(e.Arms[i].Body)
			s.forget(outside)
		}
	case *syntax.List:
		s.exprs(e.Items)
	case *syntax.Record:
		s.exprs(e.Values)
	case *syntax.Select:
		e.Record = s.expr(e.Record)
	case *syntax.Quote:
		s.quote(e)
	case *syntax.Function:
		s.function(e)
	}
	return e
}

func (s *scope) assign(e *syntax.Assign) {
	before := len(s.errors)
	s.name(e.Target, 0)
	if v := e.Target.Var; v != nil && v.Mutable {
		v.Assigned = true
	} else if len(s.errors) == before {
		s.errorf(e.Target.Pos, "cannot assign to %s: only a variable bound by val can be assigned", e.Target.Text)
	}
	if e.Value = s.expr(e.Value); e.Target.Var != nil && e.Target.Var.Contract != nil {
		e.Value = e.Target.Var.Contract.Check(e.At, e.Value)
	}
}

// quote treats a stamp as a variable that the quote binds around its antiquotes.
func (s *scope) quote(e *syntax.Quote) {
	for _, outer := range e.Captures {
		stamp := syntax.Use(s.stamps[outer])
		s.use(stamp.Var)
		e.Stamps = append(e.Stamps, stamp)
	}
	if e.Stamped {
		e.Stamp = &syntax.Var{Pos: e.Pos}
		s.declare(e.Stamp, false)
		s.stamps[e.Quote] = e.Stamp
	}
	s.quotes = append(s.quotes, e)
	s.exprs(e.Holes)
	s.quotes = s.quotes[:len(s.quotes)-1]
}
