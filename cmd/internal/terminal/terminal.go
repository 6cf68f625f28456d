// Package terminal owns what the commands do only for someone who is watching: colour, and a line
// of progress. It knows nothing of links or components.
package terminal

import (
	"os"

	"golang.org/x/term"
)

// understandsEscapes reports whether f is a terminal that acts on escape sequences.
func understandsEscapes(f *os.File) bool {
	return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// Colour reports whether text for f may be coloured.
func Colour(f *os.File) bool { return os.Getenv("NO_COLOR") == "" && understandsEscapes(f) }
