package loader

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
)

func evaluate(t testing.TB, l *Loader, client *codevalue.Component, arguments ...any) *code.Code {
	t.Helper()
	program, err := l.evaluate(context.Background(), client, arguments)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error is %v, want %q in it", err, part)
		}
	}
}

func TestArguments(t *testing.T) {
	l, printed := newLoader(t)
	client := mustShip(t, "client.jr", "fn a b c => (print [a, b]; c)")
	library := mustShip(t, "library.jr", "{n = 1}")
	fragment := evaluate(t, l, mustShip(t, "fragment.jr", "<<1>>"))
	program := evaluate(t, l, client, []any{int8(-1), uint(2), float32(0.5), true, "é", [1]int{3}}, library, codevalue.Code(code.Wrap(fragment)))
	if want := `[[-1, 2, 0.5, true, "é", [3]], {n = 1}]` + "\n"; printed.String() != want || program != fragment {
		t.Errorf("printed %q, want %q; program %p, want %p", printed, want, program, fragment)
	}
	for _, bad := range []any{nil, uint64(1 << 63), "\xff", map[int]int{}, &codevalue.Component{}} {
		_, err := l.evaluate(context.Background(), client, []any{bad})
		wantError(t, err, "argument 1: ")
	}
}

func TestGraph(t *testing.T) {
	l, _ := newLoader(t)
	program := evaluate(t, l, mustShip(t, "t.jr", "val shared = <<1>>; val helper = <<class A {}>>;"+
		"make_dll helper; make_dll [[helper]]; <<f(`shared, `([shared, 2, 0.5, true, \"s\", hd]))>>"))
	parts := program.Holes[0].Items
	if len(parts) != 2 {
		t.Fatalf("the program has %d parts, want the helper once and the result", len(parts))
	}
	holes := parts[1].Code.Holes
	var kinds []code.Kind
	for _, item := range holes[1].Items {
		kinds = append(kinds, item.Kind)
	}
	want := []code.Kind{code.KindCode, code.KindInt, code.KindReal, code.KindBool, code.KindString, code.KindOther}
	if !slices.Equal(kinds, want) || holes[0].Code != holes[1].Items[0].Code {
		t.Errorf("holes are %+v", holes)
	}
}

func TestEachEvaluationHasItsOwnStamp(t *testing.T) {
	l, _ := newLoader(t)
	program := evaluate(t, l, mustShip(t, "t.jr", "fun block u = <<{ int x = 0; f(`((fn u => <<x>>) u)); }>>; [block 1, block 2]"))
	first, second := program.Holes[0].Items[0].Items[0].Code, program.Holes[0].Items[0].Items[1].Code
	for _, outer := range []*code.Code{first, second} {
		if inner := outer.Holes[0].Code; outer.Stamp == 0 || len(inner.Captures) != 1 || inner.Captures[0] != outer.Stamp {
			t.Errorf("stamp %d, captures %v", outer.Stamp, inner.Captures)
		}
	}
	if first.Stamp == second.Stamp {
		t.Error("two evaluations share a stamp")
	}
}

func TestDeepGraph(t *testing.T) {
	l, _ := newLoader(t)
	if size := evaluate(t, l, mustShip(t, "t.jr", "foldl (fn all i => seq all <<f();>>) [] (range 0 200000)")).Size(); size < 200_000 {
		t.Errorf("size %d", size)
	}
}

func TestLimits(t *testing.T) {
	l, _ := newLoader(t, WithLimits(Limits{Fuel: 50_000_000, Memory: 8 << 20, Code: 10_000}))
	client := mustShip(t, "client.jr", "fn f => <<g(`(f 0));>>")
	for text, flag := range map[string]string{
		"fun spin n = spin (n + 1)":             "--max-fuel",
		"fun self g = g g; fun f n = self self": "--max-fuel",
		"fun f n = (print \"\"; f n)":           "--max-fuel",
		"fun d n x = if n == 60 then x else d (n + 1) [x, x]; fn n => tostring (d n 1)": "--max-fuel",
		"fun d n x = if n == 60 then x else d (n + 1) [x, x]; fn n => d n 1 == d n 1":   "--max-fuel",
		"fun f xs = f [xs]": "--max-memory",
		"fun d n s = if n == 22 then s else d (n + 1) (s ^ s); fn n => d n \"xx\"":                 "--max-memory",
		"fun f n = (make_dll <<;>>; f n)":                                                          "--max-fuel",
		"sig d : Stt -> Stt; fun d x = x; fn n => d (foldl (fn x _ => [x, x]) <<;>> (range 0 60))": "--max-",
		"fun d n x = if n == 60 then x else d (n + 1) <<`x + `x>>; fn n => d n <<1>>":              "--max-code",
		"fun d n x = if n == 60 then x else d (n + 1) [x, x]; fn n => <<{`(d n [])}>>":             "--max-code",
		"fun d n s = if n == 20 then s else d (n + 1) (s ^ s); fn n => <<`Str(d n \"x\")>>":        "--max-code",
	} {
		_, err := l.evaluate(context.Background(), client, []any{mustShip(t, "culprit.jr", text)})
		if wantError(t, err, flag); err != nil && !strings.HasPrefix(err.Error(), "culprit.jr:1:") {
			t.Errorf("%s: the error is not in the culprit: %v", text, err)
		}
	}
}

func TestTheCopyOfTheGraphIsBounded(t *testing.T) {
	l, _ := newLoader(t, WithLimits(Limits{Memory: 8 << 20}))
	_, err := l.evaluate(t.Context(), mustShip(t, "t.jr", "fun d n e = if n == 0 then e else d (n - 1) <<`e>>; d 200000 <<1>>"), nil)
	wantError(t, err, "t.jr:1:", "--max-memory")
}

func TestMessagesAreShortAndSafe(t *testing.T) {
	l, printed := newLoader(t)
	const long = `fun d n s = if n == 0 then s else d (n - 1) (s ^ s); val s = d 16 "\u001b[2J\r\u009b\u202e"; `
	for _, text := range []string{"error s", "error [s, s]", "s 1", "<<int x = `s;>>", "<<int `s;>>", "sig n : int; val n = s", "print s; toint s"} {
		_, err := l.Link(t.Context(), LinkOptions{}, mustShip(t, "a\x1b[2J.jr", long+text))
		if err == nil || len(err.Error()) > 20_000 || strings.ContainsAny(err.Error()+printed.String(), "\x1b\r\u009b\u202e") {
			t.Errorf("%s: error is %.200q", text, err)
		}
	}
}

func TestTraceReachesTheClient(t *testing.T) {
	l, _ := newLoader(t)
	library := mustShip(t, "library.jr", "fun f0 n = if n == 0 then hd n else [f7 (n - 1)]"+
		"and f1 n = [f0 n] and f2 n = [f1 n] and f3 n = [f2 n] and f4 n = [f3 n] and f5 n = [f4 n] and f6 n = [f5 n] and f7 n = [f6 n]")
	_, err := l.evaluate(t.Context(), mustShip(t, "client.jr", "fn f =>\n[f 1000]"), []any{library})
	if wantError(t, err, "library.jr:1:27: hd: expected a list", "client.jr:2:2: note: called from here"); strings.Count(fmt.Sprint(err), "\n") > 10 {
		t.Errorf("the trace is long: %v", err)
	}
}

// writerFunc lets a test act when meta-code prints.
type writerFunc func([]byte)

func (f writerFunc) Write(b []byte) (int, error) {
	f(b)
	return len(b), nil
}

func TestCancellingOneLinkSparesAnother(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	started, stopped := make(chan struct{}), make(chan error)
	l, _ := newLoader(t, WithLimits(Limits{Fuel: 1 << 62}), WithPrint(writerFunc(func(line []byte) {
		if string(line) == "spin\n" {
			close(started)
			return
		}
		cancel()
		err := <-stopped
		if wantError(t, err, "spin.jr:1:"); !errors.Is(err, context.Canceled) {
			t.Errorf("%v is not context.Canceled", err)
		}
	})))
	spin := mustShip(t, "spin.jr", `fun spin n = spin n; print "spin"; spin 0`)
	go func() {
		_, err := l.evaluate(ctx, spin, nil)
		stopped <- err
	}()
	<-started
	evaluate(t, l, mustShip(t, "other.jr", `print "cancel"; map (fn i => []) (range 0 1000)`))
}

func TestConcurrentLinksLeaveNothingBehind(t *testing.T) {
	count := func(folder string) int {
		entries, err := os.ReadDir(folder)
		if err != nil {
			t.Skip(err)
		}
		return len(entries)
	}
	goroutines, descriptors := runtime.NumGoroutine(), count("/proc/self/fd")
	l, _ := newLoader(t)
	var links sync.WaitGroup
	for worker := range 4 {
		links.Go(func() {
			for i := range 40 { // in all, more components than stay in memory
				c, err := shipped("t.jr", fmt.Sprintf("fn n => <<f(`(n + %d));>>", 100*worker+i))
				if err != nil {
					t.Error(err)
					return
				}
				program, err := l.evaluate(context.Background(), c, []any{1000})
				if err != nil || program.Holes[0].Bits != int64(1000+100*worker+i) {
					t.Errorf("link %d of worker %d: %+v, %v", i, worker, program, err)
				}
			}
		})
	}
	links.Wait()
	l.Close()
	_, err := l.evaluate(context.Background(), mustShip(t, "t.jr", "[]"), nil)
	wantError(t, err, "closed")
	for tries := 0; runtime.NumGoroutine() > goroutines && tries < 1000; tries++ {
		time.Sleep(10 * time.Millisecond)
	}
	if g, d := runtime.NumGoroutine(), count("/proc/self/fd"); g > goroutines || d > descriptors {
		t.Errorf("%d goroutines and %d descriptors, from %d and %d", g, d, goroutines, descriptors)
	}
}

func TestCacheNeverChangesAResult(t *testing.T) {
	folder := t.TempDir()
	client := mustShip(t, "t.jr", "<<f(`(6 * 7));>>")
	link := func(cache string) {
		l, _ := newLoader(t, WithCache(cache))
		if got := evaluate(t, l, client).Holes[0].Bits; got != 42 {
			t.Errorf("got %d", got)
		}
	}
	link(folder)
	entries, _ := filepath.Glob(filepath.Join(folder, "*.native"))
	if len(entries) != 2 {
		t.Fatalf("the cache holds %q, want the run-time and the client", entries)
	}
	before, _ := os.Stat(entries[0])
	link(folder)
	if after, _ := os.Stat(entries[0]); !os.SameFile(before, after) {
		t.Error("a good entry was not used")
	}
	good, _ := os.ReadFile(entries[0])
	other, _ := os.ReadFile(entries[1])
	flipped := append([]byte{}, good...)
	flipped[len(flipped)/3] ^= 1
	for _, damaged := range [][]byte{nil, good[:len(good)/2], flipped, other} {
		if err := os.WriteFile(entries[0], damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		link(folder)
	}
	link(filepath.Join(entries[0], "under a file"))
	var links sync.WaitGroup
	fresh := t.TempDir()
	for range 4 {
		links.Go(func() { link(fresh) })
	}
	links.Wait()
	readOnly := filepath.Join(t.TempDir(), "cache")
	if err := os.Mkdir(readOnly, 0o500); err != nil {
		t.Fatal(err)
	}
	link(readOnly)
}

func TestLibraryIsSearchedLast(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "first.jr"), []byte(`"path"`), 0o600); err != nil {
		t.Fatal(err)
	}
	l, printed := newLoader(t, WithSearchPath(folder))
	l.library = fstest.MapFS{
		"first.jr": {Data: []byte(`"library"`)}, "second.jr": {Data: []byte("import first; first")},
	}
	client, err := l.OpenExpression("import first; import second; print [first, second]")
	if err != nil {
		t.Fatal(err)
	}
	if evaluate(t, l, client); printed.String() != `["path", "library"]`+"\n" {
		t.Errorf("printed %q", printed)
	}
}

// BenchmarkSpecialise applies an opened component to a Go value, as a plugin's host does.
func BenchmarkSpecialise(b *testing.B) {
	l, _ := newLoader(b)
	client := mustShip(b, "t.jr", "fn cs => <<static double f(double x) { return `(foldl (fn e c => <<`e * x + `c>>) <<0>> cs); }>>")
	evaluate(b, l, client, make([]float64, 11))
	for b.Loop() {
		evaluate(b, l, client, make([]float64, 11))
	}
}
