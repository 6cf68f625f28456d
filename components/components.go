// Package components holds the standard library: generators written in JR, which the loader
// finds by name after everything else on the search path. docs/components.md describes them.
package components

import (
	"embed"
	"io/fs"
)

//go:embed *.jr
var sources embed.FS

// Sources returns the library's files, for reading. Their names and their text may change between releases.
func Sources() fs.FS { return sources }
