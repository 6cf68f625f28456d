package elf

import (
	"debug/elf"

	"github.com/jrlink/jrlink/internal/dwarf"
	"github.com/jrlink/jrlink/internal/image"
)

// debugSections returns the debugging information of a placed image, if it is to have any.
func debugSections(im *image.Image, debug bool) []dwarf.Section {
	if !debug {
		return nil
	}
	return dwarf.Sections(im)
}

// addDebug adds sections that are not loaded.
func (f *file) addDebug(sections []dwarf.Section) {
	for _, s := range sections {
		f.add(s.Name, elf.SHT_PROGBITS, 0, elf.Section64{Addralign: 1}, s.Data)
	}
}

// addObjectDebug adds debugging sections to an object, with their relocations and the local symbols that those need.
func (f *file) addObjectDebug(sections []dwarf.Section, s *symbols, textSection uint16) {
	if len(sections) == 0 {
		return
	}
	first, symbolOf := len(f.sections), map[int]uint32{dwarf.Text: s.count()}
	s.add("", elf.STB_LOCAL, elf.STT_SECTION, textSection, 0, 0)
	for i := range sections {
		symbolOf[i] = s.count()
		s.add("", elf.STB_LOCAL, elf.STT_SECTION, uint16(first+i), 0, 0)
	}
	f.addDebug(sections)
	for i, section := range sections {
		var relocs []elf.Rela64
		for _, r := range section.References {
			relocs = append(relocs, elf.Rela64{Off: uint64(r.Offset), Info: elf.R_INFO(symbolOf[r.To], r.Type), Addend: r.Addend})
		}
		if relocs != nil {
			f.addRelocs(section.Name, first+i, relocs)
		}
	}
}
