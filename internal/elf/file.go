package elf

import (
	"debug/elf"
	"encoding/binary"

	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/machine"
)

const (
	headerSize  = 64
	segmentSize = 56
	sectionSize = 64
	symbolSize  = 24
	relocSize   = 24
)

func alignUp(n, to uint64) uint64 { return (n + to - 1) / to * to }

// file is an ELF file that is being written: room for its headers, then its sections in order.
type file struct {
	*machine.Platform
	bytes    []byte
	sections []elf.Section64
	names    stringTable // of sections and of the symbols in .symtab
}

func newFile(im *image.Image, segments int) *file {
	size := headerSize + segments*segmentSize
	room := size + len(im.Text) + len(im.Data) + 3*symbolSize*len(im.Functions) + 4096
	return &file{Platform: im.Target.Platform(), bytes: make([]byte, size, room), sections: []elf.Section64{{}}, names: stringTable{0}}
}

// encode appends values of a fixed size.
func (f *file) encode(to []byte, values any) []byte {
	to, _ = binary.Append(to, f.ByteOrder, values) // only a value of no fixed size fails
	return to
}

func (f *file) pad(align uint64) uint64 {
	offset := alignUp(uint64(len(f.bytes)), align)
	f.bytes = append(f.bytes, make([]byte, int(offset)-len(f.bytes))...)
	return offset
}

// add appends a section, and returns its header.
func (f *file) add(name string, kind elf.SectionType, flags elf.SectionFlag, header elf.Section64, content []byte) elf.Section64 {
	header.Name, header.Type, header.Flags, header.Off = f.names.add(name), uint32(kind), uint64(flags), f.pad(header.Addralign)
	if kind != elf.SHT_NOBITS {
		header.Size, f.bytes = uint64(len(content)), append(f.bytes, content...)
	}
	f.sections = append(f.sections, header)
	return header
}

// addRelocs adds the relocations of a section in an object. Their symbol table is set by finish.
func (f *file) addRelocs(name string, section int, relocs []elf.Rela64) {
	f.add(".rela"+name, elf.SHT_RELA, elf.SHF_INFO_LINK, elf.Section64{Info: uint32(section), Addralign: 8, Entsize: relocSize}, f.encode(nil, relocs))
}

// symbols is a symbol table.
type symbols struct {
	order binary.AppendByteOrder
	names *stringTable
	table []byte
}

func (f *file) newSymbols(names *stringTable) *symbols {
	return &symbols{f.ByteOrder, names, make([]byte, symbolSize)}
}

func (s *symbols) count() uint32 { return uint32(len(s.table) / symbolSize) }

func (s *symbols) add(name string, bind elf.SymBind, kind elf.SymType, section uint16, value uint64, size int) {
	s.table = s.order.AppendUint32(s.table, s.names.add(name))
	s.table = s.order.AppendUint16(append(s.table, elf.ST_INFO(bind, kind), 0), section)
	s.table = s.order.AppendUint64(s.order.AppendUint64(s.table, value), uint64(size))
}

// addFunctions adds an image's functions: those that are exported, or the others.
func (s *symbols) addFunctions(im *image.Image, exported bool, bind elf.SymBind, section uint16) {
	for _, f := range im.Functions {
		if function := &im.Symbols[f]; function.Exported == exported {
			s.add(function.Name, bind, elf.STT_FUNC, section, im.Address(f), function.Size)
		}
	}
}

// addImports adds an image's imports, and returns the number of the first.
func (s *symbols) addImports(im *image.Image) uint32 {
	first := s.count()
	for _, imported := range im.Imports {
		s.add(im.Symbols[imported].Name, elf.STB_GLOBAL, elf.STT_NOTYPE, uint16(elf.SHN_UNDEF), 0, 0)
	}
	return first
}

// finish adds the symbol table, which starts with so many local symbols, and every header.
func (f *file) finish(kind elf.Type, entry uint64, segments []elf.Prog64, s *symbols, locals uint32) []byte {
	strings := len(f.sections) + 1
	for i, section := range f.sections {
		if section.Flags&uint64(elf.SHF_INFO_LINK) != 0 {
			f.sections[i].Link = uint32(len(f.sections))
		}
	}
	f.add(".symtab", elf.SHT_SYMTAB, 0, elf.Section64{Link: uint32(strings), Info: locals, Addralign: 8, Entsize: symbolSize}, s.table)
	f.add(".strtab", elf.SHT_STRTAB, 0, elf.Section64{Addralign: 1}, nil)
	f.bytes, f.sections[strings].Size = append(f.bytes, f.names...), uint64(len(f.names))
	encoding := elf.ELFDATA2LSB
	if f.ByteOrder == binary.BigEndian {
		encoding = elf.ELFDATA2MSB
	}
	header := elf.Header64{Ident: [16]byte{0x7f, 'E', 'L', 'F', byte(elf.ELFCLASS64), byte(encoding), byte(elf.EV_CURRENT)},
		Type: uint16(kind), Machine: uint16(f.Machine), Version: uint32(elf.EV_CURRENT), Entry: entry, Shoff: f.pad(8), Flags: f.ELFFlags,
		Ehsize: headerSize, Shentsize: sectionSize, Shnum: uint16(len(f.sections)), Shstrndx: uint16(strings)}
	if len(segments) > 0 {
		header.Phoff, header.Phentsize, header.Phnum = headerSize, segmentSize, uint16(len(segments))
	}
	copy(f.bytes, f.encode(f.encode(nil, header), segments))
	return f.encode(f.bytes, f.sections)
}

func (f *file) load(flags elf.ProgFlag, offset, address, inFile, inMemory uint64) elf.Prog64 {
	return elf.Prog64{Type: uint32(elf.PT_LOAD), Flags: uint32(flags), Off: offset, Vaddr: address, Paddr: address, Filesz: inFile, Memsz: inMemory, Align: uint64(f.PageSize)}
}

// stackSegment says that the process's stack need not be executable.
var stackSegment = elf.Prog64{Type: uint32(elf.PT_GNU_STACK), Flags: uint32(elf.PF_R | elf.PF_W), Align: 16}

type stringTable []byte

func (t *stringTable) add(name string) uint32 {
	if name == "" {
		return 0
	}
	offset := len(*t)
	*t = append(append(*t, name...), 0)
	return uint32(offset)
}
