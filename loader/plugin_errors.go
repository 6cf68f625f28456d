package loader

import (
	"errors"
	"fmt"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/loader/internal/native"
)

var (
	// ErrClosed is the error of a call that Plugin.Close prevented or interrupted.
	ErrClosed = native.ErrClosed
	// ErrStackOverflow matches, by errors.Is, the Trap of a full stack.
	ErrStackOverflow = errors.New("stack overflow")
	// ErrOutOfMemory matches the Trap of a full heap.
	ErrOutOfMemory = errors.New("out of memory")
)

// Trap is the error of a call that a failed check or a throw ended. The plugin stays usable, with
// its static fields as the call left them.
type Trap struct {
	Exception string // the Java class, as in "java.lang.ArithmeticException"
	Message   string // may be empty
	File      string // without its folder; empty if there is no position
	Line      int
}

func (t *Trap) Error() string {
	text := t.Exception
	if t.Message != "" {
		text += ": " + diag.Escape(t.Message)
	}
	if t.File != "" {
		text = fmt.Sprintf("%s:%d: %s", t.File, t.Line, text)
	}
	return text
}

// Is reports whether target is ErrStackOverflow or ErrOutOfMemory, and t is that.
func (t *Trap) Is(target error) bool {
	return target == ErrStackOverflow && t.Exception == native.StackOverflow || target == ErrOutOfMemory && t.Exception == native.OutOfMemory
}

// ExitError is the error of a call that System.exit ended, with any status. The plugin stays usable.
type ExitError struct{ Status int }

func (e *ExitError) Error() string { return fmt.Sprintf("the plugin called System.exit(%d)", e.Status) }

// PanicError is the error of a call in which a host function panicked.
type PanicError struct {
	Function string // the native method
	Value    any    // what was given to panic
	Stack    []byte // the goroutine's, at the panic
}

func (e *PanicError) Error() string {
	return fmt.Sprintf("host function %s panicked: %v", e.Function, e.Value)
}

// Unwrap returns the Value, if that is an error.
func (e *PanicError) Unwrap() error {
	err, _ := e.Value.(error)
	return err
}

func callError(err error) error {
	switch err := err.(type) {
	case *native.Trap:
		return (*Trap)(err)
	case *native.Exit:
		return (*ExitError)(err)
	}
	return err
}
