package main

import (
	"errors"
	"fmt"
	"go/format"
	"go/types"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/tools/go/packages"
)

const heading = "The Go API that every later release keeps. `make api-record` writes this file, and `make api` checks it.\n"

// A description holds what the public packages export, and the module's other types that this mentions.
type description struct {
	module string
	files  map[string]*file // by the package's path
}

type file struct {
	name         string
	imports      map[string]bool
	declarations map[string]string // by name
}

// describe returns the module's API as an archive of Go files whose functions do nothing.
func describe() ([]byte, error) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes | packages.NeedModule}, "./...")
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		return nil, errors.New("the module does not compile")
	}
	d := description{loaded[0].Module.Path, map[string]*file{}}
	for _, p := range loaded {
		if p.Name == "main" || slices.Contains(strings.Split(p.PkgPath, "/"), "internal") {
			continue
		}
		for _, name := range p.Types.Scope().Names() {
			if object := p.Types.Scope().Lookup(name); object.Exported() {
				d.declare(object)
			}
		}
	}
	archive := &txtar.Archive{Comment: []byte(heading)}
	for _, packagePath := range slices.Sorted(maps.Keys(d.files)) {
		text, err := d.files[packagePath].source()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", packagePath, err)
		}
		name := path.Join(".", strings.TrimPrefix(packagePath, d.module), "api.go")
		archive.Files = append(archive.Files, txtar.File{Name: name, Data: text})
	}
	return txtar.Format(archive), nil
}

func (f *file) source() ([]byte, error) {
	lines := []string{"package " + f.name}
	for _, name := range slices.Sorted(maps.Keys(f.imports)) {
		lines = append(lines, fmt.Sprintf("import %q", name))
	}
	for _, name := range slices.Sorted(maps.Keys(f.declarations)) {
		lines = append(lines, "", f.declarations[name])
	}
	return format.Source([]byte(strings.Join(lines, "\n")))
}

func (d *description) declare(object types.Object) {
	home, name := object.Pkg(), object.Name()
	if home == nil || !strings.HasPrefix(home.Path()+"/", d.module+"/") {
		return
	}
	f := d.files[home.Path()]
	if f == nil {
		f = &file{home.Name(), map[string]bool{}, map[string]string{}}
		d.files[home.Path()] = f
	}
	if _, begun := f.declarations[name]; begun {
		return
	}
	f.declarations[name] = ""
	spell := func(t types.Type) string {
		d.declareParts(t)
		return types.TypeString(t, func(p *types.Package) string {
			if p.Path() == home.Path() {
				return ""
			}
			f.imports[p.Path()] = true
			return p.Name()
		})
	}
	f.declarations[name] = declaration(object, spell)
}

// declaration returns an object's source. Spell returns a type's, and sees to what that needs.
func declaration(object types.Object, spell func(types.Type) string) string {
	switch object := object.(type) {
	case *types.Const:
		return constant(object, spell)
	case *types.Func:
		receiver := ""
		if r := object.Signature().Recv(); r != nil {
			receiver = "(" + spell(r.Type()) + ") "
		}
		return "func " + receiver + object.Name() + strings.TrimPrefix(spell(object.Type()), "func") + " { panic(0) }"
	case *types.Var:
		return "var " + object.Name() + " " + spell(object.Type())
	}
	if alias, ok := object.Type().(*types.Alias); ok {
		return "type " + spell(alias) + " = " + spell(alias.Rhs())
	}
	named := object.Type().(*types.Named)
	var methods []string
	for method := range named.Methods() {
		if method.Exported() {
			methods = append(methods, "\n"+declaration(method, spell))
		}
	}
	slices.Sort(methods)
	return "type " + spell(named) + " " + underlying(named, spell) + strings.Join(methods, "")
}

func constant(c *types.Const, spell func(types.Type) string) string {
	t, value := spell(c.Type()), c.Val().ExactString()
	if basic := c.Type().Underlying().(*types.Basic); basic.Info()&types.IsFloat != 0 {
		value = "1.0 * " + value // which may be a fraction
	} else if basic.Kind() == types.UntypedRune {
		value = `'\x00' + ` + value
	}
	if strings.HasPrefix(t, "untyped ") {
		t = ""
	}
	return fmt.Sprintf("const %s %s = %s", c.Name(), t, value)
}

// underlying leaves out a struct's private fields, but keeps whether it can be compared.
func underlying(named *types.Named, spell func(types.Type) string) string {
	fields, ok := named.Underlying().(*types.Struct)
	if !ok {
		return spell(named.Underlying())
	}
	var text, private string
	for field := range fields.Fields() {
		switch {
		case field.Embedded():
			text += spell(field.Type()) + "\n"
		case field.Exported():
			text += field.Name() + " " + spell(field.Type()) + "\n"
		case !types.Comparable(field.Type()):
			private = "_ func()\n"
		}
	}
	return "struct {\n" + text + private + "}"
}

// declareParts declares the named types in a type.
func (d *description) declareParts(t types.Type) {
	parameters := func(list *types.TypeParamList) {
		for p := range list.TypeParams() {
			d.declareParts(p.Constraint())
		}
	}
	switch t := t.(type) {
	case interface { // a defined type or an alias
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
		TypeParams() *types.TypeParamList
	}:
		d.declare(t.Obj())
		for argument := range t.TypeArgs().Types() {
			d.declareParts(argument)
		}
		if t.TypeArgs() == nil {
			parameters(t.TypeParams())
		}
	case *types.Map:
		d.declareParts(t.Key())
		d.declareParts(t.Elem())
	case interface{ Elem() types.Type }:
		d.declareParts(t.Elem())
	case *types.Signature:
		parameters(t.TypeParams())
		d.declareParts(t.Params())
		d.declareParts(t.Results())
	case *types.Tuple:
		for v := range t.Variables() {
			d.declareParts(v.Type())
		}
	case *types.Struct:
		for v := range t.Fields() {
			d.declareParts(v.Type())
		}
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			d.declareParts(method.Type())
		}
		for embedded := range t.EmbeddedTypes() {
			d.declareParts(embedded)
		}
	case *types.Union:
		for term := range t.Terms() {
			d.declareParts(term.Type())
		}
	}
}
