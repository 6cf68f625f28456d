package loader

import (
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/jrlink/jrlink/internal/suggest"
)

// withNearest adds, to the error of a name that was not found from home, the component that it may be a slip for.
func (f *finder) withNearest(err error, name string, home folder) error {
	if _, missing := err.(notFound); !missing {
		return err
	}
	return notFound{fmt.Errorf("%w%s", err, suggest.Hint(name, f.names(home)))}
}

// names yields the components that can be found from home.
func (f *finder) names(home folder) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, place := range append([]folder{home}, f.path...) {
			for _, entry := range place.list() {
				extension := filepath.Ext(entry.Name())
				offered := (extension == ".jrb" || extension == ".jr") && !entry.IsDir() &&
					(!place.standard || !strings.HasPrefix(entry.Name(), "_"))
				if offered && !yield(strings.TrimSuffix(entry.Name(), extension)) {
					return
				}
			}
		}
	}
}

// list returns what can be read of the folder's entries.
func (d folder) list() (entries []fs.DirEntry) {
	switch {
	case d.standard:
		entries, _ = fs.ReadDir(d.files, ".")
	case d.path == "":
	case d.files != nil:
		entries, _ = fs.ReadDir(d.files, filepath.ToSlash(filepath.Clean(d.path)))
	default:
		entries, _ = os.ReadDir(d.path)
	}
	return entries
}
