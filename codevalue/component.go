package codevalue

import (
	"crypto/ed25519"
	"errors"
	"slices"

	"github.com/jrlink/jrlink/internal/jrb"
)

// Component is a compiled meta-program: a higher-order value over Code. It is immutable,
// and may take part in any number of links at once.
type Component jrb.Handle

var errEmpty = errors.New("the component is empty")

func (c *Component) unit() *jrb.Unit { return jrb.Unwrap((*jrb.Handle)(c)) }

// Decode returns the component in the content of a .jrb file, having checked its digest and
// every signature. Errors call it by the name. Its imports are looked for when it is linked.
func Decode(name string, data []byte) (*Component, error) {
	c, err := jrb.Decode(name, slices.Clone(data))
	if err != nil {
		return nil, err
	}
	return (*Component)(jrb.Wrap(&jrb.Unit{Component: c, Path: name, Binary: true})), nil
}

// MarshalBinary returns the content of the component's .jrb file.
func (c *Component) MarshalBinary() ([]byte, error) {
	if c.unit() == nil {
		return nil, errEmpty
	}
	return jrb.Encode(c.unit().Component)
}

// Sign returns the component with the key's signature, beside any others. Its digest stays the same.
func (c *Component) Sign(key ed25519.PrivateKey) (*Component, error) {
	return c.changed(func(c *jrb.Component) (*jrb.Component, error) { return c.Sign(key) })
}

// Verify checks that one of the keys has signed the component. It does not look at imports.
func (c *Component) Verify(trusted ...ed25519.PublicKey) error {
	if c.unit() == nil {
		return errEmpty
	}
	return c.unit().SignedBy(trusted)
}

// Strip returns the component without positions, the names of locals, or signatures.
func (c *Component) Strip() (*Component, error) { return c.changed((*jrb.Component).Strip) }

// changed returns the result of a change that leaves the imports as they are.
func (c *Component) changed(change func(*jrb.Component) (*jrb.Component, error)) (*Component, error) {
	if c.unit() == nil {
		return nil, errEmpty
	}
	unit := *c.unit()
	var err error
	if unit.Component, err = change(unit.Component); err != nil {
		return nil, err
	}
	if unit.Resolved != nil {
		unit.Bind(unit.Found)
	}
	return (*Component)(jrb.Wrap(&unit)), nil
}

// Files returns the sorted paths of the files that were read for the component and its imports.
func (c *Component) Files() []string {
	var files []string
	seen := map[*jrb.Unit]bool{nil: true}
	for pending := []*jrb.Unit{c.unit()}; len(pending) > 0; pending = pending[1:] {
		if unit := pending[0]; !seen[unit] {
			seen[unit] = true
			files = append(files, unit.Files...)
			pending = append(pending, unit.Found...)
		}
	}
	slices.Sort(files)
	return slices.Compact(files)
}
