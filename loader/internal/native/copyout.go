package native

import (
	"reflect"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/types"
)

// copier makes Go values of a plugin's. An array can hold one object many times over, so
// without a budget a small heap could fill the host's.
type copier struct{ budget int64 }

// expansion is how many times larger than a full heap its copy can be, with no object repeated.
const expansion = 3

func (in *Instance) newCopier() copier { return copier{expansion * in.config.HeapLimit} }

// copyOut stores, in the zero string or slice that p points to, a copy of a reference that may be null.
func (c *copier) copyOut(p unsafe.Pointer, goType reflect.Type, t types.Type, reference uintptr) error {
	if t == types.String {
		*(*string)(p) = stringAt(reference)
	}
	if t == types.String || reference == 0 {
		return nil
	}
	h := at[header](reference)
	if h.data == 0 && t.Elem().IsPrimitive() {
		return &Trap{Exception: "java.lang.IllegalStateException", Message: "the array was lent to a call that has returned"}
	}
	length := int(h.length)
	data := reflect.MakeSlice(goType, length, length).UnsafePointer()
	if t.Elem().IsPrimitive() {
		elements := elementsOf(reference, t)
		copy(unsafe.Slice((*byte)(data), len(elements)), elements)
		*(*slice)(p) = slice{data, length, length}
		return nil
	}
	elementType := goType.Elem()
	for i, element := range unsafe.Slice(at[uintptr](reference+machine.ElementsOffset), length) {
		if element != 0 {
			size := int64(2)
			if t.Elem().IsArray() {
				size = int64(elementType.Elem().Size())
			}
			if c.budget -= size * int64(at[header](element).length); c.budget < 0 {
				return &Trap{Exception: OutOfMemory, Message: "the array is too large to copy out"}
			}
		}
		if err := c.copyOut(unsafe.Add(data, uintptr(i)*elementType.Size()), elementType, t.Elem(), element); err != nil {
			return err
		}
	}
	*(*slice)(p) = slice{data, length, length}
	return nil
}

// stringAt gives "" for null, and U+FFFD for half a surrogate pair.
func stringAt(s uintptr) string {
	if s == 0 {
		return ""
	}
	chars := charsOf(s)
	var b strings.Builder
	b.Grow(len(chars))
	for i := 0; i < len(chars); i++ {
		r := rune(chars[i])
		if utf16.IsSurrogate(r) && i+1 < len(chars) {
			if r = utf16.DecodeRune(r, rune(chars[i+1])); r != utf8.RuneError {
				i++
			}
		}
		b.WriteRune(r)
	}
	return b.String()
}
