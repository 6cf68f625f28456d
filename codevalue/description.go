package codevalue

import (
	"crypto/ed25519"
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/jrb"
)

// Description is what a component says of itself. As JSON, it is what jr inspect --json prints.
type Description struct {
	Name    string `json:"name"`
	Version string `json:"version"` // or ""
	Doc     string `json:"doc"`
	// Record says that the value is a record of the Interface's names. Otherwise the
	// Interface has at most one entry, which describes the value itself.
	Record    bool                `json:"record"`
	Interface []Declaration       `json:"interface"`
	Imports   []Reference         `json:"imports"` // what a link must find, and the least versions
	Parts     []Reference         `json:"parts"`   // the components that are bundled inside it
	Sizes     Sizes               `json:"sizes"`
	Digest    string              `json:"digest"`  // "sha256:" and 64 hexadecimal digits
	Signers   []ed25519.PublicKey `json:"signers"` // whose signatures it carries, all of them valid
}

// Declaration is a name that a component offers.
type Declaration struct {
	Name   string `json:"name"`
	Sig    string `json:"sig"`    // its type, or ""
	Fixity string `json:"fixity"` // such as "infixl 4", or ""
	Doc    string `json:"doc"`
}

// Reference names another component.
type Reference struct {
	Name    string `json:"name"`
	Version string `json:"version"` // or ""
}

// Sizes measure a component, with its parts.
type Sizes struct {
	File     int `json:"file"`     // bytes
	MetaCode int `json:"metaCode"` // bytes of wasm; 0 if the value is stored evaluated
	Quotes   int `json:"quotes"`
}

// Describe returns the component's description. It runs no meta-code.
func (c *Component) Describe() (*Description, error) {
	data, err := c.MarshalBinary()
	if err != nil {
		return nil, err
	}
	unit := c.unit()
	d := &Description{
		Name: unit.Name, Version: unit.Version, Doc: unit.Doc, Record: unit.Record, Digest: unit.DigestText(),
		Interface: declarations(unit.Component), Imports: []Reference{}, Parts: []Reference{}, Signers: []ed25519.PublicKey{},
	}
	d.Sizes.File = len(data)
	d.Sizes.MetaCode, d.Sizes.Quotes = unit.Sizes()
	seen := map[Reference]bool{}
	for _, need := range unit.Needs() {
		if r := (Reference{need.Name, need.Version}); !seen[r] {
			seen[r], d.Imports = true, append(d.Imports, r)
		}
	}
	for _, part := range unit.Parts {
		d.Parts = append(d.Parts, Reference{part.Name, part.Version})
	}
	for _, signature := range unit.Signatures {
		d.Signers = append(d.Signers, slices.Clone(signature.Key))
	}
	return d, nil
}

func declarations(c *jrb.Component) []Declaration {
	fixities := map[string]string{}
	for _, f := range c.Fixities {
		if fixities[f.Name] = fmt.Sprint("infixl ", f.Level); f.Right {
			fixities[f.Name] = fmt.Sprint("infixr ", f.Level)
		}
	}
	all := make([]Declaration, len(c.Interface))
	for i, d := range c.Interface {
		if all[i] = (Declaration{Name: d.Name, Fixity: fixities[d.Name], Doc: d.Doc}); d.Sig != nil {
			all[i].Sig = d.Sig.Spelling()
		}
	}
	return all
}
