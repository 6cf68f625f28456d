package repl

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/suggest"
)

// doc describes the first of these that has a name: a variable, a type, a function of the prelude,
// or a component on the search path. With a dot, it is a component's field.
func (r *repl) doc(_ context.Context, in input) error {
	scope := r.session.Scope()
	name, field, selects := strings.Cut(strings.Trim(in.argument(), "(); "), ".")
	b, prelude := scope.Bindings[name], live.JR.Prelude()
	if selects && name == "prelude" && b == nil {
		name, selects = field, false
	}
	inPrelude := slices.IndexFunc(prelude, func(b *live.Binding) bool { return b.Name == name })
	switch {
	case b != nil && b.From != nil && !b.ImportsField:
		return r.docOfComponent(in, b.From, field)
	case selects:
	case b != nil && b.ImportsField:
		r.write(comment(b.Doc))
		if b.From.Record {
			return r.docOfComponent(in, b.From, name)
		}
		r.write(heading(b) + "\n")
		return nil
	case b != nil:
		r.write(comment(b.Doc) + fixity(scope.Fixities[name]) + heading(b) + "\n")
		return nil
	case scope.Types[name] != nil:
		r.write(diag.Escape("sig "+name+" = "+scope.Types[name].Spelling()) + "\n")
		return nil
	case inPrelude >= 0:
		r.write(comment(cmp.Or(prelude[inPrelude].Doc, "In the prelude.")) + heading(prelude[inPrelude]) + "\n")
		if !slices.Contains(r.session.Components(), name) {
			return nil
		}
		r.write("\n")
	}
	if !slices.Contains(r.session.Components(), name) {
		return in.errorf(in.argumentAt(), "nothing is called %s%s", in.argument(),
			suggest.Hint(name, slices.Values(slices.Concat(r.variables(), r.session.Components()))))
	}
	unit, err := r.open(name)
	if err != nil {
		return in.placed(err)
	}
	return r.docOfComponent(in, unit, field)
}

func (r *repl) open(name string) (*jrb.Unit, error) {
	c, err := r.loader.Open(name)
	return jrb.Unwrap((*jrb.Handle)(c)), err
}

// docOfComponent describes a field or, if that is "", the whole.
func (r *repl) docOfComponent(in input, unit *jrb.Unit, field string) error {
	var parts, names []string
	if field == "" {
		header := "component " + unit.Name
		if unit.Version != "" {
			header += ` "` + unit.Version + `"`
		}
		parts = append(parts, comment(unit.Doc)+diag.Escape(header)+"\n")
	}
	for _, d := range unit.Interface {
		if names = append(names, d.Name); field != "" && d.Name != field {
			continue
		}
		text, line := comment(d.Doc), "val "+d.Name
		if i := slices.IndexFunc(unit.Fixities, func(f jrb.Fixity) bool { return f.Name == d.Name }); i >= 0 {
			text += fixity(unit.Fixities[i])
		}
		if d.Sig != nil {
			line = "sig " + d.Name + " : " + d.Sig.Spelling()
		}
		parts = append(parts, text+diag.Escape(line)+"\n")
	}
	if parts == nil {
		return in.errorf(in.argumentAt(), "%s does not export %s%s", unit.Name, field, suggest.Hint(field, slices.Values(names)))
	}
	r.write(strings.Join(parts, "\n"))
	return nil
}

func comment(doc string) string {
	var b strings.Builder
	for line := range strings.Lines(doc) {
		b.WriteString(strings.TrimRight("/// "+diag.Escape(strings.TrimSuffix(line, "\n")), " ") + "\n")
	}
	return b.String()
}

// fixity returns its declaration, or "" for the zero Fixity.
func fixity(f jrb.Fixity) string {
	word := "infixl"
	if f.Name == "" {
		return ""
	} else if f.Right {
		word = "infixr"
	}
	return fmt.Sprintf("%s %d %q\n", word, f.Level, f.Name)
}
