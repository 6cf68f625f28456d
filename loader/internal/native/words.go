package native

import (
	"context"
	"unsafe"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// WordFunction is a brief method with at most four parameters, whose values are all words. A
// call of one is so short that any loop or switch over its types would be most of the cost.
type WordFunction struct {
	*Function
	stub   uintptr
	args   [4]*uint64
	result *uint64
	unused uint64
}

// Words returns f as a WordFunction, or nil if it is not one. It does not hold the instance, so
// Close may unmap the gate meanwhile, and even the nil check in &in.gate.Results would fault.
func (f *Function) Words() *WordFunction {
	in := f.in
	inGate := func(field uintptr, index int) *uint64 {
		return at[uint64](in.context - gateSize + field + 8*uintptr(index))
	}
	w := &WordFunction{Function: f, stub: in.addresses[in.EnterFew], result: inGate(unsafe.Offsetof(in.gate.Results), int(f.resultClass))}
	if !f.brief || !f.simple || len(f.params) > len(w.args) {
		return nil
	}
	w.args = [...]*uint64{&w.unused, &w.unused, &w.unused, &w.unused}
	var counts [machine.Classes]int
	for i, p := range f.params {
		if p.of.IsArray() || p.of == types.Byte || p.of == types.Short { // those need their signs extended
			return nil
		}
		class := tree.MachineType(p.of).Class()
		if counts[class]++; counts[class] > machine.FewArguments {
			w.stub = in.addresses[in.EnterBare]
		}
		w.args[i] = inGate(unsafe.Offsetof(in.gate.Registers), p.slot)
	}
	return w
}

// Word returns an argument of a WordFunction.
func Word[T any](value T) (word uint64) {
	switch p := unsafe.Pointer(&value); unsafe.Sizeof(value) {
	case 1:
		return uint64(*(*uint8)(p))
	case 2:
		return uint64(*(*uint16)(p))
	case 4:
		return uint64(*(*uint32)(p))
	default:
		return *(*uint64)(p)
	}
}

// Result returns the result of a WordFunction.
func Result[T any](word uint64) T { return *(*T)(unsafe.Pointer(&word)) }

// Call gives 0 with an error.
func (w *WordFunction) Call(ctx context.Context, a, b, c, d uint64) (uint64, error) {
	in := w.in
	if ctx.Err() != nil || !in.state.CompareAndSwap(0, heldBriefly) {
		return w.callSlowly(ctx, [...]uint64{a, b, c, d})
	}
	if in.watched != nil && in.watched != ctx.Done() {
		in.state.Store(0)
		return w.callSlowly(ctx, [...]uint64{a, b, c, d})
	}
	*w.args[0], *w.args[1], *w.args[2], *w.args[3] = a, b, c, d
	in.gate.Callee, in.gate.Stack = w.address, in.top
	if returned := enterBriefly(w.stub, in.context); !returned || in.hasOutput() {
		var word uint64
		err := w.carryOn(ctx, in.top, returned, unsafe.Pointer(&word))
		return word, err
	}
	word := *w.result
	in.endBriefly()
	return word, nil
}

func (w *WordFunction) callSlowly(ctx context.Context, words [4]uint64) (word uint64, err error) {
	var args [len(words)]unsafe.Pointer
	for i := range words {
		args[i] = unsafe.Pointer(&words[i])
	}
	err = w.Function.Call(ctx, args[:len(w.params)], unsafe.Pointer(&word))
	return word, err
}
