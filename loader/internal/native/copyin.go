package native

import (
	"context"
	"fmt"
	"math"
	"unicode/utf16"
	"unsafe"

	"github.com/jrlink/jrlink/internal/lower"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/types"
)

// loan is Go memory that a plugin can reach until its call ends. Being here keeps it alive, and
// off the goroutine's stack; nothing else in Go moves, so it is not pinned, which would cost more than the call.
type loan struct {
	memory unsafe.Pointer
	header uintptr // of the array, if the plugin could keep that
}

// headerBatch is what remains of the latest result of Plugin.newHeaders.
type headerBatch struct {
	references uintptr
	left       int
}

// copyIn makes a Java value of the string or slice that p points to. If it is lent, it lasts
// for the call, and shares the elements that are primitives. The caller must put it where the
// collector looks before the next allocation.
func (in *Instance) copyIn(ctx context.Context, p unsafe.Pointer, t types.Type, lent bool) (uintptr, error) {
	if t == types.String {
		return in.copyString(ctx, *(*string)(p), lent && !in.Keepable.Has(t))
	}
	s := (*slice)(p)
	if s.length > math.MaxInt32 {
		return 0, tooLong(s)
	}
	if lent && t.Elem().IsPrimitive() {
		return in.lend(ctx, s, t)
	}
	array, err := in.callLibrary(ctx, in.NewArray, s.length, int(t))
	if err != nil {
		return 0, err
	}
	if t.Elem().IsPrimitive() {
		elements := elementsOf(array, t)
		copy(elements, unsafe.Slice((*byte)(s.data), len(elements)))
		return array, nil
	}
	// The array is on the stack while it is filled. What its elements put below it must stay.
	root := in.reserve(8)
	*at[uintptr](root) = array
	stride := unsafe.Sizeof(*s)
	if t.Elem() == types.String {
		stride = unsafe.Sizeof("")
	}
	for i := range uintptr(s.length) {
		element, err := in.copyIn(ctx, unsafe.Add(s.data, i*stride), t.Elem(), lent)
		if err != nil {
			return 0, err
		}
		*at[uintptr](array + machine.ElementsOffset + 8*i) = element
	}
	if in.stack == root {
		in.stack += 8
	}
	return array, nil
}

func tooLong(s *slice) error {
	return fmt.Errorf("a slice of %d elements is too long for an array", s.length)
}

func (in *Instance) lend(ctx context.Context, s *slice, t types.Type) (uintptr, error) {
	if !in.Keepable.Has(t) {
		in.loans = append(in.loans, loan{memory: s.data})
		return describe(in.scratch(machine.ElementsOffset), s, t), nil
	}
	if in.headers.left == 0 {
		batch, err := in.callLibrary(ctx, in.NewHeaders, 0, 0)
		if err != nil {
			return 0, err
		}
		in.headers = headerBatch{batch + machine.ElementsOffset, lower.HeaderBatch}
	}
	return describe(in.takeHeader(s), s, t), nil
}

// takeHeader begins the loan of a slice through a header on the heap.
func (in *Instance) takeHeader(s *slice) uintptr {
	in.headers.left--
	array := *at[uintptr](in.headers.references + uintptr(8*in.headers.left))
	in.loans = append(in.loans, loan{s.data, array})
	return array
}

// describe makes an array's header stand for a slice, and returns the array.
func describe(array uintptr, s *slice, t types.Type) uintptr {
	h := at[header](array)
	if h.length, h.of, h.data = int32(s.length), int32(t), uintptr(s.data); s.length == 0 {
		h.data = array // no elements means that a loan has ended
	}
	return array
}

// endLoans ends all but the first so many.
func (in *Instance) endLoans(first int) {
	for i := first; i < len(in.loans); i++ {
		if l := in.loans[i]; l.header != 0 {
			h := at[header](l.header)
			h.length, h.data = 0, 0
		}
		in.loans[i] = loan{}
	}
	if in.loans = in.loans[:first]; first == 0 && in.headers.references != 0 {
		*at[uintptr](in.headers.references + 8*lower.HeaderBatch) = 0 // the earlier batches may go
	}
}

// scratchRoom is how much of the top of the stack may hold arguments.
const scratchRoom = 32 << 10

// scratch returns memory that lasts for the call, and that nothing may lead to afterwards.
func (in *Instance) scratch(size int) uintptr {
	if size = (size + 7) &^ 7; int(in.top-in.stack)+size <= scratchRoom {
		return in.reserve(size)
	}
	memory := unsafe.Pointer(unsafe.SliceData(make([]uint64, size/8)))
	in.loans = append(in.loans, loan{memory: memory})
	return uintptr(memory)
}

// copyString turns each byte that is not UTF-8 into U+FFFD.
func (in *Instance) copyString(ctx context.Context, text string, temporary bool) (s uintptr, err error) {
	length := 0
	for _, r := range text {
		length += utf16.RuneLen(r)
	}
	if length > math.MaxInt32 {
		return 0, fmt.Errorf("a string of %d bytes is too long for a String", len(text))
	}
	if temporary {
		s = in.scratch(machine.DataOffset + 2*length + 2)
		*at[header](s) = header{length: int32(length)}
		*at[uint16](s + machine.DataOffset + 2*uintptr(length)) = 0
	} else if s, err = in.callLibrary(ctx, in.NewString, length, 0); err != nil {
		return 0, err
	}
	chars := charsOf(s)[:0]
	for _, r := range text {
		chars = utf16.AppendRune(chars, r)
	}
	return s, nil
}
