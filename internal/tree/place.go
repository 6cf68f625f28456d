package tree

import (
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
)

// File is a source file that part of a program came from.
type File struct {
	*source.File
	Index    int // in Program.Files
	LastLine uint32
}

// Splice is one use of a fragment.
type Splice struct {
	File *File // nil for the run-time library, and for Code that has no source
	// Hole is where the fragment was spliced. Its Splice is nil for the whole program.
	Hole Place
}

// Place is a position in one use of a fragment.
type Place struct {
	Splice *Splice
	source.Pos
}

// Source returns the nearest place that has a file: p, or else a hole that it was spliced into.
func (p Place) Source() Place {
	for p.Splice != nil && p.Splice.File == nil {
		p = p.Splice.Hole
	}
	return p
}

// Position returns where p was written.
func (p Place) Position() source.Position {
	if p = p.Source(); p.Splice == nil {
		return source.Position{}
	}
	return source.Position{File: p.Splice.File.File, Pos: p.Pos}
}

// maxSpliceNotes is how many of the innermost splices an error shows, besides the outermost.
const maxSpliceNotes = 3

// Errorf returns an error at p, with notes that say where its fragment was spliced.
func (p Place) Errorf(format string, args ...any) *diag.Error {
	err := diag.Errorf(p.Position(), format, args...)
	previous := err.At
	for p = p.Source(); p.Splice != nil; {
		if p = p.Splice.Hole.Source(); p.Splice == nil || p.Position() == previous {
			continue
		}
		previous = p.Position()
		err.Notes = err.Notes[:min(len(err.Notes), maxSpliceNotes)]
		err = err.Notef(previous, "in the fragment spliced here")
	}
	return err
}
