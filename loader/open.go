package loader

import (
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/jr"
)

// WithFS makes the loader read its inputs from a file system, such as an embed.FS, and no longer
// from the operating system's. Its root is the current folder, and the search path is inside it.
func WithFS(files fs.FS) Option {
	return func(s *settings) { s.files = files }
}

// Open returns a component, having found everything that it imports. The input is the
// path of a .jrb, .jr or .java file, or a bare name, which is looked for in the current
// folder and then on the search path.
func (l *Loader) Open(input string) (*codevalue.Component, error) {
	f := l.newFinder()
	if isBareName(input) {
		here := f.folderAt(".")
		unit, err := f.find(input, here)
		_, missing := err.(notFound)
		// A file of just that name comes before the standard library, which may grow. But it may be a linked program.
		if isFile := missing && here.has(input) || err == nil && unit.Standard && here.hasComponent(input); !isFile {
			return f.complete(unit, f.withNearest(err, input, here))
		}
	}
	return f.complete(f.open(f.folderOf(input), input))
}

// OpenExpression returns the component whose source is the JR text. Its imports are
// looked for as bare names are, and errors call it "-e".
func (l *Loader) OpenExpression(text string) (*codevalue.Component, error) {
	f := l.newFinder()
	return f.complete(f.compile(f.folderAt("."), "-e", []byte(text)))
}

// Compile compiles a source file, to be saved. Unlike Open, it needs only those imports
// whose fields the source names.
//
// Several files make one component. They import one another by their stems, and the one that
// no other imports gives the component its name, version and value.
func (l *Loader) Compile(path string, more ...string) (*codevalue.Component, error) {
	f := l.newFinder()
	if len(more) > 0 {
		unit, err := f.join(append([]string{path}, more...))
		if err != nil {
			return nil, err
		}
		return wrap(unit), nil
	}
	home := f.folderOf(path)
	data, err := home.read(path)
	if err != nil {
		return nil, err
	}
	if jrb.IsComponent(data) {
		return nil, notSource(path)
	}
	unit, err := f.compile(home, path, data)
	if err != nil {
		return nil, err
	}
	unit.Files = append(unit.Files, path)
	return wrap(unit), nil
}

func notSource(path string) error {
	return fmt.Errorf("%s: this is a compiled component, not source", path)
}

func wrap(unit *jrb.Unit) *codevalue.Component { return (*codevalue.Component)(jrb.Wrap(unit)) }

func unwrap(c *codevalue.Component) *jrb.Unit { return jrb.Unwrap((*jrb.Handle)(c)) }

func isBareName(input string) bool {
	return input != "" && !strings.ContainsAny(input, "./"+string(filepath.Separator))
}

// folder is a place that holds components.
type folder struct {
	path     string
	files    fs.FS // nil for the operating system's
	standard bool  // it is the root of the standard library, and its path only a name
}

func (f *finder) folderAt(path string) folder { return folder{path: path, files: f.files} }

func (f *finder) folderOf(file string) folder { return f.folderAt(filepath.Dir(file)) }

func (d folder) open(path string) (fs.File, error) {
	switch {
	case d.standard:
		return d.files.Open(filepath.Base(path))
	case d.files != nil:
		return d.files.Open(filepath.ToSlash(filepath.Clean(path)))
	}
	return os.Open(path)
}

func (d folder) stat(path string) (fs.FileInfo, error) {
	if d.files != nil {
		return fs.Stat(d.files, path)
	}
	return os.Stat(path)
}

func (d folder) has(path string) bool {
	info, err := d.stat(path)
	return err == nil && !info.IsDir()
}

// hasComponent reports whether a path is that of a compiled component. It opens no pipe, which might wait.
func (d folder) hasComponent(path string) bool {
	if info, err := d.stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := d.open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(jrb.Magic))
	_, err = io.ReadFull(file, start)
	return err == nil && string(start) == jrb.Magic
}

// read returns a file's content, or enough of it to show that it is too large.
func (d folder) read(path string) ([]byte, error) {
	file, err := d.open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, diag.Cause(err))
	}
	defer file.Close()
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		data.Grow(int(min(max(info.Size(), 0), jrb.MaxSize)) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, jrb.MaxSize+1)); err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, diag.Cause(err))
	}
	return data.Bytes(), nil
}

// open returns the component in a file, without looking for its imports.
func (f *finder) open(home folder, path string) (*jrb.Unit, error) {
	key := path
	if absolute, err := filepath.Abs(path); err == nil && !home.standard {
		key = absolute
	}
	if unit, ok := f.units[key]; ok {
		if unit == nil {
			return nil, f.cycle(path)
		}
		return unit, nil
	}
	data, err := home.read(path)
	if err != nil {
		return nil, err
	}
	f.units[key] = nil
	unit, err := f.decode(home, path, data)
	if err != nil {
		delete(f.units, key)
		return nil, err
	}
	if home.files == nil {
		unit.Files = append(unit.Files, path)
	}
	unit.Standard, f.units[key] = home.standard, unit
	return unit, nil
}

func (f *finder) decode(home folder, path string, data []byte) (*jrb.Unit, error) {
	if extension := strings.ToLower(filepath.Ext(path)); (extension == ".jr" || extension == ".java") && !jrb.IsComponent(data) {
		if home.standard {
			return f.compileOnce(home, path, data)
		}
		return f.compile(home, path, data)
	}
	c, err := jrb.Decode(path, data)
	if err != nil {
		return nil, err
	}
	unit := &jrb.Unit{Component: c, Path: path, Binary: true}
	f.homes[unit] = home
	return unit, nil
}

// compileOnce compiles a standard component, whose source and imports cannot change, once for the loader.
func (f *finder) compileOnce(home folder, path string, text []byte) (*jrb.Unit, error) {
	if c, ok := f.compiled.Load(path); ok {
		unit := &jrb.Unit{Component: c.(*jrb.Component), Path: path}
		f.homes[unit] = home
		return unit, nil
	}
	unit, err := f.compile(home, path, text)
	if err == nil {
		f.compiled.Store(path, unit.Component)
	}
	return unit, err
}

func (f *finder) compile(home folder, path string, text []byte) (*jrb.Unit, error) {
	if err := f.enter(path); err != nil {
		return nil, err
	}
	defer f.leave()
	var consulted []string
	c, err := jr.Compile(path, text, func(name string) (*codevalue.Component, error) {
		unit, err := f.findFor(path, name, home)
		if err != nil {
			return nil, f.withNearest(err, name, home)
		}
		if f.homes[unit].files == nil {
			consulted = append(consulted, unit.Path)
		}
		return wrap(unit), nil
	})
	if err != nil {
		return nil, err
	}
	unit := unwrap(c)
	unit.Files, f.homes[unit] = consulted, home
	return unit, nil
}
