// Package elf writes ELF files for any target.
package elf

import (
	"debug/elf"
	"encoding/binary"

	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/machine"
)

// An executable in memory, from its base address:
//
//	headers, code     read and execute
//	constant data     read only; on a page of its own, though not in the file
//	stack, context    read and write, and not in the file
const (
	base        = 0x400000
	headerSize  = 64
	segmentSize = 56
	sectionSize = 64
	symbolSize  = 24
	segments    = 4
	textOffset  = (headerSize + segments*segmentSize + 63) &^ 63
)

func alignUp(n, to uint64) uint64 { return (n + to - 1) / to * to }

// Place gives an image the addresses that it has in an executable.
func Place(im *image.Image) error {
	page := uint64(im.Target.Platform().PageSize)
	data := base + page + alignUp(textOffset+uint64(len(im.Text)), 8)
	stack := alignUp(data+uint64(len(im.Data)), page) + page
	return im.Place(base+textOffset, data, stack+machine.StackSlack+machine.StackSize)
}

// The numbers of the sections.
const (
	textSection = iota + 1
	dataSection
	bssSection
	symbolSection
	stringSection
	sections
)

// Executable returns a static executable of an image that has been through Place.
func Executable(im *image.Image, entry machine.Symbol) []byte {
	platform := im.Target.Platform()
	order, page := platform.ByteOrder, uint64(platform.PageSize)
	names := stringTable{0}
	symbols := symbolTable(im, &names)
	textSize, dataSize := uint64(len(im.Text)), uint64(len(im.Data))
	stack, bssSize := im.ContextAddress-machine.StackSlack-machine.StackSize, uint64(machine.StackSlack+machine.StackSize+im.ContextSize)
	dataOffset := alignUp(textOffset+textSize, 8)
	symbolOffset := alignUp(dataOffset+dataSize, 8)
	stringOffset := symbolOffset + uint64(len(symbols))
	headers := [sections]elf.Section64{
		textSection: {Name: names.add(".text"), Type: uint32(elf.SHT_PROGBITS), Flags: uint64(elf.SHF_ALLOC | elf.SHF_EXECINSTR),
			Addr: im.TextAddress, Off: textOffset, Size: textSize, Addralign: uint64(platform.CodeAlign)},
		dataSection: {Name: names.add(".rodata"), Type: uint32(elf.SHT_PROGBITS), Flags: uint64(elf.SHF_ALLOC),
			Addr: im.DataAddress, Off: dataOffset, Size: dataSize, Addralign: 8},
		bssSection: {Name: names.add(".bss"), Type: uint32(elf.SHT_NOBITS), Flags: uint64(elf.SHF_ALLOC | elf.SHF_WRITE),
			Addr: stack, Size: bssSize, Addralign: 16},
		symbolSection: {Name: names.add(".symtab"), Type: uint32(elf.SHT_SYMTAB), Off: symbolOffset, Size: uint64(len(symbols)),
			Link: stringSection, Info: 1, Addralign: 8, Entsize: symbolSize},
		stringSection: {Name: names.add(".strtab"), Type: uint32(elf.SHT_STRTAB), Off: stringOffset, Addralign: 1},
	}
	headers[stringSection].Size = uint64(len(names))
	sectionOffset := alignUp(stringOffset+uint64(len(names)), 8)

	file := make([]byte, sectionOffset+sections*sectionSize)
	put := func(offset uint64, value any) {
		_, _ = binary.Encode(file[offset:], order, value) // the values have fixed sizes, and there is room
	}
	encoding := elf.ELFDATA2LSB
	if order == binary.BigEndian {
		encoding = elf.ELFDATA2MSB
	}
	put(0, elf.Header64{Ident: [16]byte{0x7f, 'E', 'L', 'F', byte(elf.ELFCLASS64), byte(encoding), byte(elf.EV_CURRENT)},
		Type: uint16(elf.ET_EXEC), Machine: uint16(platform.Machine), Version: uint32(elf.EV_CURRENT), Entry: im.Address(entry),
		Phoff: headerSize, Shoff: sectionOffset, Flags: platform.ELFFlags, Ehsize: headerSize,
		Phentsize: segmentSize, Phnum: segments, Shentsize: sectionSize, Shnum: sections, Shstrndx: stringSection})
	load := func(flags elf.ProgFlag, offset, address, inFile, inMemory uint64) elf.Prog64 {
		return elf.Prog64{Type: uint32(elf.PT_LOAD), Flags: uint32(flags), Off: offset, Vaddr: address, Paddr: address, Filesz: inFile, Memsz: inMemory, Align: page}
	}
	put(headerSize, [segments]elf.Prog64{
		load(elf.PF_R|elf.PF_X, 0, base, textOffset+textSize, textOffset+textSize),
		load(elf.PF_R, dataOffset, im.DataAddress, dataSize, dataSize),
		load(elf.PF_R|elf.PF_W, 0, stack, 0, bssSize),
		{Type: uint32(elf.PT_GNU_STACK), Flags: uint32(elf.PF_R | elf.PF_W), Align: 16},
	})
	copy(file[textOffset:], im.Text)
	copy(file[dataOffset:], im.Data)
	copy(file[symbolOffset:], symbols)
	copy(file[stringOffset:], names)
	put(sectionOffset, headers)
	return file
}

type stringTable []byte

func (t *stringTable) add(name string) uint32 {
	offset := len(*t)
	*t = append(append(*t, name...), 0)
	return uint32(offset)
}

// symbolTable names every function.
func symbolTable(im *image.Image, names *stringTable) []byte {
	order := im.Target.Platform().ByteOrder
	table := make([]byte, symbolSize, symbolSize*(1+len(im.Functions)))
	for _, s := range im.Functions {
		table = order.AppendUint32(table, names.add(im.Symbols[s].Name))
		table = order.AppendUint16(append(table, elf.ST_INFO(elf.STB_GLOBAL, elf.STT_FUNC), 0), textSection)
		table = order.AppendUint64(order.AppendUint64(table, im.Address(s)), uint64(im.Symbols[s].Size))
	}
	return table
}
