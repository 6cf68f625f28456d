package check

import (
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
)

// imports is what one component or file has imported.
type imports struct {
	paths   map[string]bool     // of classes, and of packages with ".*"
	members map[string][]*class // by the member's name, or "*"
}

func (c *Checker) declareImport(t term) {
	im := c.imports[t.in.origin()]
	if im == nil {
		im = &imports{paths: map[string]bool{}, members: map[string][]*class{}}
		c.imports[t.in.origin()] = im
	}
	prefix, last := splitLast(t.Text)
	others := words(publicClasses...)
	if t.Flags&code.Static != 0 {
		cl := c.importedClass(t, prefix)
		if cl != nil && (last == "*" || cl.importable(last)) {
			if c.charge(t.place(), len(im.members[last])); !slices.Contains(im.members[last], cl) {
				im.members[last] = append(im.members[last], cl)
			}
			return
		}
		others = c.importableNames(cl)
	} else if last == "*" && slices.Contains(everydayPackages, prefix) || c.publicClass(prefix, last) != nil ||
		exceptions[last] == prefix && prefix != "" || prefix == "java.io" && strings.HasSuffix(last, "Exception") {
		im.paths[t.Text] = true
		return
	}
	if later := c.refused[last]; later != nil {
		c.errors = slices.DeleteFunc(c.errors, func(err *diag.Error) bool { return err == later })
	}
	advice, known := unsupportedClasses[last]
	if !known {
		advice = c.hint(name{text: last, at: t.place()}, others)
	}
	c.refused[last] = t.place().Errorf("%s is unknown or not supported%s", t.Text, advice)
	c.report(c.refused[last])
}

// importable reports whether a static import may name a member. Of the library's, only the public ones exist.
func (cl *class) importable(member string) bool {
	shown := func(flags code.Flags) bool { return !cl.Library || flags&code.Public != 0 }
	return cl.hasStream(member) || slices.ContainsFunc(cl.fields[member], func(f *field) bool { return shown(f.Flags) }) ||
		slices.ContainsFunc(cl.methods[member], func(m *method) bool { return shown(m.Flags) })
}

var everydayPackages = []string{"java.lang", "java.util", "java.io", "java.math", "java.text", "java.nio", "java.util.function", "java.util.stream", "java.util.regex"}

func splitLast(path string) (prefix, last string) {
	dot := strings.LastIndexByte(path, '.')
	return path[:max(dot, 0)], path[dot+1:]
}

// importedFrom returns the classes whose member of that name a static import would supply.
// An import by name hides those with a star.
func (c *Checker) importedFrom(n name, has func(*class) bool) (found []*class) {
	im := c.imports[n.home]
	if im == nil {
		return nil
	}
	for _, key := range [...]string{n.text, "*"} {
		c.charge(n.at, len(im.members[key]))
		for _, cl := range im.members[key] {
			if has(cl) {
				found = append(found, cl)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// needImport checks that a .java file has imported the class that a simple name is.
func (c *Checker) needImport(t term, pkg string) {
	if pkg == "java.lang" || !t.in.strict() || c.quote != nil {
		return
	}
	if im := c.imports[t.in.origin()]; im == nil || !im.paths[pkg+".*"] && !im.paths[pkg+"."+t.Text] {
		c.errorf(t.place(), "cannot find class %s: import %s.%[1]s", t.Text, pkg)
	}
}

// importedClass returns the class that a static import names. The program's own classes are
// all in one package, whatever that is called.
func (c *Checker) importedClass(t term, path string) *class {
	if cl := c.publicClass(splitLast(path)); cl != nil {
		return cl
	}
	cl := c.top
	for _, part := range strings.Split(path, ".")[1:] {
		if inner := pickFor(c, cl.classes[part], name{text: part, at: t.place(), prefer: t.in.origin()}); inner != nil {
			cl = inner
		} else if cl != c.top {
			return nil
		}
	}
	if cl == c.top {
		return nil
	}
	return cl
}
