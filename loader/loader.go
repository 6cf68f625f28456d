// Package loader finds components, runs their meta-code in a sandbox, and links the Code
// that results: into a file, or into this process as a plugin.
package loader

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/jrlink/jrlink/components"
	"github.com/jrlink/jrlink/loader/internal/sandbox"
)

// Loader opens and links components. It is safe for concurrent use.
type Loader struct {
	settings
	library  fs.FS    // searched after path
	compiled sync.Map // from a path in library to its *jrb.Component
	engine   *sandbox.Engine
}

// settings are what options choose. They are fixed once New returns.
type settings struct {
	path    []string
	files   fs.FS // nil for the operating system's
	policy  policy
	config  sandbox.Config
	plugins pluginOptions
}

// Limits bound one link. A zero field means the default.
type Limits struct {
	// Fuel bounds the work of meta-code, in units of about one wasm instruction. The
	// default, 4 billion, lasts one to six seconds.
	Fuel int64
	// Memory bounds the bytes that meta-code allocates: by default 512 MiB, at most 4 GiB.
	Memory int64
	// Code bounds the combinators in the program, with every shared fragment expanded:
	// by default 10 million.
	Code int64
}

// Option is a setting for New.
type Option func(*settings)

// WithSearchPath adds folders in which imports and bare names are looked for.
func WithSearchPath(folders ...string) Option {
	return func(s *settings) { s.path = append(s.path, folders...) }
}

// WithLimits sets the limits of each link.
func WithLimits(limits Limits) Option {
	return func(s *settings) { s.config.Limits = sandbox.Limits(limits) }
}

// WithPrint sends what meta-code prints to w, a line to a Write. By default it is dropped.
func WithPrint(w io.Writer) Option {
	return func(s *settings) { s.config.Print = w }
}

// WithCache sets the folder that keeps meta-code compiled for this machine. By default
// it is jrlink in the user's cache directory. With "", nothing is kept on disk.
func WithCache(folder string) Option {
	return func(s *settings) { s.config.Cache = folder }
}

// New returns a loader, which must be closed.
func New(options ...Option) (*Loader, error) {
	l := &Loader{library: components.Sources()}
	if folder, err := os.UserCacheDir(); err == nil {
		l.config.Cache = filepath.Join(folder, "jrlink")
	}
	for _, option := range options {
		option(&l.settings)
	}
	switch limits := l.config.Limits; {
	case l.policy.err != nil:
		return nil, l.policy.err
	case limits.Fuel < 0 || limits.Memory < 0 || limits.Code < 0:
		return nil, errors.New("a limit cannot be negative")
	case limits.Memory > sandbox.MaxMemory:
		return nil, fmt.Errorf("the memory limit cannot be over %d GiB", sandbox.MaxMemory>>30)
	}
	if err := l.plugins.validate(); err != nil {
		return nil, err
	}
	l.engine = sandbox.New(l.config)
	return l, nil
}

// Close waits for running meta-code and frees the sandbox. It may be called again.
func (l *Loader) Close() error {
	l.engine.Close()
	return nil
}
