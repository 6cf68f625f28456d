package jrb

// A bundle is a component that holds others, its parts, each as a whole unsigned file. A link
// says where an import comes from: 0 is outside the bundle, and n is the nth part, which must
// come before its importer. What is left outside are the bundle's needs.

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

const (
	maxParts   = 4096 // of one bundle
	maxBundled = 32   // how deeply bundles may nest; each level hashes all that it holds
)

// Part is a component inside another.
type Part struct {
	*Component
	Links []int // one for each of its needs
}

// Need is an import that must be found outside a component.
type Need struct {
	Import
	In *source.File // the file that has the import
}

// Needs returns the imports that no link supplies: those of the parts, in order, then c's own.
func (c *Component) Needs() (needs []Need) {
	for _, part := range c.Parts {
		for i, need := range part.Needs() {
			if part.Links[i] == 0 {
				needs = append(needs, need)
			}
		}
	}
	for i, wanted := range c.Imports {
		if len(c.Parts) == 0 || c.Links[i] == 0 {
			needs = append(needs, Need{wanted, c.Source})
		}
	}
	return needs
}

// Bind resolves the imports of u and of its parts, given a unit for each of its needs.
func (u *Unit) Bind(found []*Unit) {
	if u.Found = found; len(u.Parts) == 0 {
		u.Resolved = found
		return
	}
	parts := make([]*Unit, len(u.Parts))
	follow := func(links []int) []*Unit {
		units := make([]*Unit, len(links))
		for i, link := range links {
			if link == 0 {
				units[i], found = found[0], found[1:]
			} else {
				units[i] = parts[link-1]
			}
		}
		return units
	}
	for i, part := range u.Parts {
		parts[i] = &Unit{Component: part.Component, Path: fmt.Sprintf("%s(%s)", u.Path, part.Name)}
		parts[i].Bind(follow(part.Links))
	}
	u.Resolved = follow(u.Links)
}

// Bundle returns root with parts inside it, given a link for each of its imports. Parts that are
// joined are source files of one component, and names in their quotes resolve accordingly.
func Bundle(root *Component, links []int, parts []Part, joined bool) (*Component, error) {
	bundle := *root
	bundle.Links, bundle.Parts, bundle.Joined = links, parts, joined
	switch {
	case len(parts) > maxParts:
		return nil, fmt.Errorf("the component would have more than the limit of %d parts", maxParts)
	case bundle.nesting() > maxBundled:
		return nil, fmt.Errorf("components would be nested in one another more deeply than the limit of %d", maxBundled)
	}
	return bundle.reload()
}

func (c *Component) nesting() (depth int) {
	for _, part := range c.Parts {
		depth = max(depth, part.nesting()+1)
	}
	return depth
}

// reload returns a component that is under construction as a reader of its file would have it.
func (c *Component) reload() (*Component, error) {
	c.body, c.Signatures = nil, nil
	data, err := Encode(c)
	if err != nil {
		return nil, err
	}
	return Decode(c.Name, data)
}

func (e *encoder) bundle(c *Component) {
	links := func(links []int) (b []byte) {
		for _, link := range links {
			b = appendCount(b, link)
		}
		return b
	}
	e.fields(c.Joined, links(c.Links))
	encodeList(e, c.Parts, func(p Part) { e.row(p.file(nil), links(p.Links)) })
}

// packedPart is a part that is yet to be decoded.
type packedPart struct{ file, links []byte }

// bundle decodes the parts of a component whose digest is known.
func (d *decoder) bundle(c *Component, origin *code.Origin, links []byte, parts []packedPart) {
	d.require(len(parts) <= maxParts && (len(parts) == 0 || d.depth < maxBundled && len(c.Wasm) > 0 && len(c.Imports) > 0), errRange)
	follow := func(packed []byte, count int) []int {
		links := make([]int, count)
		d.unpack(packed, func(u *unpacker) {
			for i := range links {
				links[i] = u.upTo(len(c.Parts))
			}
		})
		return links
	}
	for i, packed := range parts {
		if d.require(len(packed.file) > headerSize && slices.Equal(packed.file[:headerSize], d.data[:headerSize]), errRange); d.err != nil {
			return
		}
		part, err := newDecoder(packed.file, d.depth+1, d.room).component()
		if d.require(err == nil, err); err != nil {
			return
		}
		d.require(len(part.Signatures) == 0, errors.New("a part is signed"))
		if c.Joined {
			d.require(len(part.Parts) == 0 && part.Closed == nil, errRange)
			// Its quotes now mean something of their own, so it must not pass for the same file elsewhere.
			part.Digest = sha256.Sum256(binary.BigEndian.AppendUint32(c.Digest[:], uint32(i)))
			for _, t := range part.Templates {
				t.Origin = origin
			}
		}
		c.Parts = append(c.Parts, Part{part, follow(packed.links, len(part.Needs()))})
	}
	if len(parts) > 0 {
		c.Links = follow(links, len(c.Imports))
	} else {
		d.require(len(links) == 0 && !c.Joined, errRange)
	}
}

// Sizes returns the bytes of wasm and the number of quotes in a component and its parts.
func (c *Component) Sizes() (wasm, quotes int) {
	wasm, quotes = len(c.Wasm), len(c.Templates)
	for _, part := range c.Parts {
		w, q := part.Sizes()
		wasm, quotes = wasm+w, quotes+q
	}
	return wasm, quotes
}
