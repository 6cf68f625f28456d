// Package sandbox runs meta-code, and is the only place where any runs. It applies a client
// to its arguments under budgets of work and memory, and reads back the Code that results,
// trusting nothing in a component or in the memory that it has written. Only this package
// knows wasmtime.
package sandbox

import (
	"cmp"
	"context"
	"errors"
	"io"
	"sync"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
)

// MaxMemory is the highest limit on memory.
const MaxMemory = 4 << 30

// Limits are the budgets of one link, as package loader describes them.
type Limits struct{ Fuel, Memory, Code int64 }

const (
	defaultFuel   = 4_000_000_000
	defaultMemory = 512 << 20
	defaultCode   = 10_000_000
)

// Config is the settings of an Engine.
type Config struct {
	Limits Limits
	Print  io.Writer // may be nil
	Cache  string    // a folder, or ""
}

// Argument is a *jrb.Unit whose imports are resolved, a *code.Code, an int64, a float64, a
// bool, a string, or an []Argument.
type Argument any

// Engine holds what links share: compiled modules and threads. It is safe for concurrent use.
type Engine struct {
	config   Config
	modules  modules
	threads  threads
	printing sync.Mutex

	running sync.RWMutex // held for reading by each link
	closed  bool
}

// New returns an engine. It does no work until meta-code must run.
func New(config Config) *Engine {
	limits := &config.Limits
	limits.Fuel, limits.Code = cmp.Or(limits.Fuel, defaultFuel), cmp.Or(limits.Code, defaultCode)
	limits.Memory = max(cmp.Or(limits.Memory, defaultMemory), pageSize)
	return &Engine{config: config, modules: modules{cache: cache(config.Cache), memory: limits.Memory}}
}

// Close waits for the links in progress, and frees everything.
func (e *Engine) Close() {
	e.running.Lock()
	defer e.running.Unlock()
	e.closed = true
	e.threads.close()
	e.modules.close()
}

// Evaluate applies a client to arguments, and returns the program: the declarations given
// to make_dll, then the client's result. The usage comes with an error too.
func (e *Engine) Evaluate(ctx context.Context, client *jrb.Unit, arguments []Argument) (*code.Code, Usage, error) {
	return e.link(ctx, client, arguments, nil, false)
}

// Profile is Evaluate with the usage by component. The outcome, the fuel and the memory are the
// same, but each call from one component to another takes longer.
func (e *Engine) Profile(ctx context.Context, client *jrb.Unit, arguments []Argument) (*code.Code, Usage, error) {
	return e.link(ctx, client, arguments, nil, true)
}

func (e *Engine) link(ctx context.Context, client *jrb.Unit, arguments []Argument, kept *stage, metered bool) (*code.Code, Usage, error) {
	e.running.RLock()
	defer e.running.RUnlock()
	switch {
	case e.closed:
		return nil, Usage{}, errClosed
	case ctx.Err() != nil:
		return nil, Usage{}, interrupted(ctx, client)
	case len(client.Wasm) == 0 && len(arguments) > 0:
		return nil, Usage{}, tooMany(client, 0, len(arguments))
	case len(client.Wasm) == 0:
		var usage Usage
		if metered {
			usage.Components = []Share{{Unit: client}}
		}
		program := wholeProgram(client.Value())
		if program.Size() > e.config.Limits.Code {
			return nil, usage, tooMuchCode(wholeFile(client), e.config.Limits.Code)
		}
		return program, usage, nil
	}
	s := newSession(ctx, e, client)
	s.stage, s.metered = kept, metered
	program, err := s.link(arguments)
	usage := Usage{Cost: s.usage}
	if s.distorted {
		// Meta-code is deterministic, so a plain link can take over where the printing stopped.
		plain := newSession(ctx, e, client)
		plain.stage, plain.muted = kept, s.printed
		program, err = plain.link(arguments)
		usage.Cost = Cost{usage.Prepare + plain.usage.Prepare, usage.Run + plain.usage.Run, plain.usage.Fuel, plain.usage.Memory}
	}
	if metered {
		usage.Components = s.shares(usage.Cost)
	}
	return program, usage, err
}

// Vet reports whatever would keep a component from being linked, as far as that shows without running it.
func (e *Engine) Vet(ctx context.Context, unit *jrb.Unit) error {
	e.running.RLock()
	defer e.running.RUnlock()
	if e.closed {
		return errClosed
	}
	if len(unit.Wasm) == 0 {
		if wholeProgram(unit.Value()).Size() > e.config.Limits.Code {
			return tooMuchCode(wholeFile(unit), e.config.Limits.Code)
		}
		return nil
	}
	s := newSession(ctx, e, unit)
	defer s.releaseModules()
	return s.prepare(nil)
}

var errClosed = errors.New("the loader is closed")

// lightFuel is too little to have filled more than a few megabytes of stack.
const lightFuel = 1_000_000
