package lower

import (
	"context"

	"github.com/jrlink/jrlink/internal/cabi"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Each method that C can call has two functions before it. The outer one runs on C's stack,
// with no context register, and passes its arguments through the exchange. The inner one
// runs on the library's stack, makes Java values of them, and passes the result back.

// The words of the exchange. The result's also keeps it alive until the next.
const (
	resultWord = iota
	resultLengthWord
	firstArgumentWord
)

// Global is a function that C can call.
type Global struct {
	Name   string
	Symbol machine.Symbol
}

// AsLibrary lowers a program that is to be linked into C. It expects a stack that ends at
// the context, and machine.LibraryWorkspace after that.
func AsLibrary(ctx context.Context, source *tree.Program, library Library, options Options, face *cabi.Interface) (*machine.Program, []Global, error) {
	p := newProgram(cLibrary, source, library, options)
	stubs := p.Target.LibraryStubs()
	lock, enter := p.stub("lock", stubs.Lock), p.stub("enter", stubs.Enter)
	p.exit, p.out.StackOverflow, p.imports = p.stub("unwind", stubs.Unwind), p.entry(trapStack), map[string]machine.Symbol{}
	var methods []*tree.Method
	words := 1
	for _, export := range face.Exports {
		methods, words = append(methods, export.Method), max(words, len(cabi.Params(export.Method)))
	}
	p.survey(methods)
	p.reserveExchange(firstArgumentWord + words)
	globals := []Global{{face.Trap, p.root(p.glue("trap", nil, func(f *function) machine.Value {
		return f.load(cell{base: f.address(machine.ContextSymbol), offset: machine.ContextTrap, of: types.Long})
	}))}}
	for _, export := range face.Exports {
		inner := p.root(p.innerFunction(export))
		globals = append(globals, Global{export.Name, p.root(p.outerFunction(export, lock, enter, inner))})
	}
	program, err := p.complete(ctx)
	return program, globals, err
}

// passedAs returns the type as which C's value is taken: an integer's upper bits may be anything.
func passedAs(t types.Type) types.Type {
	if t.IsFloating() {
		return t
	}
	return types.Long
}

// fromC makes a Java value of a primitive or a string.
func (f *function) fromC(v machine.Value, t types.Type) machine.Value {
	switch t {
	case types.String:
		return f.callEntry(stringFromC, machine.I64, v)
	case types.Boolean:
		return f.Compute(machine.Operation{Op: machine.Set, Type: machine.I64, Cond: machine.Ne}, f.arithmetic(machine.And, v, 0xff), f.long(0))
	}
	return f.convert(v, passedAs(t), t)
}

// toC appends the one or two values that C gets for a Java value.
func (f *function) toC(values []machine.Value, v machine.Value, t types.Type) []machine.Value {
	switch {
	case t.IsArray():
		f.checkLoan(v, t)
		return append(values, f.callEntry(arrayElements, machine.I64, v), f.callEntry(arrayLength, machine.I64, v))
	case t == types.String:
		return append(values, f.callEntry(stringToC, machine.I64, v))
	case t.IsFloating():
		return append(values, v)
	}
	return append(values, f.recast(machine.Convert, v, machine.I64))
}

func (p *program) outerFunction(export cabi.Export, lock, enter, inner machine.Symbol) machine.Symbol {
	m, words := export.Method, cabi.Params(export.Method)
	var params []machine.Type
	for _, t := range words {
		params = append(params, tree.MachineType(passedAs(t)))
	}
	if m.Result.IsArray() {
		params = append(params, machine.I64)
	}
	return p.glue("outer:"+export.Name, params, func(f *function) machine.Value {
		base := f.address(machine.ContextSymbol)
		owner := f.callSymbol(lock, machine.I64, base)
		for i, t := range words {
			f.store(p.exchanged(base, firstArgumentWord+i, passedAs(t)), machine.Value(i+1))
		}
		trapped, done := f.callSymbol(enter, machine.I64, base, f.address(inner)), f.Label()
		var result machine.Value
		if t := passedAs(m.Result); m.Result != types.Void {
			result = f.Variable(tree.MachineType(t))
			length := f.Variable(machine.I64)
			f.Assign(result, f.Constant(tree.MachineType(t), 0))
			f.Assign(length, f.long(0))
			f.Branch(machine.Ne, trapped, f.long(0), done)
			f.Assign(result, f.load(p.exchanged(base, resultWord, t)))
			f.Assign(length, f.load(p.exchanged(base, resultLengthWord, types.Long)))
			if f.Mark(done); m.Result.IsArray() {
				unwanted, pointer := f.Label(), machine.Value(len(params))
				f.Branch(machine.Eq, pointer, f.long(0), unwanted)
				f.store(cell{base: pointer, of: types.Long}, length)
				f.Mark(unwanted)
			}
		}
		f.store(cell{base: base, offset: machine.ContextOwner, of: types.Long}, owner)
		return result
	})
}

func (p *program) innerFunction(export cabi.Export) machine.Symbol {
	m := export.Method
	return p.glue("inner:"+export.Name, nil, func(f *function) machine.Value {
		// Initialisers can call C, which can use the exchange again, so that is read first.
		var words, args []machine.Value
		for i, t := range cabi.Params(m) {
			words = append(words, f.load(p.exchanged(0, firstArgumentWord+i, passedAs(t))))
		}
		f.boundStack()
		site := f.int(p.siteOf(m.At).ForTrap())
		f.store(contextCell(machine.ContextSite, types.Int), site)
		f.callEntry(beginCall, machine.Void)
		for _, param := range m.Params {
			if t := param.Type; t.IsArray() {
				args, words = append(args, f.callEntry(lendArray, machine.I64, words[0], words[1], f.int(int64(t)))), words[2:]
			} else {
				args, words = append(args, f.fromC(words[0], t)), words[1:]
			}
		}
		if v := f.callSymbol(p.method(m), tree.MachineType(m.Result), args...); m.Result != types.Void {
			f.store(contextCell(machine.ContextSite, types.Int), site)
			for i, word := range f.toC(nil, v, m.Result) {
				f.store(p.exchanged(0, resultWord+i, passedAs(m.Result)), word)
			}
		}
		return f.callEntry(endCall, machine.Void, f.long(0))
	})
}

// callC defines a native method as a call of the C function of its name.
func (p *program) callC(m *tree.Method) {
	if p.imports[m.Name] == 0 {
		p.out.Symbols = append(p.out.Symbols, machine.SymbolInfo{Name: m.Name, Imported: true})
		p.imports[m.Name] = machine.Symbol(len(p.out.Symbols) - 1)
	}
	var params []machine.Type
	for _, t := range cabi.Params(m) {
		params = append(params, tree.MachineType(passedAs(t)))
	}
	thunk := p.stub("call:"+m.Name, p.Target.CallC(p.imports[m.Name], params))
	p.define(p.methods[m], machineParams(m), func(f *function) machine.Value {
		var args, pointers []machine.Value
		for i, param := range m.Params {
			first := len(args)
			if args = f.toC(args, machine.Value(i+1), param.Type); param.Type.IsReference() {
				pointers = append(pointers, args[first])
			}
		}
		f.callEntry(settleOutput, machine.Void)
		result := machine.Void
		if m.Result != types.Void {
			result = tree.MachineType(passedAs(m.Result))
		}
		v := f.callSymbol(thunk, result, args...)
		if v != 0 {
			v = f.fromC(v, m.Result)
		}
		// The collector does not look in C's frames, so these need a use after the call.
		for _, pointer := range pointers {
			f.store(p.exchanged(0, firstArgumentWord, types.Long), pointer)
		}
		return v
	})
}
