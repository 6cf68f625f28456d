// Package live owns what passes between jr repl and the packages that compile and run its inputs.
//
// Each input is compiled as a component of its own, and all run in one sandbox. A top-level variable
// is a cell in its input's static area, and later inputs are compiled with that cell's address.
//
// The compiler's stages and the sandbox are internal to packages jr and loader, whose exports are
// promised for ever. So those two hand their parts over through the variables here, as they are
// initialised, and export nothing for it.
package live

import (
	"context"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

// JR is set by package jr.
var JR Compiler

// Start is set by package loader. It takes a *loader.Loader, which must outlast the session.
var Start func(loader any) Session

// Compiler compiles inputs. It changes no Scope.
type Compiler interface {
	Judge(text Text, scope *Scope, importer Importer) Form
	Compile(text Text, scope *Scope, importer Importer) (*Input, error)
	// Prelude returns the names that every program starts with. They have no cells.
	Prelude() []*Binding
}

// Form is what parsing makes of a text.
type Form uint8

// The forms.
const (
	Complete   Form = iota
	Incomplete      // it is wrong only in that it ends too soon
	Malformed
)

// Importer finds the component of a name.
type Importer func(name string) (*jrb.Unit, error)

// Session is a sandbox that stays open. It is not safe for concurrent use.
type Session interface {
	Scope() *Scope
	Judge(text Text) Form
	// Evaluate runs an input, and adds what it declares to the scope. One that fails is undone.
	Evaluate(ctx context.Context, text Text) (*Input, error)
	// Load evaluates a file, which sees nothing of the scope.
	Load(ctx context.Context, path string) (*Input, error)
	// Program evaluates an expression, and then undoes that. Besides its Code, it returns what
	// the inputs so far, and this one, have given to make_dll, in the order in which each was first given.
	Program(ctx context.Context, text Text) (result *code.Code, declared []Declared, err error)
	// Read copies a variable's value, or that of a field, leaving out all but so many items.
	Read(ctx context.Context, b *Binding, fields []string, items int) (Value, error)
	// Components returns the names that an import could find.
	Components() []string
	Close()
}

// Declared is what has been given to make_dll.
type Declared struct {
	Code  *code.Code
	Input int // a number for the last input that gave it; a later input has a greater one
}

// Text is JR that starts at a byte offset in a file.
type Text struct {
	File  *source.File
	Start int
}

// Scope is what some inputs have declared.
type Scope struct {
	Origin   *code.Origin // of every quote, so that names resolve as they do within one component
	Bindings map[string]*Binding
	Fixities map[string]jrb.Fixity
	Types    map[string]*jrb.Type
}

// NewScope returns an empty scope.
func NewScope(origin *code.Origin) *Scope {
	return &Scope{origin, map[string]*Binding{}, map[string]jrb.Fixity{}, map[string]*jrb.Type{}}
}

// It is the name of the last expression's value.
const It = "it"

// Binding is a top-level variable.
type Binding struct {
	Name    string
	Doc     string
	Params  []string // of a fun; "_" for a pattern
	Mutable bool
	Sig     *jrb.Type // or nil
	SigAt   source.Position

	// Import is 1 plus the index of the import that binds it, or 0. Once the input has run, From is
	// that component.
	Import       int
	ImportsField bool
	From         *jrb.Unit

	// Cell holds the value, and Contract what an assignment must keep to, if there is a sig. They are
	// addresses once the input has run, and until then offsets in its static area.
	Cell, Contract uint32
}

// Input is a compiled input.
type Input struct {
	Component *jrb.Component
	Bindings  []*Binding // in order, without those that it shadows itself
	// Value is the binding of It, if the input ends in an expression. It is not among the Bindings.
	Value *Binding
	// Effect says that the expression is an assignment, or a call such as print's, whose value is [].
	Effect   bool
	Fixities map[string]jrb.Fixity // these two include the scope's
	Types    map[string]*jrb.Type
}

// Value is a copy of the start of a value of meta-code.
type Value struct {
	Tag   meta.Tag
	Text  string     // of what has no Items and no Code, as JR writes it
	Items []Value    // of a list, a record, or a table, whose entries are lists of two
	Names []string   // of a record's Items
	More  int        // how many items, or characters of a string, are left out
	Code  *code.Code // nil if it is past a limit
}
