package dwarf

import (
	"debug/dwarf"

	"github.com/jrlink/jrlink/internal/machine"
)

// The forms of attribute.
const (
	formAddress  = 0x01
	formData4    = 0x06
	formString   = 0x08
	formData1    = 0x0b
	formUnsigned = 0x0f
	formRef4     = 0x13
	formOffset   = 0x17
	formPresent  = 0x19
)

// The kinds of entry, by the numbers of their abbreviations.
const (
	endOfChildren = iota
	unitEntry
	methodEntry
	mainEntry
	unplacedEntry // a function with no line
	unplacedMainEntry
	copyEntry
	labelEntry
	abstractEntry
	inlinedEntry
)

type attribute struct {
	name dwarf.Attr
	form int
}

var (
	name, file, line = attribute{dwarf.AttrName, formString}, attribute{dwarf.AttrDeclFile, formUnsigned}, attribute{dwarf.AttrDeclLine, formUnsigned}
	start, size      = attribute{dwarf.AttrLowpc, formAddress}, attribute{dwarf.AttrHighpc, formData4}
	external, isMain = attribute{dwarf.AttrExternal, formPresent}, attribute{dwarf.AttrMainSubprogram, formPresent}
)

var abbreviations = [...]struct {
	tag        dwarf.Tag
	children   byte
	attributes []attribute
}{
	unitEntry:         {dwarf.TagCompileUnit, 1, []attribute{name, start, size, {dwarf.AttrProducer, formString}, {dwarf.AttrStmtList, formOffset}}},
	methodEntry:       {dwarf.TagSubprogram, 1, []attribute{name, start, size, external, file, line}},
	mainEntry:         {dwarf.TagSubprogram, 1, []attribute{name, start, size, external, file, line, isMain}},
	unplacedEntry:     {dwarf.TagSubprogram, 1, []attribute{name, start, size, external}},
	unplacedMainEntry: {dwarf.TagSubprogram, 1, []attribute{name, start, size, external, isMain}},
	copyEntry:         {dwarf.TagLexDwarfBlock, 1, []attribute{start, size}},
	labelEntry:        {dwarf.TagLabel, 0, []attribute{name, start}},
	abstractEntry:     {dwarf.TagSubprogram, 0, []attribute{name, {dwarf.AttrInline, formData1}}},
	inlinedEntry:      {dwarf.TagInlinedSubroutine, 0, []attribute{{dwarf.AttrAbstractOrigin, formRef4}, start, size, {dwarf.AttrCallFile, formData1}, {dwarf.AttrCallLine, formData1}}},
}

func (u *unit) abbreviations() Section {
	w := u.begin(".debug_abbrev")
	for number := unitEntry; number < len(abbreviations); number++ {
		a := abbreviations[number]
		w.unsigned(number)
		w.unsigned(int(a.tag))
		w.bytes(a.children)
		for _, attribute := range a.attributes {
			w.unsigned(int(attribute.name))
			w.unsigned(attribute.form)
		}
		w.bytes(0, 0)
	}
	w.bytes(0)
	return w.out
}

// unitName is no file's, since gdb's rbreak quotes it badly, and fails on a name such as -e or a,b.java.
const unitName = "program"

// info names no working folder, so that a link gives the same bytes in any. Nor does it name a
// language: gdb takes Java for C++, and then respells the names of methods.
func (u *unit) info() Section {
	const inlined = 1
	w := u.begin(".debug_info")
	w.sized(func() {
		w.uint16(version)
		w.startOf(abbrevSection)
		w.bytes(addressSize, unitEntry)
		w.text(unitName)
		w.span(0, len(u.Text))
		w.text("jrlink")
		w.startOf(lineSection)

		// gdb ends a backtrace where a caller's frame is at a lower address than its callee's, unless
		// one of them is inlined. So each stub that changes stacks is said to be this, inlined.
		changeOfStack := w.size()
		w.bytes(abstractEntry)
		w.text(machine.LibraryPrefix + "<change of stack>")
		w.bytes(inlined)
		for _, f := range u.functions {
			if w.subprogram(f); f.ChangesStack {
				w.bytes(inlinedEntry)
				w.uint32(uint32(changeOfStack))
				w.span(f.Offset+1, f.Size-1) // not from its start, where gdb would hide it
				w.bytes(0, 0)                // called from no file or line, which gdb needs to be told
			}
			w.copies(f)
			w.bytes(endOfChildren)
		}
		w.bytes(endOfChildren)
	})
	return w.out
}

func (w *writer) span(offset, size int) {
	w.address(offset)
	w.uint32(uint32(size))
}

func (w *writer) subprogram(f function) {
	placed := len(f.Lines) > 0 && f.Lines[0].Site.IsLine()
	switch {
	case placed && f.main:
		w.bytes(mainEntry)
	case placed:
		w.bytes(methodEntry)
	case f.main:
		w.bytes(unplacedMainEntry)
	default:
		w.bytes(unplacedEntry)
	}
	w.text(f.Name)
	if w.span(f.Offset, f.Size); placed {
		file, line := w.position(f.Lines[0].Site)
		w.unsigned(file)
		w.unsigned(line)
	}
}

// copies writes a scope around the start of each copy of a line but a function's first. gdb gives
// a line one breakpoint in each scope, and ignores a scope that declares nothing, so each has a label.
func (w *writer) copies(f function) {
	seen := map[machine.Site]bool{}
	for i, l := range f.Lines {
		if size := f.lineSize(i); l.Begins && seen[l.Site] && l.Site.IsLine() && l.Offset > f.Prologue && size > 0 {
			w.bytes(copyEntry)
			w.span(f.Offset+int(l.Offset), size)
			w.bytes(labelEntry)
			w.text(machine.LibraryPrefix + "copy")
			w.address(f.Offset + int(l.Offset))
			w.bytes(endOfChildren)
		}
		seen[l.Site] = true
	}
}

// lineSize returns the size of one of a function's Lines.
func (f function) lineSize(i int) int {
	if i+1 < len(f.Lines) {
		return int(f.Lines[i+1].Offset - f.Lines[i].Offset)
	}
	return f.instructions - int(f.Lines[i].Offset)
}
