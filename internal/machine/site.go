package machine

import (
	"cmp"
	"slices"

	"github.com/jrlink/jrlink/internal/source"
)

// Site says where in a Program's source some code came from. A positive one is a line, numbered
// through all the files. A negative one is only a file, as of a stripped component. The run-time
// library's code has site 0.
type Site int32

// IsLine reports whether s is a line, which a trap can name.
func (s Site) IsLine() bool { return s > 0 }

// ForTrap returns what code at any site but 0 must store in the context before it traps. That is 0
// if it has no line, or the trap would name whichever line was stored last.
func (s Site) ForTrap() int64 { return int64(max(s, 0)) }

// Source is a file of a program.
type Source struct {
	*source.File
	Before Site   // the site before its first line
	Lines  uint32 // how many have sites
}

// Sources are a program's files, in the order of their sites.
type Sources []Source

// Site returns the site of a line, which may be unknown, in the file with an index.
func (s Sources) Site(file int, line uint32) Site {
	if line == 0 || line > s[file].Lines {
		return ^Site(file)
	}
	return s[file].Before + Site(line)
}

// Find undoes Site, for any site but 0. The line is 0 if it is unknown.
func (s Sources) Find(site Site) (file, line int) {
	if !site.IsLine() {
		return int(^site), 0
	}
	after, _ := slices.BinarySearchFunc(s, site, func(f Source, site Site) int { return cmp.Compare(f.Before, site) })
	return after - 1, int(site - s[after-1].Before)
}
