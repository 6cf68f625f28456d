package loader

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"reflect"
	"slices"
	"sync"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/loader/internal/native"
)

// Plugin is an instance of a program that runs in this process: its code, with one set of static
// fields, a stack and a heap. It is safe for concurrent use, and its calls take turns.
type Plugin struct{ instance *native.Instance }

// pluginOptions are what Load takes from the options of New.
type pluginOptions struct {
	tier           Tier
	heapLimit      int64
	perfMap        bool
	hosts          map[string]any
	stdin          io.Reader
	stdout, stderr io.Writer
	writing        sync.Mutex // one for both, which may be the same writer
}

const (
	defaultHeapLimit = 256 << 20
	minHeapLimit     = 1 << 20
	maxHeapLimit     = 1 << 40
)

// WithTier sets how Load generates code. The default is Optimising.
func WithTier(tier Tier) Option {
	return func(s *settings) { s.plugins.tier = tier }
}

// WithHeapLimit bounds the bytes in the heap of each instance of a plugin: by default 256 MiB, and
// otherwise from 1 MiB to 1 TiB.
func WithHeapLimit(bytes int64) Option {
	return func(s *settings) { s.plugins.heapLimit = bytes }
}

// WithStdin gives plugins their System.in, which is otherwise empty. Only one reads at a time.
func WithStdin(r io.Reader) Option {
	return func(s *settings) {
		if s.plugins.stdin = nil; r != nil {
			s.plugins.stdin = &lockedReader{r: r}
		}
	}
}

// WithStdout gives plugins their System.out, which is otherwise dropped. Only one writes at a
// time, and all that a call prints is written by the time it returns.
func WithStdout(w io.Writer) Option {
	return func(s *settings) { s.plugins.stdout = w }
}

// WithStderr is WithStdout for System.err.
func WithStderr(w io.Writer) Option {
	return func(s *settings) { s.plugins.stderr = w }
}

// WithPerfMap makes each Load append its methods' names and addresses to /tmp/perf-PID.map, where
// perf report looks for them. The file is never removed, and the addresses of a closed plugin's
// code stay reserved, so that no name goes stale.
func WithPerfMap() Option {
	return func(s *settings) { s.plugins.perfMap = true }
}

// Load applies the client to the arguments as Link does, compiles the result for this process, and
// runs its initialisers and top-level statements, but not main. Ending ctx stops any of that, and
// has no effect afterwards. The plugin must be closed; it can outlive the loader.
//
// Load needs linux/amd64.
func (l *Loader) Load(ctx context.Context, client *codevalue.Component, arguments ...any) (*Plugin, error) {
	program, err := l.evaluate(ctx, client, arguments)
	if err != nil {
		return nil, err
	}
	o := &l.plugins
	return newPlugin(native.Load(ctx, program, native.Config{
		Link:      link.Options{Tier: link.Tier(o.tier), Check: os.Getenv("JRLINK_CHECK") != "", CollectAlways: os.Getenv("JRLINK_COLLECT_ALWAYS") != ""},
		HeapLimit: cmp.Or(o.heapLimit, defaultHeapLimit),
		PerfMap:   o.perfMap,
		Stdin:     o.stdin, Stdout: o.locked(o.stdout), Stderr: o.locked(o.stderr),
		Bind: o.bind,
	}))
}

func newPlugin(instance *native.Instance, err error) (*Plugin, error) {
	if err != nil {
		return nil, callError(err)
	}
	return &Plugin{instance}, nil
}

// NewInstance returns another instance of p's code, having run its initialisers and top-level
// statements. The two share nothing else: they run in parallel, and each must be closed.
func (p *Plugin) NewInstance(ctx context.Context) (*Plugin, error) {
	return newPlugin(p.instance.Another(ctx))
}

// Close frees the instance, and the code if no other instance has it. It does not wait: a call
// in progress is interrupted, and the memory is freed as that returns. That call, unless it was
// about to finish, and all later ones fail with ErrClosed. Close may be called again.
func (p *Plugin) Close() error {
	p.instance.Close()
	return nil
}

func (o *pluginOptions) validate() error {
	switch {
	case o.tier > Direct:
		return fmt.Errorf("unknown tier %d", o.tier)
	case o.heapLimit != 0 && (o.heapLimit < minHeapLimit || o.heapLimit > maxHeapLimit):
		return errors.New("the heap limit must be from 1 MiB to 1 TiB")
	}
	for _, name := range slices.Sorted(maps.Keys(o.hosts)) {
		if v := reflect.ValueOf(o.hosts[name]); v.Kind() != reflect.Func || v.IsNil() {
			return fmt.Errorf("host function %s is nil or not a function, but %T", name, o.hosts[name])
		}
	}
	return nil
}

func (o *pluginOptions) locked(w io.Writer) io.Writer {
	if w == nil {
		return nil
	}
	return lockedWriter{&o.writing, w}
}

type lockedWriter struct {
	mutex *sync.Mutex
	w     io.Writer
}

func (l lockedWriter) Write(data []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.w.Write(data)
}

type lockedReader struct {
	mutex sync.Mutex
	r     io.Reader
}

func (l *lockedReader) Read(data []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.r.Read(data)
}
