package repl

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"strings"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/suggest"
	"github.com/jrlink/jrlink/internal/unparse"
)

const (
	pageWidth = 100
	indent    = "    "
	leastCode = 60 // bytes shown of each Code in a value
)

// bounds say how much of a value to show: its items, and the bytes of all its Code together.
type bounds struct{ items, code int }

var (
	briefly = bounds{100, 4000}
	fully   = bounds{1_000_000, 64 << 20}
)

// showInput shows what an input has declared, and its value.
func (r *repl) showInput(ctx context.Context, input *live.Input) error {
	imported := map[int]bool{}
	for _, b := range input.Bindings {
		if b.Import > 0 {
			if !imported[b.Import] {
				r.write(importLine(b, input.Bindings))
			}
			imported[b.Import] = true
		} else if b.Params != nil {
			r.write(heading(b) + "\n")
		} else if err := r.show(ctx, heading(b)+" = ", b, briefly); err != nil {
			return err
		}
	}
	if input.Value == nil || input.Effect {
		return nil
	}
	return r.show(ctx, "", input.Value, briefly)
}

func (r *repl) showAll(ctx context.Context, in input) error {
	name, bindings := cmp.Or(in.argument(), live.It), r.session.Scope().Bindings
	if bindings[name] == nil {
		return in.errorf(in.argumentAt(), "there is no variable %s%s", name, suggest.Hint(name, maps.Keys(bindings)))
	}
	return r.show(ctx, "", bindings[name], fully)
}

// importLine says which component an import has found, and what it brings.
func importLine(b *live.Binding, all []*live.Binding) string {
	start := diag.Escape(strings.TrimSpace("import " + b.From.Name + " " + b.From.Version))
	var names []string
	for _, other := range all {
		if other.Import == b.Import && other.ImportsField {
			names = append(names, other.Name)
		}
	}
	if !b.ImportsField && b.From.Record {
		for _, d := range b.From.Interface[:min(len(b.From.Interface), briefly.items)] {
			names = append(names, b.Name+"."+diag.Escape(d.Name))
		}
	}
	if names == nil {
		names = []string{b.Name}
	}
	return wrapped(start+":", names)
}

// heading returns a binding as its declaration starts, with its sig.
func heading(b *live.Binding) string {
	text := "val " + b.Name
	if b.Params != nil {
		text = "fun " + b.Name + " " + strings.Join(b.Params, " ")
	}
	if b.Sig != nil {
		text += " : " + b.Sig.Brief()
	}
	return diag.Escape(text)
}

func (r *repl) show(ctx context.Context, start string, b *live.Binding, most bounds) error {
	value, err := r.session.Read(ctx, b, nil, most.items)
	if err == nil {
		r.write(start + (&layout{codeLeft: most.code}).value(value, pageWidth-utf8.RuneCountInString(start)) + "\n")
	}
	return err
}

// layout writes values much as JR source would.
type layout struct{ codeLeft int }

// value returns one line if that fits in a width, and otherwise indents what it can.
func (l *layout) value(v live.Value, width int) string {
	switch v.Tag {
	case meta.List:
		return l.sequence("[", v, "]", width)
	case meta.Record:
		return l.sequence("{", v, "}", width)
	case meta.Table:
		return l.sequence("table [", v, "]", width)
	case meta.Code:
		if v.Code == nil {
			return "<Code past --max-code or --max-memory>"
		}
		text := unparse.Fragment(v.Code, max(l.codeLeft, leastCode))
		l.codeLeft -= len(text)
		return text
	}
	if v.More > 0 {
		return fmt.Sprintf("%s ... %d more", v.Text, v.More)
	}
	return v.Text
}

func (l *layout) sequence(open string, v live.Value, end string, width int) string {
	var items []string
	scalars := v.Tag == meta.List
	for i, item := range v.Items {
		name := ""
		if v.Tag == meta.Record {
			name = diag.Escape(v.Names[i]) + " = "
		}
		items = append(items, name+l.value(item, max(width, pageWidth/2)-len(indent)-len(name)-len(",")))
		scalars = scalars && item.Tag <= meta.String
	}
	if v.More > 0 {
		items = append(items, fmt.Sprintf("... %d more", v.More))
	}
	if line := open + strings.Join(items, ", ") + end; items == nil || utf8.RuneCountInString(line) <= width && !strings.Contains(line, "\n") {
		return line
	}
	body := strings.Join(items, ",\n")
	if scalars {
		body = fill(items, max(width, pageWidth/2)-len(indent))
	}
	return open + "\n" + indent + strings.ReplaceAll(strings.ReplaceAll(body, "\n", "\n"+indent), "\n"+indent+"\n", "\n\n") + "\n" + end
}

// fill puts as many items on each line as fit.
func fill(items []string, width int) string {
	var b strings.Builder
	used := 0
	for i, item := range items {
		size := utf8.RuneCountInString(item) + len(", ")
		if i > 0 && used+size > width+1 {
			b.WriteString(",\n")
			used = 0
		} else if i > 0 {
			b.WriteString(", ")
		}
		b.WriteString(item)
		used += size
	}
	return b.String()
}
