package lower

import (
	"context"
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Request is the first word of what a plugin asks of its host. Plugin.java has the same numbers.
type Request int64

// The requests, and their other words. From Exit on, and after StackFull, the plugin must not
// be resumed, and the last word is a site.
const (
	StackFull    Request = iota // or the call was interrupted
	CallHost                    // the method's index in Natives; its arguments are in the exchange
	Map                         // size; wants the address of zeroed memory, or 0
	Write                       // descriptor, address, size; wants 0 if that failed
	Read                        // address, size; wants the count, 0 at the end, or a negated error number
	Exit                        // status
	Thrown                      // class and message, as strings
	Index                       // index, length
	StringIndex                 // index
	NegativeSize                // size
)

// HeaderBatch is how many headers Plugin.NewHeaders gives.
const HeaderBatch = 64

// Signature describes a method to a host.
type Signature struct {
	Name   string // qualified
	Params []types.Type
	Result types.Type
}

// Export is a method that a host can call.
type Export struct {
	Signature
	Symbol machine.Symbol
	// Brief says that the method ends or makes a request within microseconds, whatever its arguments.
	Brief bool
}

// Plugin is what a host must know of a plugin. A symbol that the plugin has no need of is 0.
type Plugin struct {
	Exports []Export
	Natives []*tree.Method
	sources machine.Sources
	// Keepable holds the types that must be lent on the plugin's heap, since it may keep them.
	Keepable TypeSet

	Enter, EnterBare, EnterFew, Resume machine.Symbol // as in machine.PluginStubs
	Start                              machine.Symbol // takes the limit of the heap

	NewArray, NewString, NewHeaders, Settle machine.Symbol // as in the run-time library

	// These are offsets in the context: of the arguments of CallHost, and of the I32 that
	// counts the bytes of output that wait for Settle.
	Exchange, OutputSize int32
}

// SignatureOf describes a method.
func SignatureOf(m *tree.Method) Signature {
	s := Signature{m.Class.Qualify(m.Name), make([]types.Type, len(m.Params)), m.Result}
	for i, param := range m.Params {
		s.Params[i] = param.Type
	}
	return s
}

// AsPlugin lowers a program that is to run inside a Go program, for a machine.PluginTarget.
// Of the run-time library it has only what its methods reach, which may be nothing.
func AsPlugin(ctx context.Context, source *tree.Program, library Library, options Options) (*machine.Program, *Plugin, error) {
	p := newProgram(plugin, source, library, options)
	stubs := p.Target.(machine.PluginTarget).PluginStubs()
	out := &Plugin{sources: p.out.Sources, Enter: p.root(p.stub("enter", stubs.Enter)), Resume: p.root(p.stub("resume", stubs.Resume))}
	out.EnterBare, out.EnterFew = p.root(p.stub("enterBare", stubs.EnterBare)), p.root(p.stub("enterFew", stubs.EnterFew))
	p.exit = p.stub("request", stubs.Request)
	p.out.StackOverflow = p.glue("stackFull", nil, func(f *function) machine.Value {
		return f.hostedSys("abandon", []machine.Value{f.long(int64(StackFull)), f.long(0), f.long(0)})
	})
	exports := p.listMembers(out)
	p.survey(exports)
	p.offerHeap(out, exports)
	for _, m := range exports {
		out.Exports = append(out.Exports, Export{Signature: SignatureOf(m), Symbol: p.root(p.method(m))})
	}
	run := p.glue("run", nil, func(f *function) machine.Value {
		f.runProgram(f.address(p.data("<no arguments>", p.emptyStrings())))
		return 0
	})
	p.lowerWaiting(ctx)
	p.offerStart(out, run)
	program, err := p.complete(ctx)
	if err != nil {
		return nil, nil, err
	}
	costs := make([]int, len(program.Symbols))
	for i, export := range out.Exports {
		out.Exports[i].Brief = cost(program, export.Symbol, costs) < longCost
	}
	return program, out, nil
}

// listMembers numbers the native methods, and returns those that a host can call.
func (p *program) listMembers(out *Plugin) (exports []*tree.Method) {
	words := 0
	p.natives = map[*tree.Method]int{}
	for _, c := range p.source.Classes {
		for _, m := range c.Methods {
			if m.Body == nil {
				p.natives[m], out.Natives, words = len(out.Natives), append(out.Natives, m), max(words, len(m.Params))
			} else if m.Flags&code.Private == 0 {
				exports = append(exports, m)
			}
		}
	}
	p.reserveExchange(words)
	out.Exchange = p.exchange
	return exports
}

// offerHeap links what the host needs to build arguments, and the results of its functions.
func (p *program) offerHeap(out *Plugin, exports []*tree.Method) {
	offer := func(s *machine.Symbol, e entry) {
		if *s == 0 {
			*s = p.root(p.entry(e))
		}
	}
	out.Keepable = p.keepable
	for _, m := range exports {
		for _, param := range m.Params {
			t := param.Type
			if t.IsArray() && t.Elem().IsReference() {
				offer(&out.NewArray, newArray)
			}
			if t.Base() == types.String && p.keepable.Has(t) {
				offer(&out.NewString, newString)
			} else if t.IsArray() && p.keepable.Has(t) {
				offer(&out.NewHeaders, newHeaders)
			}
		}
	}
	for _, m := range out.Natives {
		if m.Result.IsArray() {
			offer(&out.NewArray, newArray)
		}
		if m.Result.Base() == types.String {
			offer(&out.NewString, newString)
		}
	}
}

// offerStart opens those parts of the run-time library whose fields are used, and then runs the program.
func (p *program) offerStart(out *Plugin, run machine.Symbol) {
	var usesPages, usesHost bool
	for field, offset := range p.fields {
		if class := field.Class; class.Library {
			usesPages, usesHost = usesPages || class.Name == "Pages", usesHost || class.Name == "Host"
			if class.Name == "Output" && field.Name == "size" {
				out.OutputSize = offset
			}
		}
	}
	if out.OutputSize != 0 {
		out.Settle = p.root(p.entry(settleOutput))
	}
	out.Start = p.root(p.glue("start", []machine.Type{machine.I64}, func(f *function) machine.Value {
		if usesHost {
			f.callEntry(openHost, machine.Void)
		}
		if usesPages {
			f.callEntry(openPages, machine.Void, 1)
		}
		return f.callSymbol(run, machine.Void)
	}))
}

func (p *program) emptyStrings() []byte {
	header := make([]byte, machine.ElementsOffset)
	p.Target.Platform().ByteOrder.PutUint32(header[machine.TypeOffset:], uint32(types.String.Array()))
	return header
}

// callHost defines a native method as a request. Its answer has the bits of the result.
func (p *program) callHost(m *tree.Method) {
	p.define(p.methods[m], machineParams(m), func(f *function) machine.Value {
		for i, param := range m.Params {
			f.store(p.exchanged(0, i, param.Type), machine.Value(i+1))
		}
		answer := f.callSymbol(p.exit, machine.I64, f.long(int64(CallHost)), f.long(int64(p.natives[m])), f.long(0), f.long(0))
		result := tree.MachineType(m.Result)
		if m.Result == types.Void {
			return 0
		} else if result.Bits() == 32 {
			answer = f.recast(machine.Convert, answer, machine.I32)
		}
		return f.recast(machine.Bitcast, answer, result)
	})
}

// interruptible lists the library's classes whose loops can take more than linear time, and
// have nothing half done that outlasts the call. Sorting asks for itself.
var interruptible = []string{"StringMethods", "Splitter", "ArrayContents", "Cases"}

func isPolled(c *tree.Class) bool { return !c.Library || slices.Contains(interruptible, c.Name) }

// longCost is the number of instructions that is no longer brief.
const longCost = 4000

// cost bounds the instructions that a function runs, up to longCost. Costs holds those found so far.
func cost(p *machine.Program, s machine.Symbol, costs []int) int {
	f := p.Symbols[s].Func
	if f == nil || costs[s] != 0 {
		return costs[s]
	}
	costs[s] = longCost // which recursion will find
	total := len(f.Code)
	for i := 0; i < len(f.Code) && total < longCost; i++ {
		switch in := &f.Code[i]; {
		case in.Op == machine.Syscall, in.Op == machine.Mark && f.Labels[in.Aux].LoopEnd > 0:
			total = longCost
		case in.Op == machine.Call:
			total += cost(p, machine.Symbol(f.Calls[in.Aux].Callee), costs)
		}
	}
	costs[s] = min(total, longCost)
	return costs[s]
}
