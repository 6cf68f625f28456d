// Package emit compiles a resolved JR program to wasm, in one pass over each function that
// the top level can reach. Package meta describes the values that the code works on.
//
// A function keeps its variables in wasm locals. If that would exceed the strict profile, it
// is compiled again with its variables in a frame in memory, and can then be cut anywhere
// into pieces: wasm functions that take the frame.
package emit

import (
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/resolve"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

type module struct {
	*resolve.Program
	out       *jrb.Component
	bodies    []*body // by function index, after the imports
	pending   []func()
	entries   []int // function indices
	direct    map[*syntax.Function]int
	entryOf   map[*syntax.Function]int
	templates map[*syntax.Quote]int
	constants map[meta.Constant]int
	lists     map[*syntax.List]int // a constant list's reference, or -1
}

// Emit fills in a component's wasm, and the tables that go with it.
func Emit(program *resolve.Program, out *jrb.Component) error {
	m := &module{
		Program: program, out: out,
		direct: map[*syntax.Function]int{}, entryOf: map[*syntax.Function]int{},
		templates: map[*syntax.Quote]int{}, constants: map[meta.Constant]int{}, lists: map[*syntax.List]int{},
	}
	m.entry(program.Main)
	for ; len(m.pending) > 0; m.pending = m.pending[1:] {
		m.pending[0]()
	}
	out.Globals, out.Wasm = program.Globals, m.assemble()
	if _, err := wasm.Check(out.Wasm); err != nil {
		return fmt.Errorf("%s: cannot compile the meta-code: %w", out.Source.Name, err)
	}
	return nil
}

// reserve returns the index of a function whose body is to come.
func (m *module) reserve() int {
	m.bodies = append(m.bodies, nil)
	return len(meta.Routines) + len(m.bodies) - 1
}

func (m *module) define(index int, b *body) { m.bodies[index-len(meta.Routines)] = b }

// later returns the index of a function that compile will provide.
func (m *module) later(compile func() *body) int {
	index := m.reserve()
	m.pending = append(m.pending, func() { m.define(index, compile()) })
	return index
}

// function returns the index of the code that takes f's arguments as parameters.
func (m *module) function(f *syntax.Function) int {
	if _, ok := m.direct[f]; !ok {
		m.direct[f] = m.later(func() *body { return m.compile(f, len(f.Params)) })
	}
	return m.direct[f]
}

// entry returns the number of the entry of f's closures, which finds its arguments in memory.
func (m *module) entry(f *syntax.Function) int {
	if _, ok := m.entryOf[f]; !ok {
		m.entryOf[f] = len(m.entries)
		m.entries = append(m.entries, m.later(func() *body {
			if f.Self == nil {
				return m.compile(f, 0)
			}
			return m.forward(f)
		}))
	}
	return m.entryOf[f]
}

func (m *module) template(q *syntax.Quote) int {
	if _, ok := m.templates[q]; !ok {
		m.templates[q] = len(m.out.Templates)
		m.out.Templates = append(m.out.Templates, jrb.Template{Template: q.Template, Stamped: q.Stamped})
	}
	return m.templates[q]
}

func (m *module) assemble() []byte {
	var types []meta.Signature
	typeOf := func(signature meta.Signature) int {
		if !slices.Contains(types, signature) {
			types = append(types, signature)
		}
		return slices.Index(types, signature)
	}
	fixed, n := wasm.AppendFixedImports(nil)
	imports := append(wasm.AppendUint(nil, n+len(meta.Routines)), fixed...)
	for _, routine := range meta.Routines {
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
		elements = wasm.AppendUint(elements, index)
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
