package sandbox

import (
	"encoding/binary"
	"iter"
	"math"
	"unicode/utf8"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/meta"
)

const pageSize = 1 << 16

// value is a value of meta-code. Its payload may be anything, whatever its tag.
type value struct {
	tag     meta.Tag
	payload uint64
}

func (v value) real() float64 { return math.Float64frombits(v.payload) }

// refusal is the panic of work that the host cannot do for meta-code.
type refusal uint8

const (
	damaged refusal = iota // what is in memory is not a value
	outOfMemory
	outOfFuel
)

// heap is the host's view of linear memory. Every access is checked, and panics with damaged.
type heap struct {
	store    *wasmtime.Store
	memory   *wasmtime.Memory
	data     []byte
	interned map[string]value
}

// refresh must be called whenever the memory may have grown.
func (h *heap) refresh() { h.data = h.memory.UnsafeData(h.store) }

func (h *heap) bytes(address, size uint64) []byte {
	if address > uint64(len(h.data)) || size > uint64(len(h.data))-address {
		panic(damaged)
	}
	return h.data[address : address+size]
}

func (h *heap) word(address uint64) uint64 {
	return uint64(binary.LittleEndian.Uint32(h.bytes(address, 4)))
}

func (h *heap) setWord(address uint64, w uint32) {
	binary.LittleEndian.PutUint32(h.bytes(address, 4), w)
}

func (h *heap) slot(address uint64) value {
	b := h.bytes(address, meta.SlotSize)
	return value{meta.Tag(binary.LittleEndian.Uint32(b[meta.SlotTag:])), binary.LittleEndian.Uint64(b)}
}

func (h *heap) setSlot(address uint64, v value) {
	b := h.bytes(address, meta.SlotSize)
	binary.LittleEndian.PutUint64(b, v.payload)
	binary.LittleEndian.PutUint32(b[meta.SlotTag:], uint32(v.tag))
}

// text returns the bytes of a string, which meta-code may yet change.
func (h *heap) text(v value) []byte {
	return h.bytes(h.word(v.payload), h.word(v.payload+meta.StringBytes))
}

// items yields the items of the list that starts at a cell. A list with more cells than fit
// in the heap is a cycle.
func (h *heap) items(cell uint64) iter.Seq[value] {
	return func(yield func(value) bool) {
		for left := len(h.data) / meta.CellSize; cell != 0; left-- {
			if left == 0 {
				panic(damaged)
			}
			if !yield(h.slot(cell)) {
				return
			}
			cell = h.word(cell + meta.CellNext)
		}
	}
}

// allocate does as the run-time's alloc does.
func (h *heap) allocate(size uint64) uint64 {
	const readable = 8
	address := h.word(heapWord)
	next := address + (size+3)&^3
	if have := uint64(len(h.data)); next+readable > have {
		if _, err := h.memory.Grow(h.store, (next+readable-have+pageSize-1)/pageSize); err != nil {
			panic(outOfMemory)
		}
		h.refresh()
	}
	h.setWord(heapWord, uint32(next))
	return address
}

func (h *heap) stringAt(data uint64, bytes, chars int) value {
	address := h.allocate(meta.StringSize)
	h.setWord(address, uint32(data))
	h.setWord(address+meta.StringBytes, uint32(bytes))
	h.setWord(address+meta.StringChars, uint32(chars))
	return value{meta.String, address}
}

func (h *heap) newString(s string) value {
	data := h.allocate(uint64(len(s)))
	copy(h.bytes(data, uint64(len(s))), s)
	return h.stringAt(data, len(s), utf8.RuneCountInString(s))
}

// intern gives each constant string one address, by which fields are found.
func (h *heap) intern(s string) value {
	if h.interned == nil {
		h.interned = map[string]value{}
	}
	if _, ok := h.interned[s]; !ok {
		h.interned[s] = h.newString(s)
	}
	return h.interned[s]
}

// newList returns a list of n items, which it asks for in order.
func (h *heap) newList(n int, item func(i int) value) value {
	if n == 0 {
		return value{meta.List, 0}
	}
	first := h.allocate(uint64(n) * meta.CellSize)
	for i := range n {
		cell := first + uint64(i)*meta.CellSize
		if h.setSlot(cell, item(i)); i < n-1 {
			h.setWord(cell+meta.CellNext, uint32(cell+meta.CellSize))
		}
	}
	return value{meta.List, first}
}
