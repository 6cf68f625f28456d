package sandbox

// #include <stdlib.h>
// #include "meter.h"
import "C"

import (
	_ "embed"
	"strings"
	"time"
	"unsafe"

	"github.com/bytecodealliance/wasmtime-go/v25"
)

// meter charges each component for what its own code uses.
//
// Components cannot call indirectly, so control passes between them only through the run-time.
// A metered link therefore runs the same modules over another run-time, which tells the host when
// a closure belongs to another component, and when that call returns. The host reads the fuel, the
// clock and the heap, and gives back the fuel that the telling took. The meter's state is out of
// the components' reach.
//
// A nil meter does nothing.
type meter struct {
	state        *C.jr_meter
	accounts     []C.jr_account // by the index of the component
	span, credit *wasmtime.Global
}

//go:embed meter.wat
var meterSource string

// withMeter returns the text of the metered run-time.
func withMeter(runtime string) string {
	const request = `(import "host" "request" (func $request))`
	runtime = strings.NewReplacer(
		request, request+`(import "host" "switch" (func $switch (param i32 i32 i64) (result i32 i32 i32 i64)))`,
		"call_indirect (type $entry)", "call $dispatch",
	).Replace(runtime)
	return runtime[:strings.LastIndex(runtime, ")")] + meterSource + ")"
}

// newMeter returns a meter, to be freed after its store.
func newMeter(components []*component) *meter {
	state := (*C.jr_meter)(C.calloc(1, C.size_t(C.sizeof_jr_meter+len(components)*C.sizeof_jr_account)))
	state.count = C.uint32_t(len(components))
	m := &meter{state: state, accounts: unsafe.Slice((*C.jr_account)(unsafe.Add(unsafe.Pointer(state), C.sizeof_jr_meter)), len(components))}
	next := C.uint32_t(runtimeEntries)
	for i, c := range components {
		m.accounts[i].low, m.accounts[i].span = next, C.uint32_t(c.shape.Entries)
		next += m.accounts[i].span
	}
	return m
}

func (m *meter) free() { C.free(unsafe.Pointer(m.state)) }

// function returns the run-time's second import.
func (m *meter) function(store *wasmtime.Store) *wasmtime.Func {
	i32, i64 := wasmtime.NewValType(wasmtime.KindI32), wasmtime.NewValType(wasmtime.KindI64)
	defer i32.Close()
	defer i64.Close()
	signature := wasmtime.NewFuncType([]*wasmtime.ValType{i32, i32, i64}, []*wasmtime.ValType{i32, i32, i32, i64})
	defer signature.Close()
	function := new(wasmtime.Func)
	C.jr_meter_function(unsafe.Pointer(store.Context()), *(*unsafe.Pointer)(unsafe.Pointer(signature)), m.state, unsafe.Pointer(function))
	return function
}

// attach connects the meter to the run-time, whose memory never moves.
func (m *meter) attach(s *session) {
	m.state.heap = (*C.uint32_t)(unsafe.Pointer(&s.data[heapWord]))
	m.span, m.credit = s.export("span").Global(), s.export("credit").Global()
}

// reserve returns how much of the store's fuel is not the link's. There is always some, since
// wasmtime reports an overdraft as 0.
func (m *meter) reserve(store *wasmtime.Store) uint64 {
	if m == nil {
		return 1
	}
	return C.JR_RESERVE + uint64(m.credit.Get(store).I32())*C.JR_DISPATCH_FUEL
}

// bill charges a component for what the host does next.
func (s *session) bill(c *component) {
	if m := s.meter; m != nil {
		C.jr_meter_switch(m.state, C.int64_t(max(s.fuel(), 0)), C.uint32_t(c.index))
		s.must(m.span.Set(s.store, wasmtime.ValI32(0)))
	}
}

// read adds each account to its component's cost.
func (m *meter) read(components []*component) {
	for i, c := range components {
		cost := m.accounts[i].cost
		c.cost.Fuel += int64(cost.fuel)
		c.cost.Memory += int64(cost.memory)
		c.cost.Run += time.Duration(cost.nanoseconds)
	}
}
