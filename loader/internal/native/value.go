package native

import (
	"reflect"
	"unsafe"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/types"
)

var kinds = [...]reflect.Kind{types.Boolean: reflect.Bool, types.Byte: reflect.Int8, types.Short: reflect.Int16, types.Char: reflect.Uint16,
	types.Int: reflect.Int32, types.Long: reflect.Int64, types.Float: reflect.Float32, types.Double: reflect.Float64, types.String: reflect.String}

// Fits reports whether a Go type stands for a Java type other than void.
func Fits(goType reflect.Type, t types.Type) bool {
	if !t.IsArray() {
		return goType.Kind() == kinds[t]
	}
	return goType.Kind() == reflect.Slice && (t.Elem() == types.Byte && goType.Elem().Kind() == reflect.Uint8 || Fits(goType.Elem(), t.Elem()))
}

// GoName spells the Go type that stands for a Java type other than void.
func GoName(t types.Type) string {
	switch {
	case t == types.Byte.Array():
		return "[]byte"
	case t.IsArray():
		return "[]" + GoName(t.Elem())
	}
	return kinds[t].String()
}

// slice is the layout of every slice.
type slice struct {
	data             unsafe.Pointer
	length, capacity int
}

// header is the start of an array.
type header struct {
	length, of int32
	data       uintptr
}

func isPrimitiveArray(t types.Type) bool { return t.IsArray() && t.Elem().IsPrimitive() }

func elementsOf(array uintptr, t types.Type) []byte {
	h := at[header](array)
	return bytesAt(h.data, int(h.length)*t.Elem().Size())
}

func charsOf(s uintptr) []uint16 {
	return unsafe.Slice(at[uint16](s+machine.DataOffset), *at[int32](s + machine.LengthOffset))
}

// loadPrimitive returns a Go value as generated code holds it in a register.
func loadPrimitive(p unsafe.Pointer, t types.Type) uint64 {
	switch t {
	case types.Long, types.Double:
		return *(*uint64)(p)
	case types.Int, types.Float:
		return uint64(*(*uint32)(p))
	case types.Char:
		return uint64(*(*uint16)(p))
	case types.Short:
		return uint64(uint32(*(*int16)(p)))
	}
	return uint64(uint32(*(*int8)(p)))
}

func storePrimitive(p unsafe.Pointer, t types.Type, word uint64) {
	switch t {
	case types.Long, types.Double:
		*(*uint64)(p) = word
	case types.Int, types.Float:
		*(*uint32)(p) = uint32(word)
	case types.Char, types.Short:
		*(*uint16)(p) = uint16(word)
	default:
		*(*uint8)(p) = uint8(word)
	}
}
