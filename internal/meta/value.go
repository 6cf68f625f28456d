// Package meta owns the interface between compiled meta-code and its run-time: how
// values are laid out in linear memory, and what a component's wasm module imports and
// exports. Every number here is part of the component format: add, never renumber.
//
// A value is a pair (i32 tag, i64 payload), so no number is ever boxed. Memory is
// allocated by bumping a pointer, and freed all at once when the link ends.
//
//	slot     payload i64, tag i32
//	cell     slot, next i32                   a list's item; next is 0 at the end
//	string   data, bytes, chars, spare i32    UTF-8; spare bytes after it may be appended to
//	closure  table index, arity i32, slot...  the captured variables
//	Code     template i32, slot...            the holes, then the captured stamps
//
// The address of a Code is its stamp. A component's static area is a cell for each
// global variable, of which the imports come first, then a cell for each constant.
package meta

// Tag says what a payload means.
type Tag uint32

// The tags.
const (
	Int      Tag = iota
	Real         // IEEE bits
	Bool         // 0 or 1
	String       // an address
	List         // the address of a cell, or 0
	Record       // two lists: the sorted names in the high half, their values in the low
	Function     // the address of a closure
	Table        // an address; the layout is the run-time's own
	Code         // an address
)

var tagNames = [...]string{"an int", "a real", "a bool", "a string", "a list", "a record", "a function", "a table", "Code"}

// String names the type as a message does, with its article.
func (t Tag) String() string {
	if int(t) >= len(tagNames) {
		return "a damaged value"
	}
	return tagNames[t]
}

// Sizes and offsets in the layouts above.
const (
	SlotTag  = 8
	SlotSize = 12

	CellNext = 12
	CellSize = 16

	StringBytes = 4
	StringChars = 8
	StringSize  = 16

	ClosureArity = 4
	ClosureSlots = 8

	CodeSlots = 4
)

// Arguments is the address of the slots in which a closure's entry finds its arguments.
const Arguments = 64

// MaxArity is the most arguments that one wasm function takes. A JR function with more
// returns a closure that takes the rest.
const MaxArity = 16

// Constant is a cell that the host builds before a component runs.
type Constant struct {
	Tag Tag // Int, Real, Bool, String, List or Function
	// Bits is the payload. For a List it is a reference, as Next is. A Function is a
	// closure that captures nothing: its arity, above its index among the module's entries.
	Bits int64
	Text string // of a String
	Next int    // 0, or 1 plus the index of an earlier constant
	// Position marks an Int that is a line above a column, and serves only for messages.
	Position bool
}
