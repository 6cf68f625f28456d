package resolve

// What to say of a name that is not found. Nothing here runs until there is an error, and a file has few of those.

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/suggest"
	"github.com/jrlink/jrlink/jr/internal/prelude"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// foreignNames ends the message on a name that Standard ML or Java has.
var foreignNames = map[string]string{
	"andalso": "; write &&", "orelse": "; write ||", "div": "; write /", "mod": "; write %", "nil": "; write []",
	"List": unqualified, "String": unqualified, "Int": unqualified, "Real": unqualified, "Math": unqualified,
	"ref": "; a variable bound by val can be assigned with :=", "raise": "; error fails the link",
	"explode": `; write split ""`, "implode": `; write join ""`,
	"return": "; Java belongs in a quote, << … >>", "System": "; Java belongs in a quote, << … >>",
	"prelude": "; it only qualifies a name, as in prelude.map",
}

// keywords yields those whose misspelling may still parse, as a name.
var keywords = slices.Values([]string{"true", "false", "import", "export", "infixl", "infixr", "then", "else"})

const unqualified = "; the prelude's functions need no qualifier, and Java belongs in a quote"

// advice returns the end of the message on an unknown name. The program's own names are the likelier.
func (s *scope) advice(e *syntax.Name) string {
	own := cmp.Or(s.declaredInQuote(e.Text), s.declaredAhead(e.Text), suggest.Hint(e.Text, s.names))
	if s.standsAsTag(e) {
		return cmp.Or(own, syntax.TagHint(e.Text), suggest.Hint(e.Text, s.preludeNames))
	}
	return cmp.Or(own, foreignNames[e.Text], suggest.Hint(e.Text, s.preludeNames), suggest.Hint(e.Text, keywords))
}

// declaredInQuote is the advice for a variable of a quote that the name is in an antiquote of.
func (s *scope) declaredInQuote(name string) string {
	var declares func(code.Node) bool
	declares = func(n code.Node) bool {
		return n.Op == code.Binder && n.Text == name || slices.ContainsFunc(n.Kids, declares)
	}
	if slices.ContainsFunc(s.quotes, func(q *syntax.Quote) bool { return declares(q.Template.Root) }) {
		return "; the Java variable is written <<" + name + ">> here"
	}
	return ""
}

// declaredAhead is the advice for a name whose scope has not begun.
func (s *scope) declaredAhead(name string) string {
	for _, decls := range slices.Backward(s.ahead) {
		for i, d := range decls {
			var found *syntax.Var
			note := func(v *syntax.Var) {
				if v.Name == name {
					found = v
				}
			}
			d.Pattern.Vars(note)
			for _, f := range d.Functions {
				note(f.Self)
			}
			switch _, isFunction := d.Value.(*syntax.Function); {
			case found == nil:
			case i == 0 && isFunction:
				return "; a function that calls itself is declared with fun"
			case i == 0:
				return "; this is still a part of the val that declares it: is a ';' missing?"
			case d.Functions != nil && decls[0].Functions != nil:
				return fmt.Sprintf("; it is declared later, on line %d: move it up, or join the functions with and", found.Pos.Line)
			default:
				return fmt.Sprintf("; it is declared later, on line %d", found.Pos.Line)
			}
		}
	}
	return ""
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

// preludeNames yields the prelude's public names.
func (r *resolver) preludeNames(yield func(string) bool) {
	for _, names := range []iter.Seq[string]{maps.Keys(r.library), maps.Keys(r.Primitives), maps.Keys(prelude.Constants)} {
		for name := range names {
			if !prelude.Private(name) && name != syntax.NegateName && !yield(name) {
				return
			}
		}
	}
}
