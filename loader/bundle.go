package loader

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/jrb"
)

// joiner makes one component of several source files, which import one another by their stems.
type joiner struct {
	*finder
	parts   []jrb.Part
	numbers map[*jrb.Unit]int // a part's link
	files   []string
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (f *finder) join(paths []string) (*jrb.Unit, error) {
	f.siblings = map[string]string{}
	for _, path := range paths {
		if other, taken := f.siblings[stem(path)]; taken {
			return nil, fmt.Errorf("%s and %s cannot be in one component: both would be imported as %s", other, path, stem(path))
		}
		f.siblings[stem(path)] = path
	}
	root, err := f.mainFile(paths)
	if err != nil {
		return nil, err
	}
	j := &joiner{finder: f, numbers: map[*jrb.Unit]int{}}
	links, err := j.links(root)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		if unit, _ := f.openSibling(path); unit != root && j.numbers[unit] == 0 {
			_, err := j.links(unit) // it can only be imported from within a cycle
			return nil, cmp.Or(err, fmt.Errorf("%s is not imported by %s, directly or through other files", path, root.Path))
		}
	}
	bundle, err := jrb.Bundle(root.Component, links, j.parts, true)
	return &jrb.Unit{Component: bundle, Path: root.Path, Files: j.files}, err
}

func (f *finder) openSibling(path string) (*jrb.Unit, error) {
	unit, err := f.open(f.folderOf(path), path)
	if err == nil && unit.Binary {
		return nil, notSource(path)
	}
	return unit, err
}

// mainFile returns the one file that no other imports, so that their order does not matter.
func (f *finder) mainFile(paths []string) (*jrb.Unit, error) {
	imported := map[string]bool{}
	for _, path := range paths {
		unit, err := f.openSibling(path)
		if err != nil {
			return nil, err
		}
		for _, wanted := range unit.Imports {
			imported[wanted.Name] = true
		}
	}
	mains := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return imported[stem(path)] })
	if len(mains) > 1 {
		return nil, fmt.Errorf("the files of one component need one main file that imports the rest, but nothing imports %s", strings.Join(mains, " or "))
	}
	return f.openSibling(append(mains, paths[0])[0]) // with none, there is a cycle to report
}

// links makes parts of the files that a file imports, and returns a link for each import.
func (j *joiner) links(unit *jrb.Unit) ([]int, error) {
	if err := j.enter(unit.Path); err != nil {
		return nil, err
	}
	defer j.leave()
	j.files = append(j.files, unit.Files...)
	links := make([]int, len(unit.Imports))
	for i, wanted := range unit.Imports {
		if path, ok := j.siblings[wanted.Name]; ok {
			var err error
			if links[i], err = j.link(wanted, path); err != nil {
				return nil, wanted.Blame(unit.Source, err)
			}
		}
	}
	return links, nil
}

func (j *joiner) link(wanted jrb.Import, path string) (int, error) {
	unit, err := j.openSibling(path)
	if err == nil {
		err = wanted.Accepts(unit)
	}
	if err != nil || j.numbers[unit] > 0 {
		return j.numbers[unit], err
	}
	links, err := j.links(unit)
	j.parts = append(j.parts, jrb.Part{Component: unit.Component, Links: links})
	j.numbers[unit] = len(j.parts)
	return len(j.parts), err
}
