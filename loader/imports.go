package loader

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
)

// finder reads one component and its imports, each file once.
type finder struct {
	path  []folder
	files fs.FS                // nil for the operating system's
	units map[string]*jrb.Unit // by absolute path; nil while the file is being compiled
	homes map[*jrb.Unit]folder
	chain []string // the paths of the components whose imports are being followed

	siblings map[string]string      // the paths of the files that are being joined, by stem
	first    map[*jrb.Unit]jrb.Need // the first import that asked each for a version

	compiled *sync.Map // the loader's
}

func (l *Loader) newFinder() *finder {
	f := &finder{
		files: l.files, compiled: &l.compiled,
		units: map[string]*jrb.Unit{}, homes: map[*jrb.Unit]folder{}, first: map[*jrb.Unit]jrb.Need{},
	}
	for _, path := range l.path {
		f.path = append(f.path, f.folderAt(path))
	}
	f.path = append(f.path, folder{jrb.StandardFolder, l.library, true})
	return f
}

// notFound is the error of a name that is nowhere on the search path.
type notFound struct{ error }

// find looks for a name in home, unless that is the zero folder, and then along the path.
// The standard library keeps to itself the components whose names start with "_".
func (f *finder) find(name string, home folder) (*jrb.Unit, error) {
	var searched []string
	for _, place := range append([]folder{home}, f.path...) {
		private := place.standard && !home.standard && strings.HasPrefix(name, "_")
		if place.path == "" || private || slices.Contains(searched, place.path) {
			continue
		}
		searched = append(searched, place.path)
		for _, extension := range []string{".jrb", ".jr"} {
			unit, err := f.open(place, filepath.Join(place.path, name+extension))
			if err == nil {
				unit.Searched = searched
			}
			if !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
				return unit, err
			}
		}
	}
	return nil, notFound{fmt.Errorf("cannot find component %[1]s: looked for %[1]s.jrb and %[1]s.jr in '%s'", name, strings.Join(searched, "', '"))}
}

// findFor is find for the compiler, which looks first among the files that are joined to the importer.
func (f *finder) findFor(importer, name string, home folder) (*jrb.Unit, error) {
	if path, ok := f.siblings[name]; ok && f.siblings[stem(importer)] == importer {
		return f.openSibling(path)
	}
	return f.find(name, home)
}

func (f *finder) enter(path string) error {
	if slices.Contains(f.chain, path) {
		return f.cycle(path)
	}
	if len(f.chain) >= source.MaxNesting {
		return fmt.Errorf("imports are nested more deeply than the limit of %d", source.MaxNesting)
	}
	f.chain = append(f.chain, path)
	return nil
}

func (f *finder) leave() { f.chain = f.chain[:len(f.chain)-1] }

func (f *finder) cycle(path string) error {
	return fmt.Errorf("import cycle: %s imports %s", strings.Join(f.chain, " imports "), path)
}

// complete finds the imports of what has just been opened.
func (f *finder) complete(unit *jrb.Unit, err error) (*codevalue.Component, error) {
	if err == nil {
		err = f.resolve(unit)
	}
	if err != nil {
		return nil, err
	}
	return wrap(unit), nil
}

func (f *finder) resolve(unit *jrb.Unit) error {
	if unit.Resolved != nil || len(unit.Imports) == 0 {
		return nil
	}
	if err := f.enter(unit.Path); err != nil {
		return err
	}
	defer f.leave()
	needs := unit.Needs()
	resolved := make([]*jrb.Unit, len(needs))
	for i, wanted := range needs {
		found, err := f.find(wanted.Name, f.homes[unit])
		if err == nil {
			if err := f.checkVersion(wanted, found); err != nil {
				return err
			}
			err = f.resolve(found)
		}
		if err != nil {
			return wanted.Blame(wanted.In, f.withNearest(err, wanted.Name, f.homes[unit]))
		}
		resolved[i] = found
	}
	unit.Bind(resolved)
	return nil
}

// checkVersion's error shows the other side of a conflict too.
func (f *finder) checkVersion(wanted jrb.Need, found *jrb.Unit) error {
	first, asked := f.first[found]
	err := wanted.Accepts(found)
	if err == nil {
		if !asked && wanted.Version != "" {
			f.first[found] = wanted
		}
		return nil
	}
	conflict := diag.Errorf(source.Position{File: wanted.In, Pos: wanted.Pos}, "%v", err)
	if asked {
		return conflict.Notef(source.Position{File: first.In, Pos: first.Pos}, "%s %s is needed here", first.Name, first.Version)
	}
	return conflict
}
