// Package image lays out compiled functions and their data, joins them at given
// addresses, and lists them. It knows no file format.
package image

import (
	"errors"
	"math"

	"github.com/jrlink/jrlink/internal/machine"
)

// Image is a program's code and constant data.
type Image struct {
	Target      machine.Target
	Text, Data  []byte
	ContextSize int
	Main        machine.Symbol // see machine.Program
	Sources     machine.Sources
	Symbols     []Symbol         // by machine.Symbol
	Functions   []machine.Symbol // in the order of their addresses
	Imports     []machine.Symbol // likewise

	// ImportAddress is where a shared library has a word for each import.
	ImportAddress uint64
	// Set by Place.
	TextAddress, DataAddress, ContextAddress uint64
}

// ImportSize is the distance between the Offsets of imports.
const ImportSize = 8

// Symbol is a symbol's place in an image.
type Symbol struct {
	Name              string
	Offset, Size      int
	body              *machine.Body // of a function
	Exported          bool
	reached, imported bool
}

// New lays out what can be reached from the roots. Bodies holds the code of each function, by symbol.
func New(target machine.Target, program *machine.Program, bodies []machine.Body) *Image {
	im := &Image{Target: target, ContextSize: program.ContextSize, Main: program.Main, Sources: program.Sources, Symbols: make([]Symbol, len(program.Symbols))}
	for queue := append([]machine.Symbol(nil), program.Roots...); len(queue) > 0; {
		s := queue[len(queue)-1]
		if queue = queue[:len(queue)-1]; !im.Symbols[s].reached {
			im.Symbols[s].reached = true
			for _, r := range bodies[s].Relocs {
				queue = append(queue, r.Symbol)
			}
		}
	}
	platform, size := target.Platform(), 0
	for i := range bodies {
		size += len(bodies[i].Code) + platform.CodeAlign
	}
	im.Text = make([]byte, 0, size)
	for i, info := range program.Symbols {
		switch s := &im.Symbols[i]; {
		case !s.reached:
		case info.Imported:
			s.Name, s.Offset, s.imported = info.Name, ImportSize*len(im.Imports), true
			im.Imports = append(im.Imports, machine.Symbol(i))
		case bodies[i].Code != nil:
			im.Text = pad(im.Text, platform.CodeAlign, platform.Padding)
			s.Name, s.Offset, s.Size, s.body = info.Name, len(im.Text), len(bodies[i].Code), &bodies[i]
			im.Text, im.Functions = append(im.Text, bodies[i].Code...), append(im.Functions, machine.Symbol(i))
		default:
			im.Data = pad(im.Data, 8, 0)
			s.Name, s.Offset, s.Size = info.Name, len(im.Data), len(info.Data)
			im.Data = append(im.Data, info.Data...)
		}
	}
	return im
}

// Description returns that of a function in a program that is described, and the size of its instructions.
func (s *Symbol) Description() (*machine.Description, int) {
	return s.body.Description, s.Size - s.body.Tables
}

func pad(bytes []byte, align int, with byte) []byte {
	for len(bytes)%align != 0 {
		bytes = append(bytes, with)
	}
	return bytes
}

// Place sets the addresses of the image's parts, and makes its code refer to them.
func (im *Image) Place(text, data, context uint64) error {
	im.TextAddress, im.DataAddress, im.ContextAddress = text, data, context
	return im.relocate(func(machine.Reloc) bool { return false })
}

// PlaceInObject puts the code at 0 and the data at an offset from it. It returns the references
// that are left to a linker, those to the context and to imports, with their offsets in Text.
func (im *Image) PlaceInObject(data uint64) (open []machine.Reloc, err error) {
	im.DataAddress = data
	err = im.relocate(func(r machine.Reloc) bool {
		left := r.Symbol == machine.ContextSymbol || im.Symbols[r.Symbol].imported
		if left {
			open = append(open, r)
		}
		return left
	})
	return open, err
}

// relocate fills in each reference, unless leave takes it.
func (im *Image) relocate(leave func(machine.Reloc) bool) error {
	for _, f := range im.Functions {
		for _, r := range im.Symbols[f].body.Relocs {
			offset := im.Symbols[f].Offset + int(r.Offset)
			if r.Offset = int32(offset); offset <= math.MaxInt32 && leave(r) {
				continue
			}
			distance := int64(im.Address(r.Symbol) - im.TextAddress - uint64(offset))
			if max(distance, -distance) > math.MaxInt32-math.MaxInt16 {
				return errors.New("the program is larger than the limit of 2 GiB")
			}
			im.Target.Relocate(im.Text[offset:], r.Kind, distance)
		}
	}
	return nil
}

// Address returns the address of a symbol in a placed image.
func (im *Image) Address(s machine.Symbol) uint64 {
	switch {
	case s == machine.ContextSymbol:
		return im.ContextAddress
	case im.Symbols[s].imported:
		return im.ImportAddress + uint64(im.Symbols[s].Offset)
	case im.Symbols[s].body != nil:
		return im.TextAddress + uint64(im.Symbols[s].Offset)
	}
	return im.DataAddress + uint64(im.Symbols[s].Offset)
}
