package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/suggest"
)

// component = ["component" (identifier | string) [string]] {import | export | sig | declaration | expression | ";"}
func (p *parser) component() *File {
	f := &File{Value: &List{}, Fixities: p.fixities}
	if p.is("component") {
		p.header(f)
	}
	var exports *Record
	exported, declared := map[string]bool{}, map[string]bool{}
	for p.token.kind != endOfFile {
		before := len(f.Decls)
		switch {
		case p.accept(";"):
		case p.is("import"):
			p.importDecl(f)
		case p.is("export"):
			if exports == nil {
				exports = &Record{At: p.here()}
			}
			p.export(f, exports, exported)
		case p.is("sig"):
			p.sig(f, declared)
		case p.atDeclaration():
			if f.Decls = p.declaration(f.Decls); len(f.Decls) > before {
				f.Value = valueOf(f)
			}
		default:
			f.Decls = append(f.Decls, Decl{Value: p.expression()})
			if f.Value = valueOf(f); !p.atTopLevelEnd() {
				p.expected("';'")
			}
		}
	}
	if exports != nil {
		f.Value = exports
	}
	return f
}

// valueOf returns a name for the value of the last declaration, making one up if need be.
func valueOf(f *File) Expr {
	last := &f.Decls[len(f.Decls)-1]
	if n := len(last.Functions); n > 0 {
		return Use(last.Functions[n-1].Self)
	}
	if last.Pattern != nil && last.Pattern.Var != nil {
		return Use(last.Pattern.Var)
	}
	if name, ok := last.Value.(*Name); ok && last.Pattern == nil && !strings.HasPrefix(name.Text, PreludePrefix) {
		return &Name{At: name.At, Text: name.Text}
	}
	whole, pattern := &Var{Pos: last.Value.Position()}, last.Pattern
	if last.Pattern = bind(whole); pattern != nil {
		f.Decls = append(f.Decls, Decl{Pattern: pattern, Value: Use(whole)})
	}
	return Use(whole)
}

func (p *parser) atTopLevelEnd() bool { return p.atTopLevelItem() || p.is(";") || p.is("and") }

// atTopLevelItem reports whether the file ends here, or goes on with what cannot be an expression.
func (p *parser) atTopLevelItem() bool {
	return p.token.kind == endOfFile || p.atDeclaration() || p.is("import") || p.is("export") || p.is("sig")
}

func (p *parser) header(f *File) {
	f.Doc = p.token.doc
	if p.next(); p.token.kind != identifier && (p.token.kind != text || p.token.text == "") {
		p.expected("the component's name")
	}
	f.Name = p.token.text
	p.next()
	f.Version = p.version()
}

func (p *parser) version() string {
	if p.token.kind != text {
		return ""
	}
	version := p.token.text
	if !jrb.ValidVersion(version) {
		p.failAt(p.token.pos, `%q is not a version such as "1.2.0"`, version)
	}
	p.next()
	return version
}

// import = "import" identifier [string] ["(" name {"," name} ")"]
func (p *parser) importDecl(f *File) {
	if p.next(); p.token.kind != identifier {
		p.expected("a component's name")
	}
	wanted := jrb.Import{Name: p.token.text, Pos: p.token.pos}
	p.next()
	wanted.Version = p.version()
	whole := &Var{Pos: wanted.Pos}
	f.Imports, f.ImportVars, f.Value = append(f.Imports, wanted), append(f.ImportVars, whole), Use(whole)
	if !p.is("(") {
		f.Decls = append(f.Decls, Decl{Pattern: bind(&Var{Name: wanted.Name, Pos: wanted.Pos, Import: len(f.Imports)}), Value: Use(whole)})
		return
	}
	found, err := p.importer(wanted)
	if err != nil {
		panic(failure{wanted.Blame(p.file, err)})
	}
	offered, fixities := map[string]*Sig{}, map[string]jrb.Fixity{}
	for _, d := range found.Interface {
		if found.Record {
			offered[d.Name] = &Sig{d.Name, source.Position{File: found.Source, Pos: d.Pos}, d.Sig}
		}
	}
	for _, fixity := range found.Fixities {
		fixities[fixity.Name] = fixity
	}
	p.separated(")", func() {
		name := p.name("a name to import")
		if found.Record && offered[name.text] == nil {
			p.failAt(name.pos, "%s does not export %s%s", wanted.Name, name.text, exportHint(found, name.text))
		}
		if fixity, ok := fixities[name.text]; ok {
			p.fixities[name.text] = fixity
		}
		value := &Select{At: At{name.pos}, Record: Use(whole), Name: name.text}
		field := &Var{Name: name.text, Pos: name.pos, Import: len(f.Imports), ImportsField: true, Sig: offered[name.text]}
		f.Decls = append(f.Decls, Decl{Pattern: bind(field), Value: value})
	})
}

// exportHint offers the export that a name is a slip for, or else all of them.
func exportHint(unit *jrb.Unit, name string) string {
	var names []string
	for _, d := range unit.Interface {
		names = append(names, d.Name)
	}
	return cmp.Or(suggest.Hint(name, slices.Values(names)), "; it exports "+strings.Join(names, ", "))
}

// export = "export" name {"," name}
func (p *parser) export(f *File, exports *Record, seen map[string]bool) {
	for more := true; more; more = p.is(",") {
		p.next()
		name := p.name("a name to export")
		p.distinct(seen, name, "export")
		use := &Name{At: At{name.pos}, Text: name.text}
		f.Exports = append(f.Exports, use)
		exports.Names, exports.Values = append(exports.Names, name.text), append(exports.Values, use)
	}
}
