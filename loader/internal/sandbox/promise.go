package sandbox

import (
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

// matchSigs checks what the client's sig says of its arguments, and what each component's say of
// its imports, against the sigs of those components.
func (s *session) matchSigs(components []*component, arguments []Argument) error {
	for _, c := range components {
		for i, wanted := range c.Imports {
			for _, sig := range wanted.Sigs {
				if err := c.Resolved[i].Satisfies(sig.Sig, source.Position{File: c.Source, Pos: sig.Pos}); err != nil {
					return err
				}
			}
		}
	}
	for t := s.client.Type(); t.Kind == jrb.Arrow && len(arguments) > 0; t, arguments = t.Result(), arguments[1:] {
		if unit, ok := arguments[0].(*jrb.Unit); ok {
			if err := unit.Satisfies(&t.Kids[0], source.Position{File: s.client.Source, Pos: s.client.Interface[0].Pos}); err != nil {
				return err
			}
		}
	}
	return nil
}

// promise reads a contract. Its address is the low half of a use, and the high half is the site
// at which the declaration was used.
func (s *session) promise(use uint64) *code.Promise {
	const maxText = 1000
	if known := s.promises[use]; known != nil {
		return known
	}
	contract, site := uint64(uint32(use)), use>>32
	var items [meta.ContractItems]value
	for i, cell := 0, contract; i < len(items); i, cell = i+1, s.word(cell+meta.CellNext) {
		items[i] = s.slot(cell)
	}
	text := func(i int) string { return string((&shower{heap: &s.heap, limit: maxText}).clipped(items[i])) }
	header, imported := meta.HeaderOf(items[meta.ContractHeader].payload), items[meta.ContractState].payload>>32
	author, java := s.owner(contract), types.Type(header.Java)
	if author == nil || imported > uint64(len(author.imports)) || java.Base() > types.String || java.Dims() > types.MaxDims ||
		java.IsArray() && java.Base() <= types.Void {
		panic(damaged)
	}
	p := &code.Promise{Tag: jrb.TypeKind(header.Kind).Tag(), Type: java, Claim: text(meta.ContractClaim),
		Sig: source.Position{File: author.Source, Pos: unpackPos(items[meta.ContractPos].payload)}}
	culprit := "the program that links"
	switch user := s.owner(site); {
	case header.Given && user != nil:
		culprit, p.Culprit = user.Name, user.site(site)
	case header.Given:
	case imported > 0:
		culprit, p.Culprit.File = author.imports[imported-1].Name, author.imports[imported-1].Source
	default:
		culprit, p.Culprit = author.Name, p.Sig
	}
	p.Verdict = fmt.Sprintf("%.200s is at fault: it breaks this sig in %s", culprit, text(meta.ContractPlace))
	s.promises[use] = p
	return p
}

// brokenSig returns the error of the fault meta.Broken, given the calls in progress.
func (s *session) brokenSig(calls []source.Position) *diag.Error {
	p := *s.promise(s.slot(meta.Arguments + meta.SlotSize).payload)
	if p.Culprit.Line == 0 {
		if i := slices.IndexFunc(calls, func(at source.Position) bool { return at.File == p.Culprit.File }); i >= 0 {
			p.Culprit = calls[i]
		} else if p.Culprit.File == nil {
			p.Culprit = p.Sig
		}
	}
	return p.Broken(p.Culprit, "the value is "+s.describe(s.slot(meta.Arguments)))
}

// unpromised returns the Code that some promises wrap, which is what make_dll tells apart.
func (s *session) unpromised(v value) value {
	for v.tag == meta.Code && s.word(v.payload) == meta.PromiseTemplate {
		s.charge(requestFuel)
		v = s.slot(v.payload + meta.CodeSlots)
	}
	return v
}
