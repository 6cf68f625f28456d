//go:build linux && amd64

package loader_test

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/randprog"
	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/loader"
)

func soon(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	t.Cleanup(cancel)
	return ctx
}

// None of these would end by itself within the tests' time limit.
func TestPluginCancellation(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	eachSample(t, func(t *testing.T, s *sample) {
		for _, name := range []string{"spin", "churn", "search", "backtrack"} {
			same(t, method[func(context.Context) error](s, name)(soon(t)), context.DeadlineExceeded)
		}
		fib := succeed(loader.Func1[int32, int64](s.Plugin, "Sample.fib"))
		ended := soon(t)
		same(t, errorOf(fib(ended, 200)), context.DeadlineExceeded)
		same(t, errorOf(fib(ended, 1)), context.DeadlineExceeded)
		same(t, succeed(method[func(string) (int32, error)](s, "parse")("12")), int32(12))
		same(t, succeed(fib(context.Background(), 20)), int64(6765))

		ctx, cancel := context.WithCancelCause(t.Context())
		s.signal = func() {
			// A nested call's context ends only that call.
			same(t, errorOf(fib(soon(t), 200)), context.DeadlineExceeded)
			time.AfterFunc(time.Millisecond, func() { cancel(errHost) })
		}
		err := method[func(context.Context) error](s, "signalAndSpin")(ctx)
		same(t, errors.Is(err, context.Canceled) && errors.Is(err, errHost), true)

		// However far a sort has come, the elements are the same.
		numbers := make([]float64, 400_000)
		for i, random := 0, rand.New(rand.NewPCG(1, 2)); i < len(numbers); i++ {
			numbers[i] = random.NormFloat64()
		}
		want := slices.Sorted(slices.Values(numbers))
		if err := method[func(context.Context, []float64) error](s, "sort")(soon(t), numbers); err != nil {
			same(t, err, context.DeadlineExceeded)
		}
		slices.Sort(numbers)
		same(t, slices.Equal(numbers, want), true)
		s.stillWorks(t)
	})
	l := pluginLoader(t)
	same(t, errors.Is(errorOf(l.Load(soon(t), succeed(l.OpenBytes("Spin.java", []byte("while (true) {}"))))), context.DeadlineExceeded), true)
}

func TestCollectorAndProfilerRunDuringCalls(t *testing.T) {
	if pprof.StartCPUProfile(io.Discard) == nil {
		defer pprof.StopCPUProfile()
	}
	s := loadSample(t, loader.Optimising)
	ctx, cancel := context.WithCancel(t.Context())
	other := succeed(s.NewInstance(ctx))
	defer other.Close()
	var calls sync.WaitGroup
	calls.Go(func() { same(t, method[func(context.Context) error](s, "spin")(ctx), context.Canceled) })
	calls.Go(func() {
		for divide := succeed(loader.Func2[int32, int32, int32](other, "Sample.divide")); errorOf(divide(ctx, 6, 3)) == nil; {
		}
	})
	for range 30 {
		time.Sleep(5 * time.Millisecond)
		runtime.GC()
	}
	cancel()
	calls.Wait()
}

func TestPluginInstances(t *testing.T) {
	s := loadSample(t, loader.Optimising)
	other := succeed(s.NewInstance(t.Context()))
	defer other.Close()
	count := succeed(loader.Func0[int32](s.Plugin, "Sample.count"))
	var calls sync.WaitGroup
	for range 8 {
		calls.Go(func() {
			for range 5000 {
				succeed(count(t.Context()))
			}
		})
	}
	calls.Wait()
	same(t, succeed(count(t.Context())), int32(40101))

	spinning := make(chan bool)
	s.signal = func() { close(spinning) }
	calls.Go(func() { same(t, method[func() error](s, "signalAndSpin")(), loader.ErrClosed) })
	<-spinning
	calls.Go(func() { same(t, errorOf(count(t.Context())), loader.ErrClosed) })
	same(t, errorOf(count(soon(t))), context.DeadlineExceeded)
	otherCount := succeed(loader.Func0[int32](other, "Sample.count"))
	same(t, succeed(otherCount(t.Context())), int32(101))
	s.Close()
	calls.Wait()
	s.Close()
	same(t, errorOf(count(t.Context())), loader.ErrClosed)
	same(t, errorOf(s.NewInstance(t.Context())), loader.ErrClosed)
	same(t, errorOf(loader.Func0[int32](s.Plugin, "Sample.count")), loader.ErrClosed)
	same(t, succeed(otherCount(t.Context())), int32(102))

	s = loadSample(t, loader.Direct)
	s.signal = func() { s.Close() }
	same(t, method[func() error](s, "signalAndSpin")(), loader.ErrClosed)
}

func TestCloseRacesWithCalls(t *testing.T) {
	s := loadSample(t, loader.Direct)
	for round := range 200 {
		p := succeed(s.NewInstance(t.Context()))
		fib := succeed(loader.Func1[int32, int64](p, "Sample.fib"))
		var calls sync.WaitGroup
		for i := range 4 {
			calls.Go(func() {
				for {
					ctx, cancel := context.WithTimeout(t.Context(), time.Duration(i*i*10)*time.Microsecond)
					got, err := fib(ctx, 15)
					if cancel(); err == loader.ErrClosed {
						return
					} else if got != 610 && err != context.DeadlineExceeded {
						t.Errorf("got %d and %v", got, err)
					}
				}
			})
		}
		time.Sleep(time.Duration(round) * time.Microsecond)
		p.Close()
		calls.Wait()
	}
}

// Looking a method up does not hold the instance, so it must not touch the instance's memory.
func TestCloseRacesWithLookups(t *testing.T) {
	first := succeed(loadJava(t, "class Sample { static int add(int a, int b) { return a + b; } }"))
	for range 500 {
		p := succeed(first.NewInstance(t.Context()))
		var closing sync.WaitGroup
		closing.Go(func() { p.Close() })
		var err error
		for err == nil {
			_, err = loader.Func2[int32, int32, int32](p, "Sample.add")
		}
		closing.Wait()
		same(t, err, loader.ErrClosed)
	}
}

func virtualPages() int {
	size, _, _ := strings.Cut(string(succeed(os.ReadFile("/proc/self/statm"))), " ")
	return succeed(strconv.Atoi(size))
}

func TestPluginsLeaveNothing(t *testing.T) {
	l := pluginLoader(t, loader.WithTier(loader.Direct))
	works := succeed(l.OpenBytes("A.java", []byte("static int[] a = new int[9];")))
	traps := succeed(l.OpenBytes("B.java", []byte("static int[] a = new int[9]; a[9]++;")))
	before, descriptors := virtualPages(), len(succeed(os.ReadDir("/proc/self/fd")))
	const rounds = 300
	for range rounds {
		succeed(l.Load(t.Context(), works)).Close()
		fails(t, errorOf(l.Load(t.Context(), traps)), "Index 9")
	}
	// One lost stack in each round would be more than twice this, which leaves room for new threads.
	if grown := (virtualPages() - before) * os.Getpagesize(); grown > rounds*(4<<20) || len(succeed(os.ReadDir("/proc/self/fd"))) > descriptors {
		t.Errorf("the address space grew by %d bytes, or descriptors were left open", grown)
	}
	p := succeed(l.Load(t.Context(), works))
	defer p.Close()
	if bytes.Contains(succeed(os.ReadFile("/proc/self/maps")), []byte(" rwx")) {
		t.Error("a mapping is writable and executable")
	}
}

var (
	pluginPrograms = flag.Int("plugins", 30, "how many random programs to compare with the JDK as plugins")
	pluginResults  = flag.String("jdkcache", "", "a folder that keeps the JDK's results between runs")
)

func TestRandomPlugins(t *testing.T) {
	testenv.Need(t, "java")
	t.Setenv("JRLINK_CHECK", "1")
	texts := make([]string, *pluginPrograms)
	for i := range texts {
		texts[i] = randprog.Generate(uint64(i + 1))
	}
	for i, want := range succeed(randprog.Expected(t.Context(), cmp.Or(*pluginResults, t.TempDir()), texts)) {
		for name, tier := range pluginTiers {
			t.Run(name+"/"+strconv.Itoa(i+1), func(t *testing.T) {
				var output strings.Builder
				p, err := loadJava(t, texts[i], loader.WithTier(tier), loader.WithStdout(&output))
				if err == nil {
					err = succeed(loader.Func[func([]string) error](p, "Main.main"))(nil)
				}
				same(t, output.String(), want.Output)
				if want.Exception == "" {
					same(t, err, nil)
				} else if fails(t, err, want.Exception); want.Exception != "java.lang.NullPointerException" {
					fails(t, err, want.Message)
				}
			})
		}
	}
}
