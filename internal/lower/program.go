// Package lower gives each combinator its code: it turns a typed program, and as much of
// the run-time library as that reaches, into three-address functions. Here Java's order
// of evaluation, its checks and the layout of its objects become explicit, once for every
// tier and target.
package lower

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/jrlink/jrlink/internal/flow"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Library supplies the run-time library's methods.
type Library interface {
	LibraryMethod(class, name string, params ...types.Type) (*tree.Method, error)
	// Complete gives a method its body.
	Complete(m *tree.Method) error
}

// Options are the choices of one lowering.
type Options struct {
	Target machine.Target
	// KeepAll keeps the program's methods that nothing calls.
	KeepAll       bool
	CollectAlways bool
	Borrows       bool // see machine.Program
	Describe      bool // see machine.Program.Described
}

type program struct {
	Options
	hosted
	form    form
	source  *tree.Program
	library Library
	out     *machine.Program
	err     error

	methods     map[*tree.Method]machine.Symbol
	waiting     []*tree.Method
	names       map[string]int // how many symbols have each name
	entries     [entryCount]machine.Symbol
	strings     map[tree.Text]machine.Symbol
	fields      map[*tree.Field]int32 // offsets in the context
	contextSize machine.Symbol
	builder     machine.Builder
}

// form is what a program is lowered as.
type form uint8

const (
	executable form = iota
	plugin
	cLibrary
)

func newProgram(form form, source *tree.Program, library Library, options Options) *program {
	options.Borrows = options.Borrows || form != executable
	p := &program{Options: options, form: form, source: source, library: library,
		out:     &machine.Program{Symbols: []machine.SymbolInfo{machine.ContextSymbol: {Name: "<context>"}}, ContextSize: machine.ContextStatics, Borrows: options.Borrows},
		methods: map[*tree.Method]machine.Symbol{}, names: map[string]int{},
		strings: map[tree.Text]machine.Symbol{}, fields: map[*tree.Field]int32{}}
	p.out.Sources, p.out.Described = numberSites(source.Files), options.Describe
	p.contextSize = p.data("<context size>", nil)
	return p
}

// Executable lowers a program that is to run as a process. Its first root takes the
// address of the kernel's argc, and expects the stack to end at the context.
func Executable(ctx context.Context, source *tree.Program, library Library, options Options) (*machine.Program, error) {
	p := newProgram(executable, source, library, options)
	p.root(p.processEntry())
	p.out.StackOverflow = p.entry(trapStack)
	if p.KeepAll {
		for _, c := range source.Classes {
			for _, m := range c.Methods {
				if m.Body != nil {
					p.root(p.method(m))
				}
			}
		}
	}
	return p.complete(ctx)
}

func (p *program) root(s machine.Symbol) machine.Symbol {
	p.out.Roots = append(p.out.Roots, s)
	return s
}

// lowerWaiting lowers each method that has been named, and those that it names.
func (p *program) lowerWaiting(ctx context.Context) {
	for ; len(p.waiting) > 0 && p.err == nil; p.waiting = p.waiting[1:] {
		if p.err = context.Cause(ctx); p.err == nil {
			p.lowerMethod(p.waiting[0])
		}
	}
}

func (p *program) complete(ctx context.Context) (*machine.Program, error) {
	if p.lowerWaiting(ctx); p.err != nil {
		return nil, p.err
	}
	if flush := p.Target.Platform().Debugging.Flush; flush != nil {
		p.root(p.stub("flush", *flush))
	}
	p.out.Symbols[p.contextSize].Data = p.Target.Platform().ByteOrder.AppendUint64(nil, uint64(p.out.ContextSize))
	dropUnreadSites(p.out)
	return p.out, nil
}

func (p *program) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *program) symbol(info machine.SymbolInfo) machine.Symbol {
	if p.names[info.Name]++; p.names[info.Name] > 1 {
		info.Name = fmt.Sprintf("%s.%d", info.Name, p.names[info.Name])
	}
	p.out.Symbols = append(p.out.Symbols, info)
	return machine.Symbol(len(p.out.Symbols) - 1)
}

// method returns a method's symbol, and sees to it that the method is lowered.
func (p *program) method(m *tree.Method) machine.Symbol {
	s, ok := p.methods[m]
	if !ok {
		name := m.Class.Qualify(m.Name)
		if m.Class.Library {
			name = machine.LibraryPrefix + name
		}
		s = p.symbol(machine.SymbolInfo{Name: name})
		p.methods[m], p.waiting = s, append(p.waiting, m)
	}
	return s
}

// processEntry writes the function that sets up the context and starts the library.
func (p *program) processEntry() machine.Symbol {
	s := p.symbol(machine.SymbolInfo{Name: machine.LibraryPrefix + "process"})
	f := p.newFunction([]machine.Type{machine.I64})
	f.boundStack()
	f.callEntry(startMain, machine.Void, 1)
	f.finish(s, machine.Void, true)
	return s
}

// boundStack emits the setting of the bounds of a stack that ends at the context.
func (f *function) boundStack() {
	top := f.Emit(machine.Instr{Operation: machine.Operation{Op: machine.Context, Type: machine.I64}})
	f.store(contextCell(machine.ContextStackTop, types.Long), top)
	f.store(contextCell(machine.ContextStackLimit, types.Long), f.arithmetic(machine.Sub, top, machine.StackSize))
}

// runProgram emits what Sys.runProgram does.
func (f *function) runProgram(args machine.Value) {
	run := func(m *tree.Method, args ...machine.Value) {
		if m != nil && (m.Body == nil || len(m.Body.List) > 0) {
			f.Call(machine.Call, int32(f.method(m)), machine.Void, args)
		}
	}
	for _, c := range flow.InitOrder(f.source) {
		run(c.Init)
	}
	run(f.source.Statements, args)
	if f.form == executable {
		run(f.source.Main, args)
		f.out.Main = cmp.Or(f.methods[f.source.Statements], f.methods[f.source.Main])
	}
}

// fieldOffset gives a field its place in the context when it is first used.
func (p *program) fieldOffset(field *tree.Field) int32 {
	offset, ok := p.fields[field]
	if !ok {
		if p.out.ContextSize > math.MaxInt32/2 {
			p.fail(field.At.Errorf("too many static fields"))
		}
		offset = int32(p.out.ContextSize)
		p.fields[field] = offset
		p.out.ContextSize += 8
	}
	return offset
}
