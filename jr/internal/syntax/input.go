package syntax

import (
	"maps"
	"slices"

	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
)

// Input is one input of the repl. Its Value is [], as what it computes is left in its variables.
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
	in = p.input()
	in.Earlier = scope.Bindings
	return in, nil
}

// input = component
func (p *parser) input() *Input {
	in := &Input{File: File{Fixities: p.fixities}, Types: p.abbreviations}
	f := &in.File
	if p.is("component") {
		p.header(f)
	}
	exports, exported, declared := &Record{At: p.here()}, map[string]bool{}, map[string]bool{}
	endsInExpression := false
	for p.token.kind != endOfFile {
		if p.accept(";") {
			continue
		}
		endsInExpression = !p.atTopLevelItem()
		switch {
		case p.is("import"):
			p.importDecl(f)
		case p.is("export"):
			p.export(f, exports, exported)
		case p.is("sig"):
			p.sig(f, declared)
		case p.atDeclaration():
			f.Decls = p.declaration(f.Decls)
		default:
			if f.Decls = append(f.Decls, Decl{Value: p.expression()}); !p.atTopLevelEnd() {
				p.expected("';'")
			}
		}
	}
	if f.Value, in.Documents = (&List{}), p.token.doc != ""; len(exports.Names) > 0 {
		f.Value = exports
	}
	if endsInExpression {
		last := &f.Decls[len(f.Decls)-1]
		last.Pattern = bind(&Var{Name: live.It, Pos: last.Value.Position(), Mutable: true})
		in.Last = new(*last)
	}
	return in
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
