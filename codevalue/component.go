package codevalue

import (
	"errors"
	"slices"

	"github.com/jrlink/jrlink/internal/jrb"
)

// Component is a compiled meta-program: a higher-order value over Code. It is immutable,
// and may take part in any number of links at once.
type Component jrb.Handle

// MarshalBinary returns the content of the component's .jrb file.
func (c *Component) MarshalBinary() ([]byte, error) {
	unit := jrb.Unwrap((*jrb.Handle)(c))
	if unit == nil {
		return nil, errors.New("the component is empty")
	}
	return jrb.Encode(unit.Component)
}

// Files returns the sorted paths of the files that were read for the component and its imports.
func (c *Component) Files() []string {
	var files []string
	seen := map[*jrb.Unit]bool{nil: true}
	for pending := []*jrb.Unit{jrb.Unwrap((*jrb.Handle)(c))}; len(pending) > 0; pending = pending[1:] {
		if unit := pending[0]; !seen[unit] {
			seen[unit] = true
			files = append(files, unit.Files...)
			pending = append(pending, unit.Resolved...)
		}
	}
	slices.Sort(files)
	return slices.Compact(files)
}
