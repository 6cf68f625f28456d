package jrb

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/mod/semver"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
)

// Accepts checks that found has the import's major version, and is no older than it.
func (i Import) Accepts(found *Unit) error {
	want, have := "v"+i.Version, "v"+found.Version
	where := ""
	if found.Searched != nil {
		where = fmt.Sprintf("; it is the first found, looking in '%s'", strings.Join(found.Searched, "', '"))
	}
	switch {
	case i.Version == "":
		return nil
	case found.Version == "":
		return fmt.Errorf("%s %s is needed, but %s has no version%s", i.Name, i.Version, found.Path, where)
	case semver.Major(want) != semver.Major(have) || semver.Compare(have, want) < 0:
		return fmt.Errorf("%s %s or a later %s.x is needed, but %s is version %s%s",
			i.Name, i.Version, semver.Major(want)[1:], found.Path, found.Version, where)
	}
	return nil
}

// Blame returns an error met while following the import, with the import's position in
// file: as a note if the error has a position already, so that notes make up the chain.
func (i Import) Blame(file *source.File, err error) error {
	at := source.Position{File: file, Pos: i.Pos}
	errors := diag.Errors(err)
	if errors == nil {
		return diag.Errorf(at, "%v", err)
	}
	if first := errors[0]; len(first.Notes) < diag.MaxErrors {
		_ = first.Notef(at, "%s is imported here", i.Name)
	}
	return err
}

// FileName returns the file in which an import of a component's name would find it. It reports
// false for a name that is a path, or would make a file that is hidden or hard to type safely.
func FileName(name string) (string, bool) {
	const longest = 200
	odd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_'-+. ", r)
	}
	return name + ".jrb", name != "" && len(name) <= longest && !strings.ContainsFunc(name, odd) && !strings.ContainsAny(name[:1], ".- ")
}
