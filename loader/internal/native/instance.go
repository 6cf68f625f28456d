package native

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/types"
)

// An instance's memory, from low addresses to high:
//
//	a guard page
//	slack, for frames that are not checked
//	the stack      <- the limit is at its low end or, to interrupt a call, above it
//	the gate
//	the context
const (
	gateSize = unsafe.Sizeof(machine.Gate{})
	// headroom makes the top of the stack and a small context share a page.
	headroom = 2048
)

// Instance is one set of a plugin's static fields, with its stack and heap.
type Instance struct {
	// These belong to whoever holds the instance.
	gate                      *machine.Gate
	context                   uintptr
	enterAddress, bareAddress uintptr // of the stubs
	stack                     uintptr // the lowest address that Go or a suspended call is using
	loans                     []loan
	watched                   <-chan struct{} // of the context whose end interrupts calls
	headers                   headerBatch
	mappings                  [][]byte

	state atomic.Uint32
	// hostCaller is the goroutine that holds the instance, while that runs a host's code.
	hostCaller atomic.Uintptr

	*Module
	limit, top uintptr // of the stack

	// mutex guards these, the stack's limit in the context, and every change of state but
	// those from 0, and back to it or to held.
	mutex   sync.Mutex
	waiters []chan struct{}
	watcher *watcher
}

// The bits of an instance's state.
const (
	held = 1 << iota
	awaited
	closed
	// heldBriefly is a whole state, which lasts microseconds. Others spin rather than change it,
	// so on amd64, whose stores are in order, a plain store ends it: that halves the cost of locking.
	heldBriefly
)

// instantiate expects its caller to hold a reference to the module.
func (m *Module) instantiate(ctx context.Context) (*Instance, error) {
	below := pageSize + machine.StackSlack + machine.StackSize + headroom
	memory, err := mapMemory(below + int(gateSize) + m.contextSize)
	if err != nil {
		return nil, err
	}
	m.references.Add(1)
	in := &Instance{Module: m, mappings: [][]byte{memory}, enterAddress: m.addresses[m.Enter], bareAddress: m.addresses[m.EnterBare],
		top: addressOf(memory) + uintptr(below)}
	in.stack, in.limit, in.context = in.top, in.top-machine.StackSize, in.top+gateSize
	in.gate = at[machine.Gate](in.context - gateSize)
	*at[uintptr](in.context + machine.ContextStackTop) = in.top
	in.setLimit(in.limit)
	started := false
	defer func() {
		if !started {
			in.Close()
		}
	}()
	if err := protect(memory[:pageSize], unix.PROT_NONE); err != nil {
		return nil, err
	}
	start := Function{in: in, address: m.addresses[m.Start], params: []param{{of: types.Long}}, result: types.Void}
	if err := start.Call(ctx, []unsafe.Pointer{unsafe.Pointer(&m.config.HeapLimit)}, nil); err != nil {
		return nil, err
	}
	started = true
	return in, nil
}

// Another returns a new instance of the same code.
func (in *Instance) Another(ctx context.Context) (*Instance, error) {
	in.mutex.Lock()
	if in.Closed() {
		in.mutex.Unlock()
		return nil, ErrClosed
	}
	in.references.Add(1)
	in.mutex.Unlock()
	defer in.release()
	return in.instantiate(ctx)
}

// Closed reports whether Close has been called.
func (in *Instance) Closed() bool { return in.state.Load()&closed != 0 }

// Close frees the instance. If a call holds it, that is interrupted, and frees it as it ends.
func (in *Instance) Close() {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	old := in.steadyState()
	for !in.state.CompareAndSwap(old, old|closed) {
		old = in.steadyState()
	}
	switch {
	case old&closed != 0:
	case old&held == 0:
		in.free()
	default:
		in.interrupt()
		for _, waiter := range in.waiters {
			close(waiter)
		}
		in.waiters = nil
	}
}

// steadyState returns the state, having waited for a brief call to end.
func (in *Instance) steadyState() uint32 {
	for ; ; runtime.Gosched() {
		if state := in.state.Load(); state != heldBriefly {
			return state
		}
	}
}

func (in *Instance) free() {
	in.unwatch()
	for _, memory := range in.mappings {
		unmap(memory)
	}
	in.mappings, in.loans = nil, nil
	in.release()
}

// await holds the instance when it is not simply free. Calls get it in the order that they came,
// except that one from the holder's own host function is nested in the holder's.
func (in *Instance) await(ctx context.Context) (nested bool, err error) {
	if in.hostCaller.Load() == goroutine() && !in.Closed() {
		return true, nil
	}
	in.mutex.Lock()
	for {
		state := in.steadyState()
		if state&closed != 0 {
			in.mutex.Unlock()
			return false, ErrClosed
		} else if state == 0 && in.state.CompareAndSwap(0, held) {
			in.mutex.Unlock()
			return false, nil
		} else if state != 0 && in.state.CompareAndSwap(state, state|awaited) {
			break
		}
	}
	turn := make(chan struct{}, 1) // a value gives the instance; closing refuses it
	in.waiters = append(in.waiters, turn)
	in.mutex.Unlock()
	select {
	case _, given := <-turn:
		if !given {
			return false, ErrClosed
		}
		return false, nil
	case <-ctx.Done():
		in.mutex.Lock()
		defer in.mutex.Unlock()
		if i := slices.Index(in.waiters, turn); i >= 0 {
			in.waiters = slices.Delete(in.waiters, i, i+1)
		} else if len(turn) > 0 {
			in.passOn()
		}
		return false, cancellation(ctx)
	}
}

// endBriefly ends the state heldBriefly.
func (in *Instance) endBriefly() {
	if raceDetector {
		in.state.Store(0)
	} else {
		*(*uint32)(unsafe.Pointer(&in.state)) = 0
	}
}

// letGo ends the holding of an instance.
func (in *Instance) letGo() {
	if !in.state.CompareAndSwap(held, 0) {
		in.mutex.Lock()
		defer in.mutex.Unlock()
		in.passOn()
	}
}

func (in *Instance) passOn() {
	switch {
	case in.Closed():
		in.free()
	case len(in.waiters) == 0:
		in.state.Store(0)
	default:
		in.waiters[0] <- struct{}{}
		in.waiters = in.waiters[1:]
	}
}
