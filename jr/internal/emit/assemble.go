package emit

import (
	"encoding/binary"
	"slices"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
)

func (m *module) assemble() []byte {
	var types []meta.Signature
	typeOf := func(signature meta.Signature) int {
		if !slices.Contains(types, signature) {
			types = append(types, signature)
		}
		return slices.Index(types, signature)
	}
	routines := m.dropUnusedRoutines()
	fixed, n := wasm.AppendFixedImports(nil)
	imports := append(wasm.AppendUint(nil, n+len(routines)), fixed...)
	for _, r := range routines {
		routine := meta.Routines[r]
		imports = wasm.AppendName(wasm.AppendName(imports, meta.Module), routine.Name)
		imports = wasm.AppendUint(append(imports, wasm.ImportFunction), typeOf(routine.Type))
	}
	functions := wasm.AppendUint(nil, len(m.bodies))
	for _, b := range m.bodies {
		functions = wasm.AppendUint(functions, typeOf(meta.FunctionType(b.params)))
	}
	signatures := wasm.AppendUint(nil, len(types))
	for _, signature := range types {
		signatures = wasm.AppendType(signatures, signature)
	}
	elements := wasm.AppendUint([]byte(wasm.ElementPrefix), len(m.entries))
	for _, index := range m.entries {
		elements = wasm.AppendUint(elements, index-len(meta.Routines)+len(routines))
	}
	out := wasm.AppendSection([]byte(wasm.Header), wasm.TypeSection, signatures)
	out = wasm.AppendSection(out, wasm.ImportSection, imports)
	out = wasm.AppendSection(out, wasm.FunctionSection, functions)
	return m.appendCode(wasm.AppendSection(out, wasm.ElementSection, elements))
}

// appendCode appends the code section, and records where its functions and sites end up.
func (m *module) appendCode(out []byte) []byte {
	code := wasm.AppendUint(nil, len(m.bodies))
	for _, b := range m.bodies {
		f := jrb.Function{Offset: len(code), Name: b.source.Name, Prelude: b.source.Prelude}
		if !f.Prelude {
			f.Pos = b.source.Pos
		}
		m.out.Functions = append(m.out.Functions, f)
		code = wasm.AppendName(code, append(b.locals(), b.code...))
		for _, site := range b.sites {
			site.Offset += len(code) - len(b.code)
			m.out.Sites = append(m.out.Sites, site)
		}
	}
	out = wasm.AppendSection(out, wasm.CodeSection, code)
	for i := range m.out.Functions {
		m.out.Functions[i].Offset += len(out) - len(code)
	}
	for i := range m.out.Sites {
		m.out.Sites[i].Offset += len(out) - len(code)
	}
	return out
}

// dropUnusedRoutines returns the routines that are called, in the order of their new indices,
// and renumbers every call. No index grows, so each is rewritten at its old width.
func (m *module) dropUnusedRoutines() (used []int) {
	for _, b := range m.bodies {
		for _, at := range b.calls {
			if index, _ := binary.Uvarint(b.code[at:]); int(index) < len(meta.Routines) && !slices.Contains(used, int(index)) {
				used = append(used, int(index))
			}
		}
	}
	slices.Sort(used)
	for _, b := range m.bodies {
		for _, at := range b.calls {
			old, width := binary.Uvarint(b.code[at:])
			index := int(old) - len(meta.Routines) + len(used)
			if int(old) < len(meta.Routines) {
				index = slices.Index(used, int(old))
			}
			for i := range width {
				b.code[at+i] = b.code[at+i]&0x80 | byte(index>>(7*i))&0x7f
			}
		}
	}
	return used
}
