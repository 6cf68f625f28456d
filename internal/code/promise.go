package code

import (
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

// Promise is what a sig says of a value, and who answers for it.
type Promise struct {
	Tag  Tag        // of a fragment: TagExp, TagStt, TagDecl or TagType
	Type types.Type // of an expression, or Invalid for any

	Claim   string          // such as "scale expects Exp<int>"
	Culprit source.Position // as near as is known; it may have no line, or no file
	Sig     source.Position
	Verdict string // such as "client breaks this sig, in argument 1 of scale"
}

// Promised returns the Code that stands for v, which must keep a promise wherever it is spliced.
func Promised(v Value, p *Promise) *Code {
	c := Instantiate(sequence, []Value{v}, 0, nil)
	c.Promise = p
	return c
}

// Broken returns the error of a value that was written at a position and is not as promised.
// The error is always on the culprit's side.
func (p *Promise) Broken(written source.Position, fault string) *diag.Error {
	err := diag.Errorf(written, "%s, but %s", fault, p.Claim)
	if p.Culprit.File != nil && written.File != p.Culprit.File {
		if err.At = p.Culprit; written.File != nil {
			err = err.Notef(written, "the fragment comes from here")
		}
	}
	return err.Notef(p.Sig, "%s", p.Verdict)
}
