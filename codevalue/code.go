// Package codevalue holds the values that pass between jrlink's stages: Code, the
// meaning of a fragment of Java, and Component, a compiled meta-program.
package codevalue

import "github.com/jrlink/jrlink/internal/code"

// Code is a fragment of the object language: an expression, a type, a parameter,
// statements, switch cases or declarations. It is opaque and immutable, and may be
// spliced any number of times. The zero Code is the empty sequence.
type Code code.Handle
