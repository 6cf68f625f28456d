package typing

import (
	"github.com/jrlink/jrlink/internal/check"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// known is a part of a sig's type. The zero known says nothing.
type known struct {
	*jrb.Type
	sig   *syntax.Sig
	given bool // the value comes from the declaration's user
}

func (k known) is(kind jrb.TypeKind) bool { return k.Type != nil && k.Kind == kind }

func (k known) part(t *jrb.Type) known { return known{t, k.sig, k.given} }

func (k known) param() known {
	if !k.is(jrb.Arrow) {
		return known{}
	}
	return known{&k.Kids[0], k.sig, !k.given}
}

func (k known) result() known {
	if !k.is(jrb.Arrow) {
		return known{}
	}
	return k.part(k.Result())
}

func (k known) anyItem() known {
	switch {
	case k.is(jrb.List):
		return k.part(&k.Kids[0])
	case k.is(jrb.Stt), k.is(jrb.Decl):
		return k
	}
	return known{}
}

func (k known) item(i int) known {
	if k.is(jrb.Tuple) && i < len(k.Kids) {
		return k.part(&k.Kids[i])
	}
	return k.anyItem()
}

// maxFields keeps the search for a field from making a file's cost quadratic.
const maxFields = 256

func (k known) field(name string) known {
	if !k.is(jrb.Record) || len(k.Kids) > maxFields {
		return known{}
	}
	return k.part(k.Field(name))
}

// likes holds a value of each type that is neither Code nor a list.
var likes = map[jrb.TypeKind]*code.Value{
	jrb.Int: {Kind: code.KindInt}, jrb.Real: {Kind: code.KindReal}, jrb.Bool: {Kind: code.KindBool}, jrb.String: {Kind: code.KindString, Text: "x"},
	jrb.Record: {Text: "a record"}, jrb.Arrow: {Text: "a function"},
}

func (k known) hole() check.Hole {
	if k.Type == nil {
		return check.Hole{}
	}
	return check.Hole{Like: likes[k.Kind], Tag: k.Kind.Tag(), Type: k.Java()}
}

// promise returns what a quote must be in order to have this type, or nil.
func (k known) promise() *code.Promise {
	if k.sig == nil || k.Type == nil || k.Kind.Tag() == code.Untagged {
		return nil
	}
	return &code.Promise{Tag: k.Kind.Tag(), Type: k.Java(), Claim: k.Claim(k.sig.Name, k.given), Sig: k.sig.At, Verdict: "the sig of " + k.sig.Name + " is here"}
}
