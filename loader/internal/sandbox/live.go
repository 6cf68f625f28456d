package sandbox

import (
	"cmp"
	"context"
	"maps"
	"time"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/meta"
)

// Live is a link that stays open, and runs the top level of one client after another. Each has the
// whole budget of fuel, and all share that of memory.
//
// A client that fails is undone, from a copy of the heap. Nothing less would do: it may have been
// stopped halfway through changing a table, or have filled the memory and left an old variable pointing there.
//
// A Live is not safe for concurrent use, and must be closed before its engine.
type Live struct {
	s       *session
	saved   checkpoint
	clients int
}

// maxClients keeps a link within the 65,530 mappings that Linux usually allows a process. The machine
// code of each client takes two, which only closing the store can free.
const maxClients = 20_000

// checkpoint is the state of a session between clients.
type checkpoint struct {
	heap            []byte
	givenBy         []int
	templates       int
	restored, names int64
}

// Live returns a link that has run nothing yet.
func (e *Engine) Live() *Live {
	s := newSession(context.Background(), e, nil)
	s.live = true
	return &Live{s: s}
}

// Close frees the link's memory. It may be called again.
func (l *Live) Close() {
	if l.s.store != nil {
		l.s.store.Close()
	}
	l.s.releaseModules()
	*l = *l.s.engine.Live()
}

// Run runs a client, after those of its imports that have not run, and returns the address of its static area.
func (l *Live) Run(ctx context.Context, client *jrb.Unit) (statics uint32, err error) {
	s := l.s
	if err := l.attempt(ctx, client, func() { statics = uint32(s.byUnit[client].statics) }); err != nil {
		l.undo()
		return 0, err
	}
	s.started = len(s.components)
	return statics, nil
}

// Try runs a client, reads the Code at an offset in its static area, and undoes it. It also returns
// what has been given to make_dll.
func (l *Live) Try(ctx context.Context, client *jrb.Unit, offset uint32) (result *code.Code, declared []live.Declared, err error) {
	s := l.s
	defer l.undo()
	err = l.attempt(ctx, client, func() {
		v := s.slot(s.byUnit[client].statics + uint64(offset))
		if v.tag != meta.Code && v.tag != meta.List {
			panic(abort{diag.Errorf(wholeFile(client), "expected Code, found %s", s.describe(v))})
		}
		r := s.newGraphReader()
		result = asCode(r.read(v))
		for i, given := range s.declared {
			declared = append(declared, live.Declared{Code: asCode(r.read(given)), Input: s.givenBy[i]})
		}
	})
	return result, declared, err
}

// attempt runs a client and then, under the same guard, what reads its results.
func (l *Live) attempt(ctx context.Context, client *jrb.Unit, read func()) (err error) {
	s := l.s
	s.engine.running.RLock()
	defer s.engine.running.RUnlock()
	if s.engine.closed {
		return errClosed
	}
	l.save()
	if l.clients++; l.clients > maxClients {
		return diag.Errorf(wholeFile(client), "the session has reached its limit of %d inputs; :reset starts another", maxClients)
	}
	s.ctx, s.client, s.usage = ctx, client, Cost{}
	start := time.Now()
	if err := s.prepare(nil); err != nil {
		return err
	}
	s.usage.Prepare = time.Since(start)
	unstarted := s.engine.threads.run(func() bool {
		defer s.catch(&err)
		if s.store == nil {
			s.open()
		}
		if s.runtime == nil {
			s.startRuntime()
			l.save()
		}
		s.setFuel(s.limits.Fuel - s.usage.Fuel)
		s.setWord(siteWord, 0)
		defer s.cancelled.Store(false)
		defer s.guard()()
		for _, c := range s.components[s.started:] {
			s.instantiate(c)
		}
		read()
		return s.limits.Fuel-s.fuel() < lightFuel
	})
	return cmp.Or(unstarted, err)
}

// used returns the memory below the next free address, whatever meta-code has made of that.
func (h *heap) used() []byte {
	if h.data == nil {
		return nil
	}
	return h.data[:min(max(h.word(heapWord), heapStart), uint64(len(h.data)))]
}

func (l *Live) save() {
	s := l.s
	l.saved = checkpoint{append(l.saved.heap[:0], s.used()...), append(l.saved.givenBy[:0], s.givenBy...), len(s.templates), s.restored, 0}
	if s.runtime != nil {
		l.saved.names = s.export("names").Global().Get(s.store).I64()
	}
}

// undo returns to the checkpoint. The instances and their entries stay in the store, out of reach.
func (l *Live) undo() {
	s, saved := l.s, &l.saved
	if s.engine.closed {
		return
	}
	used := s.used()
	clear(used[min(len(saved.heap), len(used)):])
	copy(s.data, saved.heap)
	maps.DeleteFunc(s.declaredAt, func(_ value, index int) bool { return index >= len(saved.givenBy) })
	maps.DeleteFunc(s.interned, func(_ string, v value) bool { return v.payload >= uint64(len(saved.heap)) })
	maps.DeleteFunc(s.byUnit, func(_ *jrb.Unit, c *component) bool { return c.index >= s.started })
	maps.DeleteFunc(s.byIdentity, func(_ string, c *component) bool { return c.index >= s.started })
	clear(s.promises)
	s.components, s.templates = s.components[:s.started], s.templates[:saved.templates]
	s.declared, s.givenBy, s.restored = s.declared[:len(saved.givenBy)], append(s.givenBy[:0], saved.givenBy...), saved.restored
	if s.runtime != nil {
		_ = s.export("names").Global().Set(s.store, wasmtime.ValI64(saved.names)) // it is a mutable i64
	}
}
