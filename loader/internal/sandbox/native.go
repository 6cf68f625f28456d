package sandbox

// #include <stdlib.h>
// #include "native.h"
import "C"

import (
	"runtime/cgo"
	"sync/atomic"
	"syscall"
	"unsafe"

	"github.com/bytecodealliance/wasmtime-go/v25"
)

// The binding's Config, Store and FuncType start with the C object's address, and its Func is the C
// value. This file and meter.go rely on that, and go.mod pins the version.

func configure(config *wasmtime.Config, reservation int64) {
	C.jr_configure(*(*unsafe.Pointer)(unsafe.Pointer(config)), C.uint64_t(reservation))
}

// watch returns a flag that, once set, stops the store's code at the next epoch. The flag
// is freed with the store.
func watch(store *wasmtime.Store) *atomic.Bool {
	flag := (*C.uint32_t)(C.malloc(C.sizeof_uint32_t))
	*flag = 0
	C.jr_watch(*(*unsafe.Pointer)(unsafe.Pointer(store)), flag)
	store.SetEpochDeadline(1)
	return (*atomic.Bool)(unsafe.Pointer(flag))
}

// stop is why a call did not return, and the frames at both ends of its stack.
type stop struct {
	code   int // a wasmtime.TrapCode, or cancelledStop
	frames []frame
}

const cancelledStop = -1

type frame struct {
	module, function string
	offset           int
}

// call calls a function of no parameters or results. Unlike Func.Call it creates no type,
// and never formats a whole backtrace.
func call(store *wasmtime.Store, function *wasmtime.Func) *stop {
	raw := C.jr_call(unsafe.Pointer(store.Context()), unsafe.Pointer(function))
	if raw == nil {
		return nil
	}
	defer C.free(unsafe.Pointer(raw))
	s := &stop{code: int(raw.code)}
	for i := range raw.count {
		f := &raw.frames[i]
		s.frames = append(s.frames, frame{C.GoString(&f.module[0]), C.GoString(&f.function[0]), int(f.offset)})
	}
	return s
}

// startThread runs serve on a new thread, where C and wasm have a stack of the given size.
func startThread(stack int, serve func()) error {
	handle := cgo.NewHandle(serve)
	if errno := C.jr_start_thread(C.size_t(stack), C.uintptr_t(handle)); errno != 0 {
		handle.Delete()
		return syscall.Errno(errno)
	}
	return nil
}

//export jrServe
func jrServe(handle C.uintptr_t) {
	defer cgo.Handle(handle).Delete()
	cgo.Handle(handle).Value().(func())()
}
