//go:build linux && amd64

package loader_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/jrlink/jrlink/combinators"
	"github.com/jrlink/jrlink/loader"
)

var pluginTiers = map[string]loader.Tier{"O0": loader.Direct, "O2": loader.Optimising}

func succeed[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pluginLoader(t testing.TB, options ...loader.Option) *loader.Loader {
	l := succeed(loader.New(append(options, loader.WithCache(""))...))
	t.Cleanup(func() { l.Close() })
	return l
}

func loadJava(t testing.TB, text string, options ...loader.Option) (*loader.Plugin, error) {
	l := pluginLoader(t, options...)
	p, err := l.Load(context.Background(), succeed(l.OpenBytes("Sample.java", []byte(text))))
	if err == nil {
		t.Cleanup(func() { p.Close() })
	}
	return p, err
}

var (
	sampleText = string(succeed(os.ReadFile("testdata/plugin/Sample.java")))
	errHost    = errors.New("the host's own error")
)

// sample is Sample.java, loaded.
type sample struct {
	*loader.Plugin
	stdout, stderr bytes.Buffer
	signal         func() // what fail(-1) does
}

func loadSample(t *testing.T, tier loader.Tier) *sample {
	s := &sample{}
	s.Plugin = succeed(loadJava(t, sampleText, loader.WithTier(tier), loader.WithHeapLimit(32<<20),
		loader.WithStdin(strings.NewReader("input")), loader.WithStdout(&s.stdout), loader.WithStderr(&s.stderr),
		loader.WithHost("twice", func(x int32) int32 { return 2 * x }),
		loader.WithHost("greet", func() {}), // a more exact name wins
		loader.WithHost("Sample.greet", func(name string, weight float64) (string, error) { return fmt.Sprint("<", name, weight, ">"), nil }),
		loader.WithHost("Sample.fill(byte[])", func(buffer []byte) { copy(buffer, "\x01\xff") }),
		loader.WithHost("grid", func(names []string, flag bool, s int16, c uint16, b int8, l int64, f float32) [][]float32 {
			if got := fmt.Sprintf("%q %v %v %v %v %v", names, flag, s, c, b, l); got != `["a" ""] true -2 65535 -3 1099511627776` {
				panic(got)
			}
			return [][]float32{{f, 2}, nil}
		}),
		loader.WithHost("back", func(ctx context.Context, depth int32) (int32, error) {
			return method[func(context.Context, int32) (int32, error)](s, "nest")(ctx, depth)
		}),
		loader.WithHost("fail", func(how int32) error {
			switch how {
			case 0:
				return errHost
			case 1:
				panic(errHost)
			case 2:
				runtime.Goexit()
			}
			s.signal()
			return nil
		})))
	return s
}

func eachSample(t *testing.T, test func(*testing.T, *sample)) {
	for name, tier := range pluginTiers {
		t.Run(name, func(t *testing.T) { test(t, loadSample(t, tier)) })
	}
}

func method[F any](s *sample, name string) F {
	return succeed(loader.Func[F](s.Plugin, "Sample."+name))
}

func same(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func fails(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func (s *sample) stillWorks(t *testing.T) {
	t.Helper()
	same(t, succeed(method[func(string, []string) ([]string, error)](s, "split")("a", []string{"b"})), []string{"a", "b"})
}

func checkValues(t *testing.T, s *sample) {
	same(t, succeed(method[func(context.Context, []int32) (int64, error)](s, "sum")(t.Context(), []int32{1, -5, 1 << 30})), int64(1<<30-4))
	same(t, succeed(method[func([]int64) (int64, error)](s, "sum")(nil)), int64(0))
	type many = func(bool, int8, int16, uint16, int32, int64, float32, float64, int32, string, float64, float64, float64, float64, float64, float64, float32, float64, []byte, int16) (string, error)
	same(t, succeed(method[many](s, "many")(true, -1, -2, 65535, -4, -1<<40, 0.5, 0.25, -9, "😀\xff", 1, 2, 3, 4, 5, 6, 7.5, 8.5, []byte{200}, -300)),
		"true -1 -2 65535 -4 -1099511627776 0.5 0.25 -9 😀\ufffd 21.0 7.5 8.5 -56 -300")
	remember := method[func(string) (string, error)](s, "remember")
	same(t, succeed(remember("first")), "")
	same(t, succeed(remember("second")), "first")
	same(t, succeed(method[func(string, []string) ([]string, error)](s, "split")("a,é", []string{"", "c"})), []string{"a", "é", "", "c"})
	same(t, succeed(method[func() (string, error)](s, "useHosts")()), "-42<é1.5>[1, -1, 0][[0.5, 2.0], []]")
	same(t, succeed(method[func(int32) (int32, error)](s, "nest")(50)), int32(1275))

	numbers := []float64{1, 2, 3}
	same(t, method[func([]float64, float64) error](s, "scale")(numbers[:2], 10), nil)
	copied := succeed(method[func([]float64) ([]float64, error)](s, "same")(numbers))
	numbers[0] = 0
	same(t, copied, []float64{10, 20, 3})

	rows := make([][]int32, 200)
	for i := range rows {
		rows[i] = []int32{int32(i)}
	}
	same(t, method[func([][]int32) error](s, "keepRow")(rows), nil)
	same(t, []int32{rows[0][0], rows[199][0]}, []int32{1, 200})
	fails(t, errorOf(method[func(int32) (int32, error)](s, "useKept")(0)), "out of bounds")
}

func TestPluginValues(t *testing.T) {
	t.Setenv("JRLINK_CHECK", "1")
	eachSample(t, checkValues)
	t.Setenv("JRLINK_COLLECT_ALWAYS", "1")
	eachSample(t, checkValues)
}

// With no static field to keep them in, arguments need no heap, whatever their size.
func TestPluginTemporaryArguments(t *testing.T) {
	p := succeed(loadJava(t, `static int hash(String s, String[][] more) { int h = s.hashCode();
		for (String[] row : more) for (String x : row) h += x.length() + x[x.length()]; return h; }`, loader.WithHeapLimit(1<<20)))
	hash := succeed(loader.Func2[string, [][]string, int32](p, "hash"))
	more := slices.Repeat([][]string{{"abc", ""}, {strings.Repeat("é", 5000)}}, 1000)
	same(t, succeed(hash(t.Context(), "ab", more)), int32('a'*31+'b'+5003*1000))
}

func TestPluginLoansEnd(t *testing.T) {
	eachSample(t, func(t *testing.T, s *sample) {
		for _, name := range []string{"keep", "keepAndTrap"} {
			lent := []int32{7}
			_ = method[func([]int32) error](s, name)(lent)
			for how := range int32(6) {
				if _, ok := errors.AsType[*loader.Trap](errorOf(method[func(int32) (int32, error)](s, "useKept")(how))); !ok || lent[0] != 7 {
					t.Errorf("after %s, use %d did not trap, or wrote", name, how)
				}
			}
			fails(t, errorOf(method[func() ([]int32, error)](s, "giveKept")()), "lent to a call that has returned")
		}
	})
}

func TestPluginTraps(t *testing.T) {
	eachSample(t, func(t *testing.T, s *sample) {
		// The messages are the JDK's.
		for _, c := range []struct {
			err                        error
			source, exception, message string
		}{
			{errorOf(method[func(int32, int32) (int32, error)](s, "divide")(1, 0)), "divide(", "ArithmeticException", "/ by zero"},
			{errorOf(method[func([]int32, int32) (int32, error)](s, "at")([]int32{1}, -2)), " at(", "ArrayIndexOutOfBoundsException", "Index -2 out of bounds for length 1"},
			{errorOf(method[func(string, int32) (uint16, error)](s, "charAt")("a", 3)), "charAt(", "StringIndexOutOfBoundsException", "String index out of range: 3"},
			{errorOf(method[func(int32) ([]int32, error)](s, "make")(-1)), "make(", "NegativeArraySizeException", "-1"},
			{method[func(string) error](s, "raise")("no"), "raise(", "IllegalArgumentException", "no"},
			{errorOf(method[func(string) (int32, error)](s, "parse")("x")), "parse(", "NumberFormatException", `For input string: "x"`},
			{errorOf(method[func() (int32, error)](s, "nothing")()), "nothing(", "NullPointerException", ""},
			{errorOf(method[func(int32) (int32, error)](s, "deep")(0)), "deep(", "StackOverflowError", ""},
			{method[func() error](s, "hog")(), "hog(", "OutOfMemoryError", "Java heap space"},
		} {
			before, _, _ := strings.Cut(sampleText, c.source)
			same(t, c.err, &loader.Trap{Exception: "java.lang." + c.exception, Message: c.message, File: "Sample.java", Line: strings.Count(before, "\n") + 1})
			same(t, errors.Is(c.err, loader.ErrStackOverflow), c.source == "deep(")
			same(t, errors.Is(c.err, loader.ErrOutOfMemory), c.source == "hog(")
		}
		same(t, method[func() error](s, "drop")(), nil)
		same(t, errors.Is(errorOf(method[func() ([][]int64, error)](s, "repeated")()), loader.ErrOutOfMemory), true)
		same(t, errors.Is(errorOf(method[func(int32) (int32, error)](s, "nest")(-1)), loader.ErrStackOverflow), true)
		s.stillWorks(t)
	})
}

func TestPluginHostFailures(t *testing.T) {
	eachSample(t, func(t *testing.T, s *sample) {
		fail := method[func(int32) error](s, "callFail")
		same(t, fail(0), errHost)
		if e, ok := errors.AsType[*loader.PanicError](fail(1)); !ok || !errors.Is(e, errHost) || e.Function != "Sample.fail" {
			t.Errorf("a panic gave %v", e)
		}
		ended := make(chan bool)
		go func() {
			defer close(ended)
			t.Error("Goexit returned", fail(2))
		}()
		<-ended
		s.stillWorks(t)
	})
}

func TestPluginStreams(t *testing.T) {
	eachSample(t, func(t *testing.T, s *sample) {
		fails(t, method[func() error](s, "printNull")(), "NullPointerException")
		same(t, method[func() error](s, "echo")(), nil)
		same(t, method[func(int32) error](s, "exit")(3), &loader.ExitError{Status: 3})
		same(t, []string{s.stdout.String(), s.stderr.String()}, []string{"inputbye", "done"})
		s.stillWorks(t)
	})
	p := succeed(loadJava(t, `static int read() { System.out.println("dropped"); return System.in.read(); }`))
	same(t, succeed(succeed(loader.Func[func() (int32, error)](p, "read"))()), int32(-1))
}

func TestPluginRefusals(t *testing.T) {
	s := loadSample(t, loader.Direct)
	fails(t, errorOf(loader.Func[func([]int) (int64, error)](s.Plugin, "Sample.sum")),
		"func([]int) (int64, error) does not match", "long Sample.sum(int[])", "func([]int64) (int64, error)")
	fails(t, errorOf(loader.Func[func() int32](s.Plugin, "Sample.count")), "returns an error")
	fails(t, errorOf(loader.Func[int](s.Plugin, "Sample.count")), "must be a function")
	fails(t, errorOf(loader.Func0[struct{}](s.Plugin, "Sample.count")), "int Sample.count()")
	fails(t, errorOf(loader.Func0[int32](s.Plugin, "count")), `did you mean "Sample.count"`)
	fails(t, errorOf(loader.Func0[int32](s.Plugin, "Sample.hidden")), "private")
	const native = "\nstatic native int f(long x);"
	fails(t, errorOf(loadJava(t, native)), "Sample.java:2:", "native method f has no host function")
	fails(t, errorOf(loadJava(t, native, loader.WithHost("f", func(int) int32 { return 0 }))), "int f(long)", "func(int) int32")
	fails(t, errorOf(loadJava(t, "int zero = args.length;\nzero /= zero;")), "Sample.java:2: java.lang.ArithmeticException: / by zero")
	for _, option := range []loader.Option{loader.WithHost("f", nil), loader.WithHost("f", 1), loader.WithTier(9), loader.WithHeapLimit(-1)} {
		if _, err := loader.New(option); err == nil {
			t.Error("New took a bad option")
		}
	}
}

func TestPluginSources(t *testing.T) {
	l := pluginLoader(t, loader.WithSearchPath("."), loader.WithFS(fstest.MapFS{
		"rules/client.jr": {Data: []byte("import near; import root; fn x => <<static int f() { return `Int(near + root) + `Exp(x); }>> end")},
		"rules/near.jr":   {Data: []byte("1")},
		"root.jr":         {Data: []byte("20")},
	}))
	p := succeed(l.Load(t.Context(), succeed(l.Open("./rules/client.jr")), combinators.Int(300)))
	defer p.Close()
	same(t, succeed(succeed(loader.Func0[int32](p, "f"))(t.Context())), int32(321))
	compiled := succeed(succeed(l.OpenBytes("root.jr", []byte("<<static int f() { return 4; }>>"))).MarshalBinary())
	q := succeed(l.Load(t.Context(), succeed(l.OpenBytes("", compiled))))
	defer q.Close()
	same(t, errorOf(l.Open("root")), nil)
	fails(t, errorOf(l.Open("plugin_test.go")), "cannot read")
	l.Close()
	same(t, succeed(succeed(loader.Func0[int32](q, "f"))(t.Context())), int32(4))
}

func TestTypedCalls(t *testing.T) {
	for _, tier := range pluginTiers {
		p := succeed(loadJava(t, `static long ints(int a, long b, char c, boolean d) { return d ? a + b + c : 0; }
			static float floats(float a, double b, float c) { return (float) (a - b) * c; }
			static byte small(byte a, short b) { return (byte) (a / b); }
			static boolean negative(int a) { return 1 / a < 0; }
			static void dot() { System.out.write('.'); }`, loader.WithTier(tier)))
		same(t, succeed(succeed(loader.Func4[int32, int64, uint16, bool, int64](p, "ints"))(t.Context(), -1, 1<<40, 65535, true)), int64(1<<40+65534))
		same(t, succeed(succeed(loader.Func3[float32, float64, float32, float32](p, "floats"))(t.Context(), 1, 0.25, -2)), float32(-1.5))
		same(t, succeed(succeed(loader.Func2[int8, int16, int8](p, "small"))(t.Context(), -100, -3)), int8(33))
		negative := succeed(loader.Func1[int32, bool](p, "negative"))
		same(t, errorOf(negative(t.Context(), 0)), &loader.Trap{Exception: "java.lang.ArithmeticException", Message: "/ by zero", File: "Sample.java", Line: 4})
		same(t, succeed(negative(t.Context(), -1)), true)
		same(t, errorOf(succeed(loader.Func0[struct{}](p, "dot"))(t.Context())), nil)
	}
}

func TestHotCallsDoNotAllocate(t *testing.T) {
	eachSample(t, func(t *testing.T, s *sample) {
		divide, sum := succeed(loader.Func2[int32, int32, int32](s.Plugin, "Sample.divide")), succeed(loader.Func1[[]int32, int64](s.Plugin, "Sample.sum"))
		charAt, numbers := succeed(loader.Func2[string, int32, uint16](s.Plugin, "Sample.charAt")), []int32{4, 5}
		same(t, testing.AllocsPerRun(1000, func() {
			if succeed(divide(t.Context(), -9, 2)) != -4 || succeed(sum(t.Context(), numbers)) != 9 || succeed(charAt(t.Context(), "aé", 1)) != 'é' {
				t.Fatal("wrong result")
			}
		}), 0.0)
	})
}
