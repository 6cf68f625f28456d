package unparse

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// names holds the spelling of each declaration. Classes differ from each other and from all
// variables, since a variable would hide a class. A local differs from the others in scope.
// A hidden field, or a hidden class of the library, is qualified where it is used.
type names struct {
	classes map[*tree.Class]string
	fields  map[*tree.Field]string
	methods map[*tree.Method]string
	// overloads counts the methods of each name.
	overloads map[member]int
	// private says whether a class's private members can stay so: no other class uses them.
	private map[*tree.Class]bool

	global     namespace
	fieldNames map[member]bool
	variables  namespace
	labels     namespace
	locals     []string // by index
	scope      []string
	imports    []string
}

type member struct {
	class *tree.Class
	name  string
}

type namespace struct {
	taken    map[string]bool
	suffixes map[string]int // the last that each name was given
}

func newNamespace() namespace { return namespace{map[string]bool{}, map[string]int{}} }

// claim takes a name, with a number after it if it is taken or unfit.
func (n namespace) claim(wanted string, unfit func(string) bool) string {
	base := escapeName(wanted)
	name := base
	for n.taken[name] || restricted[name] || unfit != nil && unfit(name) {
		n.suffixes[base]++
		name = base + "_" + strconv.Itoa(n.suffixes[base]+1)
	}
	n.taken[name] = true
	return name
}

// restricted holds the identifiers that Java refuses in some places, and the root of its packages.
var restricted = map[string]bool{"var": true, "yield": true, "java": true}

func isRestrictedForClass(name string) bool {
	return name == "record" || name == "sealed" || name == "permits"
}

func (p *printer) nameMembers(l *layout) {
	p.names = names{classes: map[*tree.Class]string{}, fields: map[*tree.Field]string{}, methods: map[*tree.Method]string{},
		overloads: map[member]int{}, private: map[*tree.Class]bool{}, fieldNames: map[member]bool{}, global: newNamespace()}
	p.classes[l.entry] = p.global.claim("Main", nil)
	for _, c := range l.classes {
		if c != l.entry {
			p.classes[c] = p.global.claim(cmp.Or(c.Name, "TopLevel"), isRestrictedForClass)
		}
		p.private[c], p.private[c.Outer] = c.Name != "" && c.Outer == nil, false
	}
	p.supportName = p.global.claim("Support", nil)
	for _, c := range l.classes {
		fields := newNamespace()
		for _, f := range c.Fields {
			p.fields[f] = fields.claim(f.Name, p.isClass)
			p.fieldNames[member{c, p.fields[f]}] = true
		}
		p.nameMethods(c, l)
	}
}

func (p *printer) isClass(name string) bool { return p.global.taken[name] }

// nameMethods renames a method only if its whole signature is taken.
func (p *printer) nameMethods(c *tree.Class, l *layout) {
	byParams := map[string]namespace{}
	name := func(m *tree.Method, wanted string) {
		params := strings.TrimPrefix(m.Signature(), m.Name)
		if byParams[params].taken == nil {
			byParams[params] = newNamespace()
		}
		p.methods[m] = byParams[params].claim(wanted, func(name string) bool { return tree.IsObjectMethod(name + params) })
		p.overloads[member{c, p.methods[m]}]++
	}
	if c == l.entry {
		name(l.main, "main")
	}
	for _, m := range l.methods(c) {
		if m != l.main {
			name(m, strings.Trim(m.Name, "<>"))
		}
	}
}

// declare brings a local into scope, and returns its name.
func (p *printer) declare(l *tree.Local) string {
	name := p.variables.claim(l.Name, p.isClass)
	p.locals[l.Index], p.scope = name, append(p.scope, name)
	return name
}

// release ends the scope of all locals but the first count.
func (p *printer) release(count int) {
	for _, name := range p.scope[count:] {
		delete(p.variables.taken, name)
	}
	p.scope = p.scope[:count]
}

// libraryName returns what to write, here, for a qualified name from Java's library.
func (p *printer) libraryName(path string) string {
	pkg, name := path[:len("java.lang")], path[len("java.lang."):]
	class, _, _ := strings.Cut(name, ".")
	if p.isClass(class) || p.variables.taken[class] || p.fieldNames[member{p.class, class}] {
		return path
	}
	if pkg != "java.lang" && !slices.Contains(p.imports, path) {
		p.imports = append(p.imports, path)
	}
	return name
}

func (p *printer) className(c *tree.Class) string {
	if c.Library {
		return p.libraryName(c.JavaName)
	}
	return p.classes[c]
}

func (p *printer) typeName(t types.Type) string {
	if t.Base() == types.String {
		return p.libraryName("java.lang.String") + strings.Repeat("[]", t.Dims())
	}
	return t.String()
}
