package elf

import (
	"debug/elf"

	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/machine"
)

// A shared library in memory is as in its file, with each part on pages of its own:
//
//	headers, constant data, the dynamic linker's tables    read only
//	code                                                   read and execute
//	the addresses of imports, the dynamic section          read only, once they are filled in
//	stack, context, workspace                              read and write, and not in the file
//
// The numbers of its sections:
const (
	sharedData = iota + 1
	sharedSymbols
	sharedStrings
	sharedHash
	sharedRelocs
	sharedText
	sharedSegments = 7
)

// Shared returns a shared library, which needs no other, for a machine.SharedTarget.
func Shared(im *image.Image, debug bool) ([]byte, error) {
	f := newFile(im, sharedSegments)
	page := uint64(f.PageSize)
	add := func(name string, kind elf.SectionType, flags elf.SectionFlag, header elf.Section64, content []byte) elf.Section64 {
		header.Addr = f.pad(header.Addralign)
		return f.add(name, kind, flags, header, content)
	}
	data := add(".rodata", elf.SHT_PROGBITS, elf.SHF_ALLOC, elf.Section64{Addralign: 8}, im.Data)

	// The tables' sizes decide the addresses, which decide their contents.
	before := dynamicTables(f, im)
	textAddress := alignUp(f.pad(8)+uint64(len(before.symbols)+len(before.strings)+len(before.hash)+len(before.relocs)+16), page)
	im.ImportAddress = alignUp(textAddress+uint64(len(im.Text)), page)
	const dynamicSize = 10 * 16
	stack := alignUp(im.ImportAddress+uint64(image.ImportSize*len(im.Imports))+dynamicSize, page)
	if err := im.Place(textAddress, data.Addr, stack+stackSize); err != nil {
		return nil, err
	}
	t := dynamicTables(f, im)
	symbols := add(".dynsym", elf.SHT_DYNSYM, elf.SHF_ALLOC, elf.Section64{Link: sharedStrings, Info: 1, Addralign: 8, Entsize: symbolSize}, t.symbols)
	strings := add(".dynstr", elf.SHT_STRTAB, elf.SHF_ALLOC, elf.Section64{Addralign: 1}, t.strings)
	hash := add(".hash", elf.SHT_HASH, elf.SHF_ALLOC, elf.Section64{Link: sharedSymbols, Addralign: 8, Entsize: 4}, t.hash)
	relocs := add(".rela.dyn", elf.SHT_RELA, elf.SHF_ALLOC, elf.Section64{Link: sharedSymbols, Addralign: 8, Entsize: relocSize}, t.relocs)
	f.pad(textAddress)
	text := add(".text", elf.SHT_PROGBITS, executable, elf.Section64{Addralign: textAlign}, im.Text)
	f.pad(page)
	imports := add(".got", elf.SHT_PROGBITS, writable, elf.Section64{Addralign: 8}, make([]byte, image.ImportSize*len(im.Imports)))
	entry := func(tag elf.DynTag, value uint64) elf.Dyn64 { return elf.Dyn64{Tag: int64(tag), Val: value} }
	dynamic := add(".dynamic", elf.SHT_DYNAMIC, writable, elf.Section64{Link: sharedStrings, Addralign: 8, Entsize: 16}, f.encode(nil, [dynamicSize / 16]elf.Dyn64{
		entry(elf.DT_SYMTAB, symbols.Addr), entry(elf.DT_SYMENT, symbolSize), entry(elf.DT_STRTAB, strings.Addr), entry(elf.DT_STRSZ, strings.Size),
		entry(elf.DT_HASH, hash.Addr), entry(elf.DT_RELA, relocs.Addr), entry(elf.DT_RELASZ, relocs.Size), entry(elf.DT_RELAENT, relocSize),
		// Nothing would unmap the heap, so the library stays, and is found again by the next dlopen.
		entry(elf.DT_FLAGS_1, uint64(elf.DF_1_NOW|elf.DF_1_NODELETE))}))
	f.pad(page)
	bss := add(".bss", elf.SHT_NOBITS, writable, elf.Section64{Size: libraryMemory(im), Addralign: 64}, nil)
	f.addDebug(debugSections(im, debug))

	s := f.newSymbols(&f.names)
	s.addFunctions(im, false, elf.STB_LOCAL, sharedText)
	locals := s.count()
	s.addFunctions(im, true, elf.STB_GLOBAL, sharedText)
	within := func(kind elf.ProgType, flags elf.ProgFlag, address, size uint64) elf.Prog64 {
		return elf.Prog64{Type: uint32(kind), Flags: uint32(flags), Off: address, Vaddr: address, Paddr: address, Filesz: size, Memsz: size, Align: 8}
	}
	return f.finish(elf.ET_DYN, 0, []elf.Prog64{
		f.load(elf.PF_R, 0, 0, relocs.Addr+relocs.Size, relocs.Addr+relocs.Size),
		f.load(elf.PF_R|elf.PF_X, text.Off, text.Addr, text.Size, text.Size),
		f.load(elf.PF_R|elf.PF_W, imports.Off, imports.Addr, stack-imports.Addr, stack-imports.Addr),
		f.load(elf.PF_R|elf.PF_W, bss.Off, bss.Addr, 0, bss.Size),
		within(elf.PT_DYNAMIC, elf.PF_R|elf.PF_W, dynamic.Addr, dynamic.Size),
		within(elf.PT_GNU_RELRO, elf.PF_R, imports.Addr, stack-imports.Addr),
		stackSegment,
	}, s, locals), nil
}

// tables are what the dynamic linker reads.
type tables struct{ symbols, strings, hash, relocs []byte }

func dynamicTables(f *file, im *image.Image) tables {
	names := stringTable{0}
	s := f.newSymbols(&names)
	s.addFunctions(im, true, elf.STB_GLOBAL, sharedText)
	firstImport := s.addImports(im)
	var relocs []elf.Rela64
	for i, imported := range im.Imports {
		relocs = append(relocs, elf.Rela64{Off: im.Address(imported), Info: elf.R_INFO(firstImport+uint32(i), im.Target.(machine.SharedTarget).ImportReloc())})
	}
	// The hash table has its two sizes, a bucket for each symbol, and a link for each.
	count := s.count()
	hash := make([]uint32, 2+2*count)
	hash[0], hash[1] = count, count
	buckets, links := hash[2:2+count], hash[2+count:]
	for i := uint32(1); i < firstImport; i++ {
		bucket := &buckets[hashName(names[f.ByteOrder.Uint32(s.table[i*symbolSize:]):])%count]
		links[i], *bucket = *bucket, i
	}
	return tables{s.table, names, f.encode(nil, hash), f.encode(nil, relocs)}
}

// hashName is System V's hash of a name that ends with a zero.
func hashName(name []byte) (h uint32) {
	for i := 0; name[i] != 0; i++ {
		h = h<<4 + uint32(name[i])
		h = (h ^ h>>24&0xf0) & 0x0fffffff
	}
	return h
}
