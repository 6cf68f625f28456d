package resolve

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/suggest"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// attachSigs gives each sig to the last declaration of its name. A val is checked as it is bound
// or assigned. A fun is checked at each use outside its own group, so that calls stay direct and
// recursion pays nothing.
func (r *resolver) attachSigs(f *syntax.File) {
	if len(f.Sigs) == 0 {
		return
	}
	last := map[string]*syntax.Var{}
	for _, d := range f.Decls {
		d.Pattern.Vars(func(v *syntax.Var) { last[v.Name] = v })
		for _, function := range d.Functions {
			last[function.Self.Name] = function.Self
		}
	}
	for _, sig := range f.Sigs {
		v := last[sig.Name]
		if v == nil {
			if !r.errors.Full() {
				r.errorf(sig.Pos, "there is a sig for %s, but no declaration%s", sig.Name, suggest.Hint(sig.Name, maps.Keys(last)))
			}
			continue
		}
		v.Sig = &syntax.Sig{Name: sig.Name, At: source.Position{File: r.file, Pos: sig.Pos}, Type: sig.Sig}
		v.Contract = (&contracts{sig, v.Import}).of(sig.Sig, brief(sig.Name), false, 1)
		if v.Import > 0 {
			expect(&f.Imports[v.Import-1], v, sig)
		}
	}
	var decls []syntax.Decl
	for _, d := range f.Decls {
		decls = checkBound(append(decls, d), d.Pattern)
	}
	f.Decls = decls
}

// expect records what a sig says of an import, or of one of its fields.
func expect(wanted *jrb.Import, v *syntax.Var, sig jrb.Declaration) {
	if v.ImportsField {
		sig.Sig = &jrb.Type{Kind: jrb.Record, Kids: []jrb.Type{{Kind: jrb.Field, Text: v.Name, Kids: []jrb.Type{*sig.Sig}}}}
	}
	wanted.Sigs = append(wanted.Sigs, jrb.Declaration{Pos: sig.Pos, Sig: sig.Sig})
}

// checkBound makes a pattern bind a stand-in for each variable that has a sig, and appends the
// declaration of the variable itself.
func checkBound(decls []syntax.Decl, p *syntax.Pattern) []syntax.Decl {
	if p == nil {
		return decls
	}
	if v := p.Var; v != nil && v.Contract != nil {
		p.Var = &syntax.Var{Pos: v.Pos, Becomes: v}
		decls = append(decls, syntax.Decl{Pattern: &syntax.Pattern{At: p.At, Var: v}, Value: v.Contract.Check(p.At, syntax.Use(p.Var))})
	}
	for _, item := range p.Items {
		decls = checkBound(decls, item)
	}
	return checkBound(decls, p.Rest)
}

// guarded returns the contract that a use of e must be checked against, or nil.
func (s *scope) guarded(e syntax.Expr) *syntax.Contract {
	if name, ok := e.(*syntax.Name); ok && name.Var != nil && s.guards[name.Var] {
		return name.Var.Contract
	}
	return nil
}

// checkCall checks the arguments and the result of a call, as far as a contract describes them.
func checkCall(call *syntax.Apply, c *syntax.Contract) syntax.Expr {
	n := 0
	for ; n < len(call.Arguments) && c.Param != nil; n, c = n+1, c.Result {
		call.Arguments[n] = c.Param.Check(call.At, call.Arguments[n])
	}
	rest := call.Arguments[n:]
	if call.Arguments = call.Arguments[:n]; len(rest) == 0 {
		return c.Check(call.At, call)
	}
	if n == 0 {
		return &syntax.Apply{At: call.At, Function: c.Check(call.At, call.Function), Arguments: rest}
	}
	return &syntax.Apply{At: call.At, Function: c.Check(call.At, call), Arguments: rest}
}

// contracts builds those of one sig.
type contracts struct {
	sig      jrb.Declaration
	imported int // as Var.Import
}

const (
	fragments = 1<<meta.Code | 1<<meta.List
	literals  = 1<<meta.Int | 1<<meta.Real | 1<<meta.Bool
)

// acceptedTags gives the tags that may fit each kind of type.
var acceptedTags = [...]uint16{
	jrb.Any: meta.AnyTags, jrb.Int: 1 << meta.Int, jrb.Real: 1 << meta.Real, jrb.Bool: 1 << meta.Bool, jrb.String: 1 << meta.String,
	jrb.Code: fragments, jrb.Stt: fragments, jrb.Decl: fragments,
	jrb.Exp: 1<<meta.Code | 1<<meta.String | literals, jrb.JavaType: 1<<meta.Code | 1<<meta.String,
	jrb.Tuple: 1 << meta.List, jrb.List: 1 << meta.List, jrb.Record: 1 << meta.Record, jrb.Arrow: 1 << meta.Function,
}

// of returns the contract of a type that stands at a place in the sig. Of a function, argument
// is the number of its first.
func (b *contracts) of(t *jrb.Type, place string, given bool, argument int) *syntax.Contract {
	c := &syntax.Contract{Type: t}
	header := meta.Header{Tags: acceptedTags[t.Kind], Given: given, Kind: uint8(t.Kind), Java: uint16(t.Java())}
	kids := &syntax.List{}
	kid := func(t *jrb.Type, within string, given bool) *syntax.Contract {
		kid := b.of(t, brief(within+" of "+place), given, 1)
		kids.Items = append(kids.Items, kid.Constant)
		return kid
	}
	switch t.Kind {
	case jrb.Tuple:
		for i := range t.Kids {
			kid(&t.Kids[i], fmt.Sprint("item ", i+1), given)
		}
	case jrb.List:
		if kid(&t.Kids[0], "an item", given).Type.Kind == jrb.Any {
			header.Kind = uint8(jrb.Any)
		}
	case jrb.Record:
		for _, field := range slices.SortedFunc(slices.Values(t.Kids), func(a, b jrb.Type) int { return cmp.Compare(a.Text, b.Text) }) {
			kids.Items = append(kids.Items, text(field.Text))
			kid(&field.Kids[0], "field "+field.Text, given)
		}
	case jrb.Arrow:
		if c.Param = kid(&t.Kids[0], fmt.Sprint("argument ", argument), !given); len(t.Kids) == 2 {
			c.Result = kid(t.Result(), "the result", given)
		} else {
			c.Result = b.of(t.Result(), place, given, argument+1)
			kids.Items = append(kids.Items, c.Result.Constant)
		}
	}
	if argument > 1 {
		place = "the result of " + place
	}
	c.Constant = &syntax.List{Items: []syntax.Expr{
		meta.ContractHeader: integer(header.Bits()),
		meta.ContractKids:   kids,
		meta.ContractState:  integer(int64(b.imported) << 32),
		meta.ContractPos:    &syntax.Literal{Tag: meta.Int, Bits: int64(b.sig.Pos.Line)<<32 | int64(b.sig.Pos.Col), IsPosition: true},
		meta.ContractClaim:  text(t.Claim(b.sig.Name, given)),
		meta.ContractPlace:  text(place),
	}}
	return c
}

func integer(n int64) syntax.Expr { return &syntax.Literal{Tag: meta.Int, Bits: n} }

func text(s string) syntax.Expr { return &syntax.Literal{Tag: meta.String, Text: s} }

// brief keeps the texts of a sig's contracts linear in its size.
func brief(s string) string {
	const limit = 200
	if len(s) > limit {
		return strings.ToValidUTF8(s[:limit], "") + "..."
	}
	return s
}
