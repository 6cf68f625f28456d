package suggest

import "iter"

// Hint returns the end of a message about an unknown name: "; did you mean x?"
// with the Nearest candidate, or "" if none is close.
func Hint(name string, candidates iter.Seq[string]) string {
	if meant := Nearest(name, candidates); meant != "" {
		return "; did you mean " + meant + "?"
	}
	return ""
}
