package native

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"reflect"
	"syscall"
	"unsafe"

	"github.com/jrlink/jrlink/internal/lower"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/types"
)

// nestingCost is what a call from a host function takes of the plugin's stack, so that the
// plugin's limit also bounds the goroutine's.
const nestingCost = 1024

// serve answers a suspended plugin's requests until its call ends.
func (in *Instance) serve(ctx context.Context, brief bool) error {
	stack := in.stack
	for {
		suspended, request := in.gate.Suspended, in.gate.Request
		in.stack = suspended
		answer, err := in.answer(ctx, lower.Request(request[0]), request[1], request[2], request[3])
		if in.stack = stack; err != nil {
			return err
		}
		in.gate.Callee, in.gate.Stack, in.gate.Registers[0] = in.addresses[in.Resume], suspended, answer
		if in.enter(brief) {
			return nil
		}
	}
}

func (in *Instance) answer(ctx context.Context, request lower.Request, a, b, c int64) (uint64, error) {
	trap := func(exception, message string) (uint64, error) {
		if err := in.interruption(ctx); err != nil && exception == StackOverflow {
			return 0, err // an interruption looks like a full stack
		}
		file, line := in.Position(machine.Site(c))
		return 0, &Trap{exception, message, file, line}
	}
	switch request {
	case lower.CallHost:
		return in.callHost(ctx, &in.hosts[a])
	case lower.Map:
		memory, err := mapMemory(int(a))
		if err != nil {
			return 0, nil
		}
		in.mappings = append(in.mappings, memory)
		return uint64(addressOf(memory)), nil
	case lower.Write:
		return in.write(ctx, a, bytesAt(uintptr(b), int(c))), nil
	case lower.Read:
		return uint64(in.read(ctx, bytesAt(uintptr(a), int(b)))), in.interruption(ctx)
	case lower.Exit:
		return 0, &Exit{int(a)}
	case lower.Thrown:
		return trap(stringAt(uintptr(a)), stringAt(uintptr(b)))
	case lower.Index:
		return trap("java.lang.ArrayIndexOutOfBoundsException", fmt.Sprintf("Index %d out of bounds for length %d", a, b))
	case lower.StringIndex:
		return trap("java.lang.StringIndexOutOfBoundsException", fmt.Sprint("String index out of range: ", a))
	case lower.NegativeSize:
		return trap("java.lang.NegativeArraySizeException", fmt.Sprint(a))
	}
	return trap(StackOverflow, "")
}

// outside runs a host's code, which may call the instance again, with another context.
func (in *Instance) outside(ctx context.Context, run func()) {
	watched := in.watched
	defer in.hostCaller.Store(in.hostCaller.Swap(goroutine()))
	in.reserve(nestingCost)
	if run(); in.watched != watched {
		in.watch(ctx)
	}
}

// write gives the writer a copy, so that one that keeps the bytes never sees them unmapped.
func (in *Instance) write(ctx context.Context, descriptor int64, data []byte) (succeeded uint64) {
	w, err := in.config.Stdout, error(nil)
	if descriptor == 2 {
		w = in.config.Stderr
	}
	if w != nil {
		in.outside(ctx, func() { _, err = w.Write(append([]byte(nil), data...)) })
	}
	if err != nil {
		return 0
	}
	return 1
}

func (in *Instance) read(ctx context.Context, into []byte) int {
	if in.config.Stdin == nil {
		return 0
	}
	buffer, count, err := make([]byte, len(into)), 0, error(nil)
	in.outside(ctx, func() {
		for count == 0 && err == nil && in.interruption(ctx) == nil {
			count, err = in.config.Stdin.Read(buffer)
		}
	})
	if count == 0 && err != io.EOF {
		return -int(syscall.EIO)
	}
	return copy(into, buffer[:count])
}

// callHost gives a host function copies, which it is free to keep, and copies back what it
// has written to arrays of primitives.
func (in *Instance) callHost(ctx context.Context, h *host) (uint64, error) {
	if err := in.interruption(ctx); err != nil {
		return 0, err
	}
	count := len(h.Signature.Params)
	exchange, words := unsafe.Slice(at[uint64](in.context+uintptr(in.Exchange)), count), unsafe.Slice(at[uint64](in.reserve(8*count)), count)
	copy(words, exchange)
	clear(exchange)
	args, copier := make([]reflect.Value, count), in.newCopier()
	for i, t := range h.Signature.Params {
		arg := reflect.New(h.Host.Params[i])
		if args[i] = arg.Elem(); !t.IsReference() {
			storePrimitive(arg.UnsafePointer(), t, words[i])
		} else if err := copier.copyOut(arg.UnsafePointer(), h.Host.Params[i], t, uintptr(words[i])); err != nil {
			return 0, err
		}
	}
	if in.hasOutput() {
		in.settle(ctx)
	}
	before := snapshots(h.Signature.Params, words)
	var result reflect.Value
	var err error
	if in.outside(ctx, func() { result, err = h.Call(ctx, args) }); err == nil {
		err = in.interruption(ctx)
	}
	if err != nil {
		return 0, err
	}
	for i, old := range before {
		if old != nil {
			writeChanges(elementsOf(uintptr(words[i]), h.Signature.Params[i]), old, unsafe.Slice((*byte)(args[i].UnsafePointer()), len(old)))
		}
	}
	if h.Result == types.Void {
		return 0, nil
	}
	holder := reflect.New(result.Type())
	if holder.Elem().Set(result); !h.Result.IsReference() {
		return loadPrimitive(holder.UnsafePointer(), h.Result), nil
	}
	reference, err := in.copyIn(ctx, holder.UnsafePointer(), h.Result, false)
	return uint64(reference), err
}

// snapshots returns the bytes of each argument that is an array of primitives.
func snapshots(params []types.Type, words []uint64) (all [][]byte) {
	for i, t := range params {
		if isPrimitiveArray(t) && words[i] != 0 {
			if all == nil {
				all = make([][]byte, len(params))
			}
			all[i] = append([]byte(nil), elementsOf(uintptr(words[i]), t)...)
		}
	}
	return all
}

// writeChanges leaves alone what the host did not change: the array may be two of its
// arguments, or a slice that others are reading, or have been written by a nested call.
func writeChanges(array, old, changed []byte) {
	if bytes.Equal(old, changed) {
		return
	}
	for i, b := range changed {
		if b != old[i] {
			array[i] = b
		}
	}
}
