// Package elf writes ELF files for any target: executables, objects and shared libraries.
package elf

import (
	"debug/elf"

	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/machine"
)

// An executable in memory, from its base address:
//
//	headers, code     read and execute
//	constant data     read only; on a page of its own, though not in the file
//	stack, context    read and write, and not in the file
const (
	base       = 0x400000
	segments   = 4
	textOffset = (headerSize + segments*segmentSize + textAlign - 1) &^ (textAlign - 1)
)

const (
	textAlign = 64
	stackSize = machine.StackSlack + machine.StackSize
	// The flags of sections.
	executable = elf.SHF_ALLOC | elf.SHF_EXECINSTR
	writable   = elf.SHF_ALLOC | elf.SHF_WRITE
)

// Place gives an image the addresses that it has in an executable.
func Place(im *image.Image) error {
	page := uint64(im.Target.Platform().PageSize)
	data := base + page + alignUp(textOffset+uint64(len(im.Text)), 8)
	stack := alignUp(data+uint64(len(im.Data)), page) + page
	return im.Place(base+textOffset, data, stack+stackSize)
}

// Executable returns a static executable of an image that has been through Place.
func Executable(im *image.Image, entry machine.Symbol, debug bool) []byte {
	const textSection = 1
	f := newFile(im, segments)
	text := f.add(".text", elf.SHT_PROGBITS, executable, elf.Section64{Addr: im.TextAddress, Addralign: textAlign}, im.Text)
	data := f.add(".rodata", elf.SHT_PROGBITS, elf.SHF_ALLOC, elf.Section64{Addr: im.DataAddress, Addralign: 8}, im.Data)
	bss := f.add(".bss", elf.SHT_NOBITS, writable, elf.Section64{Addr: im.ContextAddress - stackSize, Size: uint64(stackSize + im.ContextSize), Addralign: 16}, nil)
	f.addDebug(debugSections(im, debug))
	s := f.newSymbols(&f.names)
	s.addFunctions(im, false, elf.STB_GLOBAL, textSection)
	return f.finish(elf.ET_EXEC, im.Address(entry), []elf.Prog64{
		f.load(elf.PF_R|elf.PF_X, 0, base, text.Off+text.Size, text.Off+text.Size),
		f.load(elf.PF_R, data.Off, data.Addr, data.Size, data.Size),
		f.load(elf.PF_R|elf.PF_W, 0, bss.Addr, 0, bss.Size),
		stackSegment,
	}, s, 1)
}
