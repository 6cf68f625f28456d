// Package emit compiles a resolved JR program to wasm, in one pass over each function that
// the top level can reach. Package meta describes the values that the code works on.
//
// A function keeps its variables in wasm locals. If that would exceed the strict profile, it
// is compiled again with its variables in a frame in memory, and can then be cut anywhere
// into pieces: wasm functions that take the frame.
package emit

import (
	"fmt"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/resolve"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

type module struct {
	*resolve.Program
	out     *jrb.Component
	bodies  []*body // by function index, after the imports
	size    int     // of the bodies, in bytes
	pending []func()
	entries []int // function indices
	// globals holds what is known of those that are never assigned. The top level is compiled first.
	globals   map[*syntax.Var]operand
	direct    map[*syntax.Function]int
	entryOf   map[*syntax.Function]int
	templates map[*syntax.Quote]int
	constants map[meta.Constant]int
	lists     map[*syntax.List]int // a constant list's reference, or -1
}

// Emit fills in a component's wasm, and the tables that go with it.
func Emit(program *resolve.Program, out *jrb.Component) error {
	m := &module{
		Program: program, out: out, globals: map[*syntax.Var]operand{},
		direct: map[*syntax.Function]int{}, entryOf: map[*syntax.Function]int{},
		templates: map[*syntax.Quote]int{}, constants: map[meta.Constant]int{}, lists: map[*syntax.List]int{},
	}
	if !m.compileAll() {
		return fmt.Errorf("%s: the meta-code compiles to more than the limit of %d MiB", out.Source.Name, wasm.MaxModule>>20)
	}
	out.Globals, out.Wasm = program.Globals, m.assemble()
	if _, err := wasm.Check(out.Wasm); err != nil {
		return fmt.Errorf("%s: cannot compile the meta-code: %w", out.Source.Name, err)
	}
	return nil
}

// tooLarge is the panic that abandons a module which the profile would refuse.
type tooLarge struct{}

// compileAll compiles what the top level can reach, and reports whether it fits a module.
func (m *module) compileAll() (fits bool) {
	defer func() {
		if r := recover(); r != nil && r != (tooLarge{}) {
			panic(r)
		}
	}()
	m.entry(m.Main)
	for ; len(m.pending) > 0; m.pending = m.pending[1:] {
		m.pending[0]()
	}
	return true
}

// reserve returns the index of a function whose body is to come.
func (m *module) reserve() int {
	m.bodies = append(m.bodies, nil)
	return len(meta.Routines) + len(m.bodies) - 1
}

func (m *module) define(index int, b *body) {
	m.bodies[index-len(meta.Routines)] = b
	if m.size += len(b.code); m.size > wasm.MaxModule {
		panic(tooLarge{})
	}
}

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
