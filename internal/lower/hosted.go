package lower

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// hosted is what plugins and C libraries have in common.
type hosted struct {
	// exit is the stub that goes back to the host: a plugin's Request, or a library's Unwind.
	exit machine.Symbol
	// exchange is the offset in the context of the words that hold arguments on their way between the stacks.
	exchange int32
	keepable TypeSet
	lent     TypeSet
	natives  map[*tree.Method]int      // a plugin's, each with its number
	imports  map[string]machine.Symbol // a library's
}

// TypeSet is a set of base types. Each primitive stands for its arrays, and String for itself.
type TypeSet uint16

// Has reports whether the base of t is in s.
func (s TypeSet) Has(t types.Type) bool { return s>>t.Base()&1 != 0 }

// survey finds what a host may lend, and what the program could keep after the call, which
// takes a static field that can be made to lead to it.
func (p *program) survey(exports []*tree.Method) {
	for _, c := range p.source.Classes {
		for _, field := range c.Fields {
			t := field.Type
			holds := t.IsArray() && t.Elem().IsReference()
			if holds || t.IsReference() && field.Flags&code.Final == 0 {
				p.keepable |= 1 << t.Base()
			}
		}
	}
	for _, m := range exports {
		for _, param := range m.Params {
			if param.Type.IsArray() && param.Type.Base().IsPrimitive() {
				p.lent |= 1 << param.Type.Base()
			}
		}
	}
}

// checkLoan traps if v is an array whose loan has ended, which leaves it with no length and no
// elements. An access to an element needs no such check, since its index must fail.
func (f *function) checkLoan(v machine.Value, t types.Type) {
	if t.Dims() == 1 && (f.keepable & f.lent).Has(t) {
		null := f.Label()
		f.Branch(machine.Eq, v, f.long(0), null)
		f.check(machine.CheckNull, trapEndedLoan, f.elements(v, t.Elem()).base, 0)
		f.Mark(null)
	}
}

// reserveExchange sets aside so many words among the static fields.
func (p *program) reserveExchange(words int) {
	p.exchange = int32(p.out.ContextSize)
	p.out.ContextSize += 8 * words
}

// exchanged returns a word of the exchange, as a t. A base of 0 is the context register.
func (p *program) exchanged(base machine.Value, word int, t types.Type) cell {
	return cell{base: base, offset: p.exchange + int32(8*word), of: t}
}

func (p *program) stub(name string, body machine.Body) machine.Symbol {
	return p.symbol(machine.SymbolInfo{Name: machine.LibraryPrefix + name, Stub: &body})
}

// glue writes a trusted function. Its body returns its result, or 0.
func (p *program) glue(name string, params []machine.Type, body func(*function) machine.Value) machine.Symbol {
	s := p.symbol(machine.SymbolInfo{Name: machine.LibraryPrefix + name})
	p.define(s, params, body)
	return s
}

func (p *program) define(s machine.Symbol, params []machine.Type, body func(*function) machine.Value) {
	f, result := p.newFunction(params), machine.Void
	v := body(f)
	if v != 0 {
		result = f.TypeOf(v)
	}
	f.leave(v)
	f.finish(s, result, true)
}

func (f *function) callSymbol(s machine.Symbol, result machine.Type, args ...machine.Value) machine.Value {
	return f.Call(machine.Call, int32(s), result, args)
}

func machineParams(m *tree.Method) []machine.Type {
	params := make([]machine.Type, len(m.Params))
	for i, param := range m.Params {
		params[i] = tree.MachineType(param.Type)
	}
	return params
}

func (p *program) lowerNative(m *tree.Method) {
	switch p.form {
	case plugin:
		p.callHost(m)
	case cLibrary:
		p.callC(m)
	default:
		p.fail(m.At.Errorf("native method %s is called, but an executable has no host to supply it", m.Name))
	}
}

// hostedSys emits one of the intrinsics that are for plugins and libraries.
func (f *function) hostedSys(name string, args []machine.Value) machine.Value {
	switch name {
	case "isPlugin":
		return f.boolean(f.form == plugin)
	case "isLibrary":
		return f.boolean(f.form == cLibrary)
	case "interrupted":
		if f.form != plugin {
			return f.int(0)
		}
		limit, top := f.load(contextCell(machine.ContextStackLimit, types.Long)), f.load(contextCell(machine.ContextStackTop, types.Long))
		return f.Compute(machine.Operation{Op: machine.Set, Type: machine.I64, Cond: machine.Gt}, limit, top)
	case "request":
		return f.callSymbol(f.exit, machine.I64, args...)
	case "abandon":
		f.callSymbol(f.exit, machine.I64, append(args, f.recast(machine.Convert, f.load(siteCell()), machine.I64))...)
		f.unreachable()
	case "setTrap":
		f.store(contextCell(machine.ContextTrap, types.Long), args[0])
	case "unwind":
		f.callSymbol(f.exit, machine.Void)
		f.unreachable()
	}
	return 0
}
