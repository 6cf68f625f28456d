package elf

import (
	"debug/elf"

	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/machine"
)

// libraryMemory returns the size of a library's stack, context and workspace.
func libraryMemory(im *image.Image) uint64 {
	return uint64(stackSize + im.ContextSize + machine.LibraryWorkspace)
}

// Object returns a relocatable object. Its constants follow the code in one section, since a
// linker may put other sections first, and not every target's relocations reach backwards.
func Object(im *image.Image, debug bool) ([]byte, error) {
	const textSection, bssSection, contextSymbol = 1, 2, 1
	dataOffset := alignUp(uint64(len(im.Text)), 8)
	open, err := im.PlaceInObject(dataOffset)
	if err != nil {
		return nil, err
	}
	f := newFile(im, 0)
	text := append(append(im.Text, make([]byte, int(dataOffset)-len(im.Text))...), im.Data...)
	f.add(".text", elf.SHT_PROGBITS, executable, elf.Section64{Addralign: textAlign}, text)
	f.add(".bss", elf.SHT_NOBITS, writable, elf.Section64{Size: libraryMemory(im), Addralign: 64}, nil)
	s := f.newSymbols(&f.names)
	s.add(machine.LibraryPrefix+"context", elf.STB_LOCAL, elf.STT_OBJECT, bssSection, stackSize, im.ContextSize)
	s.add(machine.LibraryPrefix+"constants", elf.STB_LOCAL, elf.STT_OBJECT, textSection, dataOffset, len(im.Data))
	f.addObjectDebug(debugSections(im, debug), s, textSection)
	s.addFunctions(im, false, elf.STB_LOCAL, textSection)
	locals := s.count()
	s.addFunctions(im, true, elf.STB_GLOBAL, textSection)
	firstImport := s.addImports(im)
	var relocs []elf.Rela64
	for _, r := range open {
		symbol, imported := uint32(contextSymbol), r.Symbol != machine.ContextSymbol
		if imported {
			symbol = firstImport + uint32(im.Symbols[r.Symbol].Offset/image.ImportSize)
		}
		for _, part := range im.Target.ObjectRelocs(r.Kind, imported) {
			relocs = append(relocs, elf.Rela64{Off: uint64(r.Offset) + uint64(part.Offset), Info: elf.R_INFO(symbol, part.Type), Addend: part.Addend})
		}
	}
	f.addRelocs(".text", textSection, relocs)
	f.add(".note.GNU-stack", elf.SHT_PROGBITS, 0, elf.Section64{Addralign: 1}, nil)
	return f.finish(elf.ET_REL, 0, nil, s, locals), nil
}
