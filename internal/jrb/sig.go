package jrb

import (
	"fmt"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// TypeWords gives the spelling of each kind of type that is one word.
var TypeWords = [...]string{Any: "any", Int: "int", Real: "real", Bool: "bool", String: "string",
	Code: "Code", Exp: "Exp", Stt: "Stt", Decl: "Decl", JavaType: "Type"}

// Brief returns t as a sig spells it, cut short if it is long.
func (t *Type) Brief() string {
	const limit = 200
	var b strings.Builder
	if t.spell(&b, limit); b.Len() > limit {
		return strings.ToValidUTF8(b.String()[:limit], "") + "..."
	}
	return b.String()
}

// Spelling returns the whole of t as a sig spells it.
func (t *Type) Spelling() string {
	var b strings.Builder
	t.spell(&b, 8*MaxSize)
	return b.String()
}

// spell stops once it has written more than limit bytes.
func (t *Type) spell(b *strings.Builder, limit int) {
	kids := func(open, separator, end string) {
		b.WriteString(open)
		for i := 0; i < len(t.Kids) && b.Len() <= limit; i++ {
			if i > 0 {
				b.WriteString(separator)
			}
			if kid := &t.Kids[i]; kid.Kind == Arrow && (t.Kind == Arrow || t.Kind == List) {
				b.WriteString("(")
				kid.spell(b, limit)
				b.WriteString(")")
			} else {
				kid.spell(b, limit)
			}
		}
		b.WriteString(end)
	}
	switch text := t.Text[:min(len(t.Text), limit)]; {
	case t.Kind == Tuple:
		kids("[", ", ", "]")
	case t.Kind == List:
		kids("list ", "", "")
	case t.Kind == Record:
		kids("{", ", ", "}")
	case t.Kind == Field:
		kids(text+": ", "", "")
	case t.Kind == Arrow:
		kids("", " -> ", "")
	case t.Kind == Exp && text != "":
		b.WriteString("Exp<" + text + ">")
	default:
		b.WriteString(TypeWords[t.Kind])
	}
}

// Java returns the Java type of an Exp, or Invalid if it names none.
func (t *Type) Java() types.Type {
	base := strings.TrimRight(t.Text, "[]")
	dims := (len(t.Text) - len(base)) / 2
	for java := types.Void; java <= types.String && dims <= types.MaxDims; java++ {
		if java.String() == base {
			for range dims {
				java = java.Array()
			}
			return java
		}
	}
	return types.Invalid
}

// Tag returns the antiquote that asks for the same kind of fragment, or Untagged.
func (k TypeKind) Tag() code.Tag {
	return [numKinds]code.Tag{Exp: code.TagExp, Stt: code.TagStt, Decl: code.TagDecl, JavaType: code.TagType}[k%numKinds]
}

// Claim words what the sig of a name says of a value of type t, which its user may have given.
func (t *Type) Claim(name string, given bool) string {
	if given {
		return fmt.Sprintf("%.200s expects %s", name, t.Brief())
	}
	return fmt.Sprintf("%.200s promises %s", name, t.Brief())
}

// Field returns the type of a record's field, or nil.
func (t *Type) Field(name string) *Type {
	for i := range t.Kids {
		if t.Kids[i].Text == name {
			return &t.Kids[i].Kids[0]
		}
	}
	return nil
}

// Result returns what a function of type t gives for its first argument.
func (t *Type) Result() *Type {
	if len(t.Kids) == 2 {
		return &t.Kids[1]
	}
	return &Type{Kind: Arrow, Kids: t.Kids[1:]}
}

// Type returns the type of the component's value, as far as its sigs tell.
func (c *Component) Type() *Type {
	if !c.Record {
		if len(c.Interface) == 1 && c.Interface[0].Sig != nil {
			return c.Interface[0].Sig
		}
		return &Type{}
	}
	record := &Type{Kind: Record}
	for _, d := range c.Interface {
		field := Type{Kind: Field, Text: d.Name, Kids: make([]Type, 1)}
		if d.Sig != nil {
			field.Kids[0] = *d.Sig
		}
		record.Kids = append(record.Kids, field)
	}
	return record
}
