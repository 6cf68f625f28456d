// Package dwarf writes the debugging information of an image, in DWARF 4: its functions, the
// source line of each instruction, and how to find each frame's caller. It knows no target and
// no file format.
package dwarf

import (
	"encoding/binary"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/machine"
)

const (
	version     = 4
	addressSize = 8
)

// The sections, in the order in which Sections returns them.
const (
	abbrevSection = iota
	infoSection
	lineSection
	frameSection
	// Text stands for the image's code, in a Reference.
	Text = -1
)

// Section is a section of debugging information.
type Section struct {
	Name       string
	Data       []byte
	References []Reference
}

// Reference is a place that a linker must fill in, if the image is an object.
type Reference struct {
	Offset int
	Type   uint32 // of the target's relocation
	To     int    // the index of a section, or Text
	Addend int64
}

// unit is the one compilation unit.
type unit struct {
	*image.Image
	*machine.Platform
	functions []function
	files     []string
	// fileNumbers gives, for each of the image's Sources, its number in files from 1, or 0 if no line of it has code.
	fileNumbers []int
}

type function struct {
	*image.Symbol
	*machine.Description
	instructions int // their size
	main         bool
}

// Sections describes a placed image, all of whose functions have a Description.
func Sections(im *image.Image) []Section {
	u := &unit{Image: im, Platform: im.Target.Platform(), fileNumbers: make([]int, len(im.Sources))}
	for _, s := range im.Functions {
		f := function{Symbol: &im.Symbols[s], main: s == im.Main}
		f.Description, f.instructions = f.Symbol.Description()
		u.functions = append(u.functions, f)
		for _, line := range f.Lines {
			if index, _ := im.Sources.Find(line.Site); line.Site.IsLine() && u.fileNumbers[index] == 0 {
				u.files = append(u.files, im.Sources[index].Name)
				u.fileNumbers[index] = len(u.files)
			}
		}
	}
	return []Section{abbrevSection: u.abbreviations(), infoSection: u.info(), lineSection: u.lines(), frameSection: u.frames()}
}

// position returns the number of a site's file, and its line, or zeros if it has no line.
func (u *unit) position(site machine.Site) (file, line int) {
	if !site.IsLine() {
		return 0, 0
	}
	index, line := u.Sources.Find(site)
	return u.fileNumbers[index], line
}

// writer writes a section.
type writer struct {
	*unit
	out Section
}

func (u *unit) begin(name string) *writer { return &writer{u, Section{Name: name}} }

func (w *writer) bytes(b ...byte) { w.out.Data = append(w.out.Data, b...) }

func (w *writer) size() int { return len(w.out.Data) }

func (w *writer) uint16(n uint16) { w.out.Data = w.ByteOrder.AppendUint16(w.out.Data, n) }

func (w *writer) uint32(n uint32) { w.out.Data = w.ByteOrder.AppendUint32(w.out.Data, n) }

func (w *writer) uint64(n uint64) { w.out.Data = w.ByteOrder.AppendUint64(w.out.Data, n) }

func (w *writer) unsigned(n int) { w.out.Data = binary.AppendUvarint(w.out.Data, uint64(n)) }

func (w *writer) signed(n int) { w.out.Data = appendSigned(w.out.Data, n) }

// appendSigned appends a number in signed LEB128.
func appendSigned(b []byte, n int) []byte {
	for ; n < -64 || n >= 64; n >>= 7 {
		b = append(b, byte(n)|0x80)
	}
	return append(b, byte(n)&0x7f)
}

// text writes a name. It may hold no zero byte, and debuggers print it as it is.
func (w *writer) text(name string) {
	if name == "" {
		name = "?" // an empty one would end the list of files
	}
	w.out.Data = append(append(w.out.Data, diag.Escape(name)...), 0)
}

// address writes the address of an offset in the image's code.
func (w *writer) address(offset int) {
	w.out.References = append(w.out.References, Reference{w.size(), w.Debugging.Reloc64, Text, int64(offset)})
	w.uint64(w.TextAddress + uint64(offset))
}

// startOf writes the offset of the start of a section.
func (w *writer) startOf(section int) {
	w.out.References = append(w.out.References, Reference{w.size(), w.Debugging.Reloc32, section, 0})
	w.uint32(0)
}

// sized writes some content, after its length.
func (w *writer) sized(content func()) {
	w.uint32(0)
	start := w.size()
	content()
	w.ByteOrder.PutUint32(w.out.Data[start-4:], uint32(w.size()-start))
}
