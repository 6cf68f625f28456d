//go:build linux && amd64

package docs_test

import (
	"context"
	"os"
	"testing"

	"github.com/jrlink/jrlink/loader"
)

// These tests hold the lines that plugins.md shows.

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestPluginsOpening(t *testing.T) {
	ctx, numbers := t.Context(), []int32{5, 1, 9}
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	l, err := loader.New()
	must(t, err)
	defer l.Close()
	sortcomp, err := l.Open("../examples/sort/sortcomp.jr")
	must(t, err)
	source, err := l.OpenExpression("fn sortcomp most => <<class Stats { static long sum(int[] a) {" +
		"`Stt(sortcomp (fn x y => <<`x > `y>>) 0 <<a>>)" +
		"long sum = 0; for (int i = 0; i < Math.min(a.length, `most); i++) sum += a[i]; return sum; } }>>")
	must(t, err)
	compiled, err := source.MarshalBinary()
	must(t, err)
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("client.jrb", compiled, 0o666))

	client, err := l.Open("client.jrb")
	must(t, err)
	plugin, err := l.Load(ctx, client, sortcomp, 16)
	must(t, err)
	defer plugin.Close()
	sum, err := loader.Func[func(context.Context, []int32) (int64, error)](plugin, "Stats.sum")
	must(t, err)
	total, err := sum(ctx, numbers)
	if err != nil || total != 15 || numbers[0] != 9 {
		t.Errorf("got %d, %v and %v", total, err, numbers)
	}
}

func TestPluginsHostFunction(t *testing.T) {
	l, err := loader.New(loader.WithCache(""),
		loader.WithHost("Rule.lookup", func(ctx context.Context, key string) (int64, error) { return int64(len(key)), nil }))
	must(t, err)
	defer l.Close()
	rule, err := l.OpenExpression(`<<class Rule { static native long lookup(String key); static long price() { return lookup("tea"); } }>>`)
	must(t, err)
	plugin, err := l.Load(t.Context(), rule)
	must(t, err)
	defer plugin.Close()
	price, err := loader.Func0[int64](plugin, "Rule.price")
	must(t, err)
	if got, err := price(t.Context()); err != nil || got != 3 {
		t.Errorf("got %d, %v", got, err)
	}
}
