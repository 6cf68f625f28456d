package sandbox

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math/bits"
	"runtime"
	"sync"
	"time"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/wasm"
)

// settings names everything about the engine that its machine code depends on, except the
// size of a memory's reservation. Change it whenever newEngine or jr_configure changes.
const settings = "wasmtime 25.0.0, settings 1, " + runtime.GOOS + "/" + runtime.GOARCH

// maxIdleModules is how many modules stay in memory when no link is using them.
const maxIdleModules = 128

// modules turns wasm into machine code, once for each component.
//
// Wasmtime 25 can corrupt its registry of types if the last use of one is dropped while
// another thread registers it (CVE-2024-47813). A store never holds a last use: its modules
// outlive it, and the run-time's has the type of the host function. So it is enough that
// closing a module excludes creating one.
type modules struct {
	cache  cache
	memory int64 // the limit

	mutex   sync.Mutex
	engine  *wasmtime.Engine
	loaded  map[string]*module // by name
	loading int
	closing bool
	clock   int
}

// module is machine code. Only users and used may be read before ready is closed.
type module struct {
	ready       chan struct{}
	compiled    *wasmtime.Module
	err         error
	started     time.Time
	took        time.Duration
	users, used int
}

// timeSince returns how much of the loading was done after a moment.
func (m *module) timeSince(moment time.Time) time.Duration {
	return max(min(m.took, m.started.Add(m.took).Sub(moment)), 0)
}

// reservation rounds the limit on memory up, so that few limits need code of their own.
func (m *modules) reservation() int64 { return max(int64(1)<<bits.Len64(uint64(m.memory-1)), 32<<20) }

func (m *modules) newEngine() *wasmtime.Engine {
	config := wasmtime.NewConfig()
	config.SetConsumeFuel(true)
	config.SetEpochInterruption(true)
	config.SetMaxWasmStack(wasmStack)
	config.SetCraneliftOptLevel(wasmtime.OptLevelNone)
	config.SetWasmRelaxedSIMD(false)
	config.SetWasmSIMD(false)
	config.SetWasmThreads(false)
	config.SetWasmMultiMemory(false)
	config.SetWasmMemory64(false)
	config.SetWasmReferenceTypes(false)
	config.SetWasmBulkMemory(false)
	configure(config, m.reservation())
	return wasmtime.NewEngineWithConfig(config)
}

// moduleName is the name of a component's module, in backtraces too.
func moduleName(c *jrb.Component) string { return hex.EncodeToString(c.Digest[:]) }

// recipe says how to make a module.
type recipe struct {
	name     string        // in memory
	identity func() string // on disk
	binary   func() ([]byte, error)
	passing  bool // it is not worth keeping on disk
}

// recipeOf returns the recipe of a component that keeps to the strict profile.
func recipeOf(c *jrb.Component) recipe {
	name := moduleName(c)
	return recipe{name: name, identity: func() string { return name }, binary: func() ([]byte, error) { return wasm.Named(c.Wasm, name), nil }}
}

func runtimeRecipe(metered bool) recipe {
	name, text := runtimeName, runtimeText
	if metered {
		name, text = "metered "+name, func() string { return withMeter(runtimeText()) }
	}
	return recipe{name: name, identity: text, binary: func() ([]byte, error) { return wasmtime.Wat2Wasm(text()) }}
}

// acquire starts to load a module. The caller releases it, whether or not it waits until it is ready.
func (m *modules) acquire(r recipe) *module {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.engine == nil {
		m.engine, m.loaded = m.newEngine(), map[string]*module{}
	}
	found := m.loaded[r.name]
	if found == nil {
		found = &module{ready: make(chan struct{})}
		m.loaded[r.name] = found
		m.loading++
		go func() {
			found.started = time.Now()
			found.err = m.load(found, r)
			found.took = time.Since(found.started)
			m.mutex.Lock()
			defer m.mutex.Unlock()
			close(found.ready)
			if m.loading--; m.closing && m.loading == 0 {
				m.free()
			}
		}()
	}
	m.clock++
	found.users++
	found.used = m.clock
	return found
}

func (m *modules) load(into *module, r recipe) (err error) {
	key := sha256.Sum256(fmt.Appendf(nil, "%s, %d, %s", settings, m.reservation(), r.identity()))
	if native := m.cache.read(key); native != nil {
		if into.compiled, err = wasmtime.NewModuleDeserialize(m.engine, native); err == nil {
			return nil
		}
	}
	binary, err := r.binary()
	if err != nil {
		return err
	}
	if into.compiled, err = wasmtime.NewModule(m.engine, binary); err != nil || r.passing {
		return err
	}
	if native, err := into.compiled.Serialize(); err == nil {
		m.cache.write(key, native)
	}
	return nil
}

// release gives modules back, once any store that used them is closed.
func (m *modules) release(used []*module) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	for _, module := range used {
		module.users--
	}
	if m.loading > 0 || len(m.loaded) <= maxIdleModules {
		return
	}
	for name, module := range m.loaded {
		if module.users == 0 && module.used <= m.clock-maxIdleModules/2 && name != runtimeName {
			module.close()
			delete(m.loaded, name)
		}
	}
}

func (m *module) close() {
	if m.compiled != nil {
		m.compiled.Close()
	}
}

// close frees everything, at once or else when the compilations that links gave up on have ended.
// No link may be in progress, or start later.
func (m *modules) close() {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.closing = true; m.loading == 0 {
		m.free()
	}
}

func (m *modules) free() {
	for _, module := range m.loaded {
		module.close()
	}
	if m.engine != nil {
		m.engine.Close()
	}
	m.engine, m.loaded = nil, nil
}
