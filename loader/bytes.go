package loader

import (
	"slices"

	"github.com/jrlink/jrlink/codevalue"
)

// OpenBytes is Open for the content of a file. The name appears in errors and, if it ends in
// .jr or .java, says that the data is source. Imports are looked for on the search path.
func (l *Loader) OpenBytes(name string, data []byte) (*codevalue.Component, error) {
	f := l.newFinder()
	return f.complete(f.decode(folder{}, name, slices.Clone(data)))
}
