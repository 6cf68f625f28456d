// Package jrb owns compiled components and their file format. It knows nothing of JR's
// syntax and does not look inside the wasm.
//
// A file is Magic, the format's number in two big-endian bytes, and one msgpack array:
//
//	[body, digest, [[public key, signature]...]]
//
// The digest is the SHA-256 of every byte before it, so a signature of the digest covers
// all that affects a link. The body is a flat array, whose fields encode lists in order.
// docs/format.md specifies it.
package jrb

import (
	"crypto/sha256"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

// MaxSize is the size in bytes of the largest component file.
const MaxSize = 64 << 20

// Component is a compiled meta-program. It does not change once encoded or decoded.
type Component struct {
	Name    string
	Version string // a semantic version without its "v", or ""
	Doc     string
	// Source is the file of every position. Only its base name is stored.
	Source *source.File

	Record    bool // the value is a record of the Interface's names
	Interface []Declaration
	Fixities  []Fixity
	Imports   []Import

	// Wasm is empty if the component's value is Closed or else its one template, which has no holes.
	Wasm      []byte
	Globals   int
	Constants []meta.Constant
	Templates []Template
	Functions []Function
	Sites     []Site
	Closed    *Closed // or nil
	graph     []byte  // Closed, packed

	Parts  []Part
	Links  []int // one for each of Imports, if there are Parts
	Joined bool  // the Parts are further source files of this component

	Digest     [sha256.Size]byte // zero for Java that has just been compiled: see Sum
	Signatures []Signature       // all valid, in the order of their keys
	body       []byte            // what Digest is of, if the component was decoded
}

// Declaration is a name that a component offers.
type Declaration struct {
	Name string
	Doc  string
	Pos  source.Pos // of the sig, if there is one
	Sig  *Type      // or nil
}

// TypeKind is the outermost constructor of a sig's type. The numbers are part of the format.
type TypeKind uint8

// The kinds of type.
const (
	Any TypeKind = iota
	Int
	Real
	Bool
	String
	Code
	Exp // Text: the Java type, or ""
	Stt
	Decl
	JavaType
	Tuple    // Kids
	List     // Kids: the item
	Record   // Kids: each a Field
	Field    // Text: the name; Kids: its type
	Arrow    // Kids: the parameters of a curried function, then its result
	numKinds // not a kind
)

// Type is the type in a sig.
type Type struct {
	Kind TypeKind
	Text string
	Kids []Type
}

// Fixity says how an infix name binds.
type Fixity struct {
	Name  string
	Level int // 0 to MaxLevel
	Right bool
}

// MaxLevel is the precedence of the operators that bind most tightly.
const MaxLevel = 9

// Import names a component whose value is in the global of the same index.
type Import struct {
	Name    string
	Version string // the least that will do, or ""
	Pos     source.Pos
	Sigs    []Declaration // nameless: what the importer's sigs say of the component's value
}

// Template is a quote.
type Template struct {
	*code.Template
	Stamped bool // quotes in its antiquotes name its locals
}

// Function names the wasm code from Offset up to the next function's.
type Function struct {
	Offset  int
	Name    string // "" at the top level
	Prelude bool
	Pos     source.Pos
}

// Site is the position of the call instruction at an offset in the wasm.
type Site struct {
	Offset int
	Pos    source.Pos
}

// Unit is a component as it was found.
type Unit struct {
	*Component
	Path  string   // as messages name it
	Files []string // that were read for it, leaving out those of Resolved
	// Resolved holds a Unit for each of Imports, or is nil if they are yet to be found.
	Resolved []*Unit
	// Found holds a Unit for each of Needs: the imports that come from other files.
	Found []*Unit
	// Searched is the places that were looked in for it, if it was found by name.
	Searched []string
	// Binary says that it was read in compiled form, not compiled here from source.
	Binary bool
	// Standard says that it is one of the components that come with jrlink.
	Standard bool
}

// Handle hides a Unit inside the exported type codevalue.Component, as code.Handle does a Code.
type Handle struct{ unit *Unit }

// Wrap hides u.
func Wrap(u *Unit) *Handle { return &Handle{u} }

// Unwrap returns what Wrap hid, or nil for a nil or zero Handle.
func Unwrap(h *Handle) *Unit {
	if h == nil {
		return nil
	}
	return h.unit
}
