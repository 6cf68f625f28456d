package syntax

import (
	"maps"
	"slices"

	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
)

// Input is one input of the repl. Its Value does not matter: what it computes is left in its variables.
type Input struct {
	File
	Last  *Decl // if it ends in an expression, the declaration of live.It that this has become
	Types map[string]*jrb.Type
	// Documents says that it ends in a doc comment.
	Documents bool
}

// ParseInput parses an input, which may also be a whole file.
func ParseInput(text live.Text, scope *live.Scope, importer Importer) (in *Input, err error) {
	p := &parser{
		file: text.File, cursor: text.File.Cursor(), importer: importer,
		fixities: maps.Clone(scope.Fixities), abbreviations: maps.Clone(scope.Types), inherited: scope.Types,
	}
	p.quotes = java.NewQuotes(text.File, scope.Origin, &p.nesting)
	defer catch(&err)
	p.scan(text.Start)
	in = &Input{File: *p.component(), Types: p.abbreviations, Documents: p.token.doc != ""}
	if in.Earlier = scope.Bindings; in.Exports != nil {
		return in, nil
	}
	if in.Value = (&List{}); in.endsInExpression() {
		in.Last = &in.Decls[len(in.Decls)-1]
		in.Last.Pattern = bind(&Var{Name: live.It, Pos: in.Last.Value.Position(), Mutable: true})
	}
	return in, nil
}

// endsInExpression reports whether the last of the Decls is an expression, with no sig after it.
func (f *File) endsInExpression() bool {
	if len(f.Decls) == 0 {
		return false
	}
	last := f.Decls[len(f.Decls)-1]
	if last.Value == nil || last.Pattern != nil && (last.Pattern.Var == nil || last.Pattern.Var.Name != "") {
		return false
	}
	at := last.Value.Position()
	return !slices.ContainsFunc(f.Sigs, func(sig jrb.Declaration) bool {
		return sig.Pos.Line > at.Line || sig.Pos.Line == at.Line && sig.Pos.Col > at.Col
	})
}

// Vars returns the named variables that the top level declares, in order, without those that it shadows.
func (f *File) Vars() []*Var {
	var vars []*Var
	last := map[string]*Var{}
	add := func(v *Var) { vars, last[v.Name] = append(vars, v), v }
	for _, d := range f.Decls {
		d.Pattern.Vars(add)
		for _, function := range d.Functions {
			add(function.Self)
		}
	}
	return slices.DeleteFunc(vars, func(v *Var) bool { return v.Name == "" || last[v.Name] != v })
}
