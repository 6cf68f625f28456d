// Package lockfile owns the text that pins the components of a link. A line is a name, a version
// or "-", and a digest; a name that is not one plain word is quoted as a Go string.
package lockfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jrlink/jrlink/internal/jrb"
)

// Entry pins one component.
type Entry struct{ Name, Version, Digest string }

// Standard is in the digest's place for a standard component, which changes with jrlink itself.
const Standard = "standard"

const (
	heading   = "# The components of a link, as jrlink --lock recorded them: name, version, digest.\n"
	noVersion = "-"
)

// String returns the entry's line, without its end.
func (e Entry) String() string {
	name := e.Name
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' || r == '"' || r == '#' }) {
		name = strconv.Quote(name)
	}
	return name + " " + cmp.Or(e.Version, noVersion) + " " + e.Digest
}

// Format returns a lock file of the entries, whatever their order and however often each is given.
func Format(entries []Entry) []byte {
	lines := make([]string, len(entries))
	for i, e := range entries {
		lines[i] = e.String() + "\n"
	}
	slices.Sort(lines)
	return []byte(heading + strings.Join(slices.Compact(lines), ""))
}

// Parse reads a lock file.
func Parse(text []byte) (entries []Entry, err error) {
	for i, line := range strings.Split(strings.TrimPrefix(string(text), "\ufeff"), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		e, ok := parseLine(line)
		if !ok {
			return nil, fmt.Errorf("line %d of the lock file is not a name, a version and a SHA-256 digest", i+1)
		}
		entries = append(entries, e)
	}
	return entries, nil
}

func parseLine(line string) (e Entry, ok bool) {
	name := strings.Fields(line)[0]
	e.Name = name
	if line[0] == '"' {
		var err error
		if name, err = strconv.QuotedPrefix(line); err != nil {
			return e, false
		}
		e.Name, _ = strconv.Unquote(name)
	}
	rest := strings.Fields(line[len(name):])
	if len(rest) != 2 {
		return e, false
	}
	if e.Digest = rest[1]; rest[0] != noVersion {
		e.Version = rest[0]
	}
	if e.Digest == Standard {
		return e, e.Version == ""
	}
	digits, ok := strings.CutPrefix(e.Digest, "sha256:")
	return e, ok && len(digits) == 64 && strings.Trim(digits, "0123456789abcdef") == "" && (e.Version == "" || jrb.ValidVersion(e.Version))
}
