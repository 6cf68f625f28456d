package sandbox

import (
	"bytes"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr"
)

const fuzzedProgram = `sig twice : Exp<int> -> Exp<int>;
fun twice e = <<` + "`e + `e" + `>>;
val t = table [["k", 1.5]];
<<int x = 1; { ` + "`Stt(map (fn i => <<x += `(twice <<x * `i>>);>> end) [1, 2]) } String s = `Str(tostring {t} ^ newname \"n\") + `(get t \"k\");" + `>>`

func compiled(t testing.TB, name, text string) *jrb.Unit {
	t.Helper()
	c, err := jr.Compile(name, []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return jrb.Unwrap((*jrb.Handle)(c))
}

// FuzzProfile compiles and runs whatever the strict profile accepts.
func FuzzProfile(f *testing.F) {
	base := compiled(f, "f.jr", fuzzedProgram)
	f.Add(base.Wasm)
	f.Add(compiled(f, "f.jr", "[]").Wasm)
	f.Add(compiled(f, "f.jr", "fun f 0 = [] | f n = f (n - 1); print (f 3)").Wasm)
	engine := New(Config{Limits: Limits{Fuel: 100_000, Memory: 1 << 20, Code: 1000}})
	f.Cleanup(engine.Close)
	f.Fuzz(func(t *testing.T, module []byte) {
		if _, err := wasm.Check(module); err != nil {
			return
		}
		forged := *base.Component
		forged.Wasm = module
		if err := forged.Complete(); err != nil {
			t.Fatal(err)
		}
		_, _, err := engine.Evaluate(t.Context(), &jrb.Unit{Component: &forged, Path: "f.jrb"}, nil)
		if err != nil && !strings.Contains(err.Error(), "f.jr") {
			t.Errorf("the error blames no component: %v", err)
		}
	})
}

// FuzzGraph reads Code from damaged copies of a real link's memory, and type-checks what is accepted.
func FuzzGraph(f *testing.F) {
	engine := New(Config{Limits: Limits{Code: 2000}})
	f.Cleanup(engine.Close)
	client := compiled(f, "f.jr", fuzzedProgram)
	s := newSession(f.Context(), engine, client)
	if err := s.prepare(nil); err != nil {
		f.Fatal(err)
	}
	defer s.releaseModules()
	s.open()
	s.startRuntime()
	s.instantiate(s.components[0])
	result := s.argument(client)
	f.Add(bytes.Clone(s.data[:s.word(heapWord)]), uint8(result.tag), result.payload)
	s.store.Close()
	s.store, s.memory, s.cancelled = nil, nil, new(atomic.Bool)

	f.Fuzz(func(t *testing.T, memory []byte, tag uint8, payload uint64) {
		s.data = memory
		program, err := func() (program *code.Code, err error) {
			defer s.catch(&err)
			root := value{meta.Tag(tag), payload}
			s.describe(root)
			return s.readProgram([]value{root}), nil
		}()
		if err != nil {
			return
		}
		if program.Size() > s.limits.Code {
			t.Fatalf("%d combinators were accepted", program.Size())
		}
		if _, _, err := link.Link(t.Context(), program, link.Options{Output: link.Java}); err != nil && strings.Contains(err.Error(), "internal error") {
			t.Error(err)
		}
	})
}
