package jr

import (
	"cmp"
	"slices"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/jr/internal/emit"
	"github.com/jrlink/jrlink/jr/internal/prelude"
	"github.com/jrlink/jrlink/jr/internal/resolve"
	"github.com/jrlink/jrlink/jr/internal/syntax"
	"github.com/jrlink/jrlink/jr/internal/typing"
)

func init() { live.JR = inputCompiler{} }

// inputCompiler compiles the inputs of the repl.
type inputCompiler struct{}

func parseInput(text live.Text, scope *live.Scope, importer live.Importer) (*syntax.Input, error) {
	return syntax.ParseInput(text, scope, Importer(func(name string) (*codevalue.Component, error) {
		unit, err := importer(name)
		return (*codevalue.Component)(jrb.Wrap(unit)), err
	}).find)
}

// Judge tells an error that more text could mend by whether more text changes it. The text
// that it tries is a token, and closes a comment and a text block.
func (inputCompiler) Judge(text live.Text, scope *live.Scope, importer live.Importer) live.Form {
	in, err := parseInput(text, scope, importer)
	switch {
	case err == nil && (in.Documents || in.Last == nil && len(undeclared(in)) > 0):
		return live.Incomplete
	case err == nil:
		return live.Complete
	}
	_, later := parseInput(live.Text{File: text.File.Extended("\n; */ \"\"\""), Start: text.Start}, scope, importer)
	before, after := diag.Errors(err), diag.Errors(later)
	if before != nil && (after == nil || before[0].At.Pos != after[0].At.Pos || before[0].Message != after[0].Message) {
		return live.Incomplete
	}
	return live.Malformed
}

// undeclared returns the sigs that have no declaration.
func undeclared(in *syntax.Input) []jrb.Declaration {
	declared := map[string]bool{}
	for _, v := range in.Vars() {
		declared[v.Name] = true
	}
	return slices.DeleteFunc(slices.Clone(in.Sigs), func(sig jrb.Declaration) bool { return declared[sig.Name] })
}

func (inputCompiler) Compile(text live.Text, scope *live.Scope, importer live.Importer) (*live.Input, error) {
	in, err := parseInput(text, scope, importer)
	if err != nil {
		return nil, err
	}
	for _, sig := range undeclared(in) {
		if scope.Bindings[sig.Name] != nil {
			return nil, diag.Errorf(source.Position{File: text.File, Pos: sig.Pos},
				"%s was declared by an earlier input: give its sig, and then its declaration again", sig.Name)
		}
	}
	vars := in.Vars()
	program, err := resolve.Resolve(text.File, &in.File)
	if err != nil {
		return nil, err
	}
	if err := typing.Check(program.Main); err != nil {
		return nil, err
	}
	out := &live.Input{
		Component: &jrb.Component{Name: scope.Origin.Name, Source: text.File, Imports: in.Imports},
		Fixities:  in.Fixities, Types: in.Types,
	}
	for _, v := range vars {
		out.Bindings = append(out.Bindings, keep(program, v))
	}
	for _, sig := range in.Sigs {
		b := out.Bindings[slices.IndexFunc(vars, func(v *syntax.Var) bool { return v.Name == sig.Name })]
		b.Doc = cmp.Or(sig.Doc, b.Doc)
	}
	if last := len(vars) - 1; in.Last != nil {
		out.Bindings, out.Value, out.Effect = out.Bindings[:last], out.Bindings[last], isEffect(in.Last.Value)
	}
	if err := emit.Emit(program, out.Component); err != nil {
		return nil, err
	}
	return out, out.Component.Complete()
}

// keep makes a program leave a top-level variable in a cell, where later inputs can use it.
func keep(program *resolve.Program, v *syntax.Var) *live.Binding {
	store := func(value syntax.Expr) uint32 {
		top, cell := program.Main.Body.(*syntax.Let), &syntax.Var{Global: program.Globals, Assigned: true}
		top.Decls = append(top.Decls, syntax.Decl{Pattern: &syntax.Pattern{Var: cell}, Value: value})
		program.Globals++
		return uint32(cell.Global * meta.CellSize)
	}
	b := &live.Binding{Name: v.Name, Doc: v.Doc, Mutable: v.Mutable, Import: v.Import, ImportsField: v.ImportsField}
	if v.Sig != nil && v.Sig.Type != nil {
		b.Sig, b.SigAt = v.Sig.Type, v.Sig.At
	}
	switch {
	case v.Mutable:
		if v.Assigned, b.Cell = true, uint32(v.Global*meta.CellSize); v.Contract != nil {
			b.Contract = store(v.Contract.Constant)
		}
	case v.Function == nil:
		b.Cell = store(syntax.Use(v))
	case v.Contract == nil:
		b.Cell, b.Params = store(syntax.Use(v)), params(v.Function)
	default:
		b.Cell, b.Params = store(v.Contract.Check(syntax.At{Pos: v.Pos}, syntax.Use(v))), params(v.Function)
	}
	return b
}

func params(f *syntax.Function) (names []string) {
	for _, v := range f.Params {
		names = append(names, cmp.Or(v.Name, "_"))
	}
	return names
}

// isEffect reports whether the value of a resolved expression can only be a [] that says nothing.
func isEffect(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Assign:
		return true
	case *syntax.Let:
		return isEffect(e.Body)
	case *syntax.Apply:
		name, ok := e.Function.(*syntax.Name)
		return ok && (name.Var == nil || name.Var.Function != nil && name.Var.Function.Prelude) &&
			map[string]int{"print": 1, "make_dll": 1, "app": 2, "put": 3}[name.Text] == len(e.Arguments)
	}
	return false
}

func (inputCompiler) Prelude() []*live.Binding {
	var all []*live.Binding
	for name := range prelude.Constants {
		all = append(all, &live.Binding{Name: name})
	}
	for name, p := range prelude.Primitives() {
		all = append(all, &live.Binding{Name: name, Params: p.Params()})
	}
	if f, err := syntax.Parse(source.New("prelude.jr", prelude.Source), nil, nil); err == nil {
		for _, d := range f.Decls {
			for _, function := range d.Functions {
				all = append(all, &live.Binding{Name: function.Self.Name, Doc: function.Self.Doc, Params: params(function)})
			}
		}
	}
	return slices.DeleteFunc(all, func(b *live.Binding) bool { return prelude.Private(b.Name) || b.Name == syntax.NegateName })
}
