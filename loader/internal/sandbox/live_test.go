package sandbox

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
)

// storing returns a client that stores pairs of an address and a word, and then does something else.
func storing(t *testing.T, then string, pairs ...int) *jrb.Unit {
	var body strings.Builder
	for ; len(pairs) > 0; pairs = pairs[2:] {
		fmt.Fprintf(&body, "(i32.store (i32.const %d) (i32.const %d))", pairs[0], pairs[1])
	}
	module, err := wasmtime.Wat2Wasm(fmt.Sprintf("(module %s (func (param i32) (result i32 i64) %s %s i32.const 4 i64.const 0) (elem (global.get 1) 0))",
		fixedImports, &body, then))
	if err != nil {
		t.Fatal(err)
	}
	c := &jrb.Component{Source: source.Named("forged.jr"), Wasm: module}
	if err := c.Complete(); err != nil {
		t.Fatal(err)
	}
	return &jrb.Unit{Component: c, Path: "forged.jrb"}
}

func newLive(t *testing.T) *Live {
	engine := New(Config{Limits: Limits{Memory: 1 << 20}})
	t.Cleanup(engine.Close)
	l := engine.Live()
	t.Cleanup(l.Close)
	return l
}

func TestLiveReadsDamagedValues(t *testing.T) {
	const cell, high, tag = 1000, 1004, 1008
	l := newLive(t)
	for name, words := range map[string][]int{
		"cyclic list":           {tag, 4, cell, 2000, 2012, 2000},
		"wild string":           {tag, 3, cell, -4},
		"record without names":  {tag, 5, cell, 2000},
		"record with odd names": {tag, 5, cell, 2000, high, 3000, 3000, -4},
		"wild table":            {tag, 7, cell, -4},
		"cyclic table":          {tag, 7, cell, 2000, 2012, 2000},
		"unknown template":      {tag, 8, cell, 2000, 2000, 99},
		"unknown tag":           {tag, 99},
	} {
		if _, err := l.Run(t.Context(), storing(t, "", words...)); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if _, err := l.Read(t.Context(), cell, nil, 100); err == nil || !strings.Contains(err.Error(), "malformed") {
			t.Errorf("%s: the error is %v", name, err)
		}
		l.Close()
	}
}

func TestLiveUndoesDamage(t *testing.T) {
	const cell = 400 // below the heap, where nothing else is
	l := newLive(t)
	if _, err := l.Run(t.Context(), storing(t, "", cell, 7)); err != nil {
		t.Fatal(err)
	}
	for _, next := range []int{0, -1, 1 << 19} {
		if _, err := l.Run(t.Context(), storing(t, "unreachable", cell, 8, heapWord, next, faultWord, 99)); err == nil {
			t.Errorf("with the heap at %d, a trap is no error", next)
		}
		if _, err := l.Run(t.Context(), storing(t, "")); err != nil {
			t.Errorf("after the heap was at %d: %v", next, err)
		}
		if v, err := l.Read(t.Context(), cell, nil, 1); v.Text != "7" {
			t.Errorf("after the heap was at %d, the cell has %q: %v", next, v.Text, err)
		}
	}
}

func TestLiveLimitsItsClients(t *testing.T) {
	l := newLive(t)
	l.clients = maxClients - 1
	run := func() error {
		_, err := l.Run(context.Background(), storing(t, ""))
		return err
	}
	if last, beyond := run(), run(); last != nil || beyond == nil || !strings.Contains(beyond.Error(), ":reset") {
		t.Errorf("the last client gives %v, and one more %v", last, beyond)
	}
	if l.Close(); run() != nil {
		t.Error("closing the link has not started another")
	}
}
