// Package native runs generated code inside this process. It owns the memory of plugins, the
// passing of control and of values between them and Go, and their interruption.
//
// A plugin never calls Go. When it needs something it suspends itself and returns, and Go
// serves the request on the caller's goroutine and then resumes it. So a trap is only a request
// that is never answered, and a panic in a host function has no foreign frame to cross.
package native

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"runtime"
	"strings"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/lower"
)

// ErrClosed is the error of a call that an instance's closing prevented or ended.
var ErrClosed = errors.New("the plugin is closed")

// Trap is the error of a call that a Java exception would have ended.
type Trap struct {
	Exception, Message string
	File               string
	Line               int
}

func (t *Trap) Error() string { return t.Exception }

// The exceptions of the limits.
const (
	StackOverflow = "java.lang.StackOverflowError"
	OutOfMemory   = "java.lang.OutOfMemoryError"
)

// Exit is the error of a call that System.exit ended.
type Exit struct{ Status int }

func (e *Exit) Error() string { return fmt.Sprint("exit status ", e.Status) }

// Host is the Go function of a native method. Its types are those for which Fits holds.
type Host struct {
	Params []reflect.Type
	// Call's result is ignored if the method has none.
	Call func(context.Context, []reflect.Value) (reflect.Value, error)
}

// Config is what a plugin is given.
type Config struct {
	Link           link.Options
	HeapLimit      int64
	PerfMap        bool
	Stdin          io.Reader // any of the three may be nil
	Stdout, Stderr io.Writer
	// Bind returns the function for a native method.
	Bind func(lower.Signature) (Host, error)
}

// Module is the code of a plugin, which lasts while it has a reference.
type Module struct {
	*lower.Plugin
	config      Config
	hosts       []host
	named       map[string][]*lower.Export // by the last part of the name
	memory      []byte
	addresses   []uintptr // by symbol
	contextSize int
	inPerfMap   bool
	references  atomic.Int64
}

type host struct {
	Host
	lower.Signature
}

// Load compiles a whole program, and returns its first instance.
func Load(ctx context.Context, program *code.Code, config Config) (*Instance, error) {
	if target == nil {
		return nil, fmt.Errorf("plugins need linux/amd64, and this is %s/%s", runtime.GOOS, runtime.GOARCH)
	}
	im, plugin, err := link.Plugin(ctx, target, program, config.Link)
	if err != nil {
		return nil, err
	}
	m := &Module{Plugin: plugin, config: config, named: map[string][]*lower.Export{}, contextSize: im.ContextSize, addresses: make([]uintptr, len(im.Symbols))}
	if err := m.bind(); err != nil {
		return nil, err
	}
	for i, export := range m.Exports {
		name := export.Name[strings.LastIndexByte(export.Name, '.')+1:]
		m.named[name] = append(m.named[name], &m.Exports[i])
	}
	textSize := wholePages(len(im.Text))
	if m.memory, err = mapMemory(textSize + len(im.Data)); err != nil {
		return nil, err
	}
	m.references.Store(1)
	defer m.release()
	base := uint64(addressOf(m.memory))
	if err := im.Place(base, base+uint64(textSize), 0); err != nil {
		return nil, err
	}
	copy(m.memory, im.Text)
	copy(m.memory[textSize:], im.Data)
	if err := errors.Join(protect(m.memory[:textSize], unix.PROT_READ|unix.PROT_EXEC), protect(m.memory[textSize:], unix.PROT_READ)); err != nil {
		return nil, err
	}
	for _, s := range im.Functions {
		m.addresses[s] = uintptr(im.Address(s))
	}
	if config.PerfMap {
		if err := appendPerfMap(perfMapPath(), im); err != nil {
			return nil, err
		}
		m.inPerfMap = true
	}
	return m.instantiate(ctx)
}

// Named returns the methods, in any class, that have a simple name.
func (m *Module) Named(name string) []*lower.Export { return m.named[name] }

func (m *Module) bind() error {
	var errs diag.List
	for _, method := range m.Natives {
		signature := lower.SignatureOf(method)
		function, err := m.config.Bind(signature)
		if m.hosts = append(m.hosts, host{function, signature}); err != nil && !errs.Full() {
			errs = append(errs, method.At.Errorf("%v", err))
		}
	}
	m.Natives = nil // they lead to the whole typed program
	return errs.Err()
}

func (m *Module) release() {
	switch {
	case m.references.Add(-1) > 0:
	case m.inPerfMap:
		retire(m.memory)
	default:
		unmap(m.memory)
	}
}

var pageSize = unix.Getpagesize()

func wholePages(size int) int { return (size + pageSize - 1) &^ (pageSize - 1) }

// mapMemory returns zeroed memory that costs nothing until it is touched.
func mapMemory(size int) ([]byte, error) {
	memory, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON|unix.MAP_NORESERVE)
	if err != nil {
		return nil, fmt.Errorf("cannot map memory for the plugin: %w", err)
	}
	return memory, nil
}

func protect(memory []byte, access int) error {
	if len(memory) == 0 {
		return nil
	}
	if err := unix.Mprotect(memory, access); err != nil {
		return fmt.Errorf("cannot protect the plugin's memory: %w", err)
	}
	return nil
}

// unmap fails only if the process is at its limit of mappings, and then nothing can be done.
func unmap(memory []byte) { _ = unix.Munmap(memory) }

func addressOf(memory []byte) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(memory))) }

// at returns the T at an address, which is outside Go's heap or else in a loan.
func at[T any](address uintptr) *T { return *(**T)(unsafe.Pointer(&address)) }

func bytesAt(address uintptr, size int) []byte { return unsafe.Slice(at[byte](address), size) }
