package native

import (
	"context"
	"math"
	"reflect"
	"runtime"
	"unsafe"

	"github.com/jrlink/jrlink/internal/lower"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Function is a method of an instance, ready to be called.
type Function struct {
	in          *Instance
	address     uintptr
	brief       bool
	params      []param
	stackWords  int // how many of them have no register
	result      types.Type
	resultType  reflect.Type
	resultClass machine.Class

	// simple says that the arguments are primitives or arrays of them, all in registers, and
	// that the result is no reference.
	simple   bool
	keepable int    // how many of the arguments the plugin could keep
	holds    uint32 // the state of the instance during a simple call
}

type param struct {
	of      types.Type
	onStack bool
	slot    int // among the gate's registers, or the words on the stack
}

// Function prepares the calling of a method, whose result is to have a type for which Fits holds.
func (in *Instance) Function(export *lower.Export, result reflect.Type) *Function {
	f := &Function{in: in, address: in.addresses[export.Symbol], brief: export.Brief, result: export.Result, resultType: result}
	f.resultClass, f.simple, f.holds = tree.MachineType(f.result).Class(), !f.result.IsReference(), held
	if f.brief {
		f.holds = heldBriefly
	}
	var machineTypes []machine.Type
	for _, t := range export.Params {
		machineTypes, f.simple = append(machineTypes, tree.MachineType(t)), f.simple && (t.IsPrimitive() || isPrimitiveArray(t))
		if t.IsReference() && in.Keepable.Has(t) {
			f.keepable++
		}
	}
	for i, place := range target.Convention(nil, machineTypes, false) {
		if place.Kind == machine.InReg {
			f.params = append(f.params, param{export.Params[i], false, target.GateSlot(place.Reg)})
		} else {
			f.params, f.stackWords = append(f.params, param{export.Params[i], true, f.stackWords}), f.stackWords+1
			f.simple = false
		}
	}
	return f
}

// Call calls the method with the Go values that args point to, and stores any result.
// It is callInFull, with everything left out that the commonest calls have no need of.
func (f *Function) Call(ctx context.Context, args []unsafe.Pointer, result unsafe.Pointer) error {
	in := f.in
	if ctx.Err() != nil {
		return in.interruption(ctx)
	}
	if !f.simple || !in.state.CompareAndSwap(0, f.holds) {
		return f.callInFull(ctx, args, result)
	}
	if in.headers.left < f.keepable || (!f.brief || in.watched != nil) && in.watched != ctx.Done() {
		in.state.CompareAndSwap(heldBriefly, held)
		return f.callHolding(ctx, args, result, false)
	}
	gate, stack := in.gate, in.top
	for i, arg := range args {
		switch p := &f.params[i]; {
		case !p.of.IsArray():
			gate.Registers[p.slot] = loadPrimitive(arg, p.of)
		case (*slice)(arg).length > math.MaxInt32:
			in.state.CompareAndSwap(heldBriefly, held)
			in.end(in.top, 0, false)
			return tooLong((*slice)(arg))
		case in.Keepable.Has(p.of):
			gate.Registers[p.slot] = uint64(describe(in.takeHeader((*slice)(arg)), (*slice)(arg), p.of))
		default:
			stack -= machine.ElementsOffset
			gate.Registers[p.slot] = uint64(describe(stack, (*slice)(arg), p.of))
		}
	}
	gate.Callee, gate.Stack = f.address, stack
	var returned bool
	if f.brief {
		returned = enterBriefly(in.bareAddress, in.context)
	} else {
		returned = enter(in.enterAddress, in.context)
	}
	if !returned || in.hasOutput() {
		err := f.carryOn(ctx, stack, returned, result)
		runtime.KeepAlive(unsafe.SliceData(args))
		return err
	}
	runtime.KeepAlive(unsafe.SliceData(args))
	if f.result != types.Void {
		storePrimitive(result, f.result, gate.Results[f.resultClass])
	}
	if f.keepable > 0 {
		in.endLoans(0)
	}
	if f.brief {
		in.endBriefly()
	} else if !in.state.CompareAndSwap(held, 0) {
		in.letGo()
	}
	return nil
}

// carryOn finishes a call that has turned out to need more than Call does.
func (f *Function) carryOn(ctx context.Context, stack uintptr, returned bool, result unsafe.Pointer) (err error) {
	in := f.in
	in.state.CompareAndSwap(heldBriefly, held)
	defer in.end(in.top, 0, false)
	if in.stack = stack; !returned {
		err = in.serve(ctx, f.brief)
	}
	return f.conclude(ctx, result, err)
}

func (f *Function) callInFull(ctx context.Context, args []unsafe.Pointer, result unsafe.Pointer) (err error) {
	nested := false
	if !f.in.state.CompareAndSwap(0, held) {
		if nested, err = f.in.await(ctx); err != nil {
			return err
		}
	}
	return f.callHolding(ctx, args, result, nested)
}

func (f *Function) callHolding(ctx context.Context, args []unsafe.Pointer, result unsafe.Pointer, nested bool) error {
	in := f.in
	defer in.end(in.stack, len(in.loans), nested)
	if !f.brief {
		in.watch(ctx)
	} else if in.watched != nil && in.watched != ctx.Done() {
		in.watch(context.Background())
	}
	if err := f.pass(ctx, args); err != nil {
		return err
	}
	return f.conclude(ctx, result, in.run(ctx, f.address, f.brief))
}

// conclude takes the result and the output of a call that has ended, perhaps with an error.
func (f *Function) conclude(ctx context.Context, result unsafe.Pointer, err error) error {
	in := f.in
	if word := in.gate.Results[f.resultClass]; err == nil && f.result.IsReference() {
		copier := in.newCopier()
		err = copier.copyOut(result, f.resultType, f.result, uintptr(word))
	} else if err == nil && f.result != types.Void {
		storePrimitive(result, f.result, word)
	}
	if in.hasOutput() || err != nil && in.Settle != 0 {
		in.settle(ctx)
	}
	return err
}

// pass puts the arguments in the gate and on the stack.
func (f *Function) pass(ctx context.Context, args []unsafe.Pointer) error {
	in := f.in
	if in.stack < in.limit {
		return &Trap{Exception: StackOverflow}
	}
	// Making one argument can enter the plugin, so the gate is filled last.
	words := unsafe.Slice(at[uint64](in.reserve(8*len(args))), len(args))
	for i := range f.params {
		if t := f.params[i].of; !t.IsReference() {
			words[i] = loadPrimitive(args[i], t)
			continue
		}
		reference, err := in.copyIn(ctx, args[i], f.params[i].of, true)
		if err != nil {
			return err
		}
		words[i] = uint64(reference)
	}
	stack := in.reserve(8 * f.stackWords)
	for i := range f.params {
		if p := &f.params[i]; p.onStack {
			*at[uint64](stack + uintptr(8*p.slot)) = words[i]
		} else {
			in.gate.Registers[p.slot] = words[i]
		}
	}
	return nil
}

// reserve takes room on the plugin's stack, where its collector looks, until the call ends.
// The size is a multiple of 8.
func (in *Instance) reserve(size int) uintptr {
	in.stack -= uintptr(size)
	return in.stack
}

// end undoes all that a call did to the instance's stack and loans, however the call ends.
func (in *Instance) end(stack uintptr, loans int, nested bool) {
	in.stack = stack
	if len(in.loans) > loans {
		in.endLoans(loans)
	}
	if !nested {
		in.letGo()
	}
}

// run calls a function whose arguments are in place, and serves its requests until it returns.
func (in *Instance) run(ctx context.Context, address uintptr, brief bool) error {
	in.gate.Callee, in.gate.Stack = address, in.stack
	if in.enter(brief) {
		return nil
	}
	return in.serve(ctx, brief)
}

// callLibrary calls a method of the run-time library that takes and gives integers. None is ever interrupted.
func (in *Instance) callLibrary(ctx context.Context, method machine.Symbol, first, second int) (uintptr, error) {
	in.gate.Registers[0], in.gate.Registers[1] = uint64(first), uint64(second)
	*at[int32](in.context + machine.ContextSite) = 0
	err := in.run(ctx, in.addresses[method], false)
	return uintptr(in.gate.Results[machine.General]), err
}

// settle writes the output that the plugin has buffered. That cannot fail: as in Java, the
// plugin learns of a writer's error only by asking.
func (in *Instance) settle(ctx context.Context) { _, _ = in.callLibrary(ctx, in.Settle, 0, 0) }

func (in *Instance) hasOutput() bool {
	return in.Settle != 0 && *at[int32](in.context + uintptr(in.OutputSize)) != 0
}

// enter runs the gate's callee, and reports whether it returned, as against making a request.
func (in *Instance) enter(brief bool) bool {
	if brief {
		return enterBriefly(in.bareAddress, in.context)
	}
	return enter(in.enterAddress, in.context)
}
