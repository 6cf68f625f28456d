// Package syntax parses JR into a tree, and its quotes, through package java, into
// templates. The tree's depth is bounded by the nesting of the source: long chains are
// flat. Package resolve fills in the fields marked "resolved".
package syntax

import (
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

// File is a component's source.
type File struct {
	Name, Version, Doc string // from the header, if there is one
	Imports            []jrb.Import
	ImportVars         []*Var // the value of each import
	Decls              []Decl
	// Value is the record of the exports, or else the name of the last declaration.
	Value    Expr
	Exports  []*Name
	Sigs     []jrb.Declaration
	Fixities map[string]jrb.Fixity    // those that the top level declares or imports
	Earlier  map[string]*live.Binding // of an input of the repl, what those before it have declared
}

// Var is a variable. One that the parser made up has no Name.
type Var struct {
	Name    string
	Pos     source.Pos
	Doc     string
	Mutable bool // bound by val
	// Import is 1 plus the index of the import that binds it, whole or as a field; or 0.
	Import       int
	ImportsField bool
	Sig          *Sig   // that of the imported field; once resolved, the file's own if it has one
	Address      uint32 // of its cell, if it belongs to an earlier input of the repl

	// Resolved:
	Contract *Contract // of its sig
	Becomes  *Var      // the variable that gets its value, once that is checked
	Owner    *Function // whose call binds it; nil if it lives in the static area
	Global   int       // its index there, unless it is Known
	Function *Function // its first value, if that is written in place
	Assigned bool
	Captured bool
}

// Sig is the declared type of a name.
type Sig struct {
	Name string
	At   source.Position
	Type *jrb.Type
}

// Known returns the function that v always is, or nil.
func (v *Var) Known() *Function {
	if v.Assigned {
		return nil
	}
	return v.Function
}

// Expr is an expression: a pointer to one of the types from Literal to Function.
type Expr interface{ Position() source.Pos }

// At is where errors about a construct point.
type At struct{ Pos source.Pos }

// Position returns that place.
func (a At) Position() source.Pos { return a.Pos }

// Literal is an int, a real, a bool or a string.
type Literal struct {
	At
	Tag  meta.Tag
	Bits int64
	Text string
	// IsPosition marks an int that the compiler made of a position.
	IsPosition bool
}

// Name is a use of a variable.
type Name struct {
	At
	Text string
	Var  *Var // resolved, unless made up; stays nil for a primitive that is fully applied
}

// NegateName is the name, which no program can spell, of the prefix minus.
const NegateName = "prefix -"

// Apply is a curried application, or the use of an operator.
type Apply struct {
	At
	Function  Expr
	Arguments []Expr
}

// Logical is && or ||.
type Logical struct {
	At
	And         bool
	Left, Right Expr
}

// Assign is :=.
type Assign struct {
	At
	Target *Name
	Value  Expr
}

// If is a chain of else-ifs.
type If struct {
	At
	Conditions, Thens []Expr
	Else              Expr
}

// Let is a let or a sequence.
type Let struct {
	At
	Decls []Decl
	Body  Expr
}

// Case is a case, or the clauses of a function.
type Case struct {
	At
	Subjects []Expr
	Arms     []Arm
}

// Arm has a pattern for each subject.
type Arm struct {
	Patterns []*Pattern
	Body     Expr
}

// List is a list of items.
type List struct {
	At
	Items []Expr
}

// Record is a record's fields, as written.
type Record struct {
	At
	Names  []string
	Values []Expr
}

// Select is the selection of a field.
type Select struct {
	At
	Record Expr
	Name   string
}

// Contract is a type in a sig, as package meta has it enforced.
type Contract struct {
	Type          *jrb.Type
	Constant      *List
	Param, Result *Contract // of a function
	Kept          *Var      // instead of the Constant, the variable in which an earlier input of the repl has it
}

// Checked is a value that is held to a contract. Its position is the use of the declaration.
type Checked struct {
	At
	Contract *Contract
	Value    Expr
}

// Check returns e held to the contract.
func (c *Contract) Check(at At, e Expr) Expr {
	if c.Type.Kind == jrb.Any {
		return e
	}
	return &Checked{at, c, e}
}

// Quote is a quote and its antiquotes.
type Quote struct {
	At
	*java.Quote
	Holes []Expr

	// Resolved:
	Stamp  *Var    // if Stamped
	Stamps []*Name // of Captures
}

// Function is a fn, or one function of a fun.
type Function struct {
	At
	Self   *Var // what it is bound to, if anything
	Params []*Var
	Body   Expr

	// Resolved:
	Name     string // for messages: its own, or that of the function around it
	Prelude  bool
	Captures []*Var // what its closure holds; with none, the closure is a constant
}

// Decl is a val, an expression run for its effect (with no Pattern), or a fun.
type Decl struct {
	Pattern   *Pattern
	Value     Expr
	Functions []*Function
}

// PatternKind says which fields of a Pattern are used.
type PatternKind uint8

// The kinds of pattern.
const (
	Anything      PatternKind = iota // Var, or nil for _
	Exactly                          // Literal
	ListPattern                      // Items; Rest, unless the list ends there
	RecordPattern                    // Names, Items
)

// Pattern is a pattern.
type Pattern struct {
	At
	Kind    PatternKind
	Var     *Var
	Literal *Literal
	Names   []string
	Items   []*Pattern
	Rest    *Pattern
}

// Vars calls visit with each variable that p binds.
func (p *Pattern) Vars(visit func(*Var)) {
	if p == nil {
		return
	}
	if p.Var != nil {
		visit(p.Var)
	}
	for _, item := range p.Items {
		item.Vars(visit)
	}
	p.Rest.Vars(visit)
}

func bind(v *Var) *Pattern { return &Pattern{At: At{v.Pos}, Var: v} }

// Use returns a use of v, whatever its name means where the use is put.
func Use(v *Var) *Name { return &Name{At: At{v.Pos}, Text: v.Name, Var: v} }
