package loader

import (
	"context"
	"crypto/ed25519"
	"math"
	"testing"
	"testing/fstest"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
)

func TestStagedGoArguments(t *testing.T) {
	l, printed := newLoader(t)
	client := mustShip(t, "client.jr", "fn values c last => (print [values, last]; <<System.out.println(`c);>>)")
	values := []any{math.MinInt64, -1, 0.1, 5e-324, math.Copysign(0, -1), math.Inf(-1), math.NaN(), true, "\"\\\r\n\x00é😀", [][]int{{}, {1}}}
	fragment := codevalue.Code(code.Wrap(evaluate(t, l, mustShip(t, "fragment.jr", "<<6 * 7>>"))))
	want, err := l.Link(context.Background(), LinkOptions{Output: Java}, client, values, fragment, 9)
	if err != nil {
		t.Fatal(err)
	}
	direct := printed.String()
	printed.Reset()
	data, err := l.Link(context.Background(), LinkOptions{Output: Component}, client, values, fragment)
	if err != nil {
		t.Fatal(err)
	}
	staged, err := codevalue.Decode("staged.jrb", data)
	if err != nil {
		t.Fatal(err)
	}
	got, err := l.Link(context.Background(), LinkOptions{Output: Java}, staged, 9)
	if err != nil || string(got) != string(want) || printed.String() != direct {
		t.Errorf("got %v, %q and\n%s\nwant %q and\n%s", err, printed, got, direct, want)
	}
}

func TestPluginsMeetTrustAndLock(t *testing.T) {
	key := ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	trust := WithTrustedKeys(key.Public().(ed25519.PublicKey))
	files := func(text string, signed bool) Option {
		c := mustShip(t, "n.jr", text)
		if signed {
			c, _ = c.Sign(key)
		}
		data, err := c.MarshalBinary()
		if err != nil {
			t.Fatal(err)
		}
		return WithFS(fstest.MapFS{
			"client.jr":   {Data: []byte("print 0; fn [n] => <<static int f() { return `n; }>>")},
			"lib/from.jr": {Data: []byte("import n; n")}, "lib/n.jrb": {Data: data},
		})
	}
	var lock []byte
	load := func(options ...Option) error {
		l, printed := newLoader(t, append(options, WithSearchPath("lib"))...)
		client, err := l.Open("client.jr")
		if err != nil {
			t.Fatal(err)
		}
		from, err := l.Open("from")
		if err != nil {
			t.Fatal(err)
		}
		if lock, err = l.Lock(client, []any{from}); err != nil {
			t.Fatal(err)
		}
		plugin, err := l.Load(context.Background(), client, []any{from})
		if err == nil {
			plugin.Close()
		} else if printed.Len() > 0 {
			t.Errorf("meta-code ran before %v", err)
		}
		return err
	}
	if err := load(files("1", true), trust); err != nil {
		t.Fatal(err)
	}
	locked := WithLock(lock)
	if err := load(files("1", false), locked); err != nil {
		t.Error(err)
	}
	wantError(t, load(files("1", false), trust), "lib/n.jrb is not signed")
	wantError(t, load(files("1", true), WithTrustedKeys()), "lib/n.jrb is not signed by a trusted key")
	wantError(t, load(files("2", true), trust, locked), "lib/n.jrb differs from the lock")
	wantError(t, load(files("1", true), WithLock(nil)), "lib/from.jr is not in the lock")
	for want, option := range map[string]Option{"3 bytes": WithTrustedKeys([]byte("key")), "line 2": WithLock([]byte("\nx 1.0 sha256:0"))} {
		_, err := New(option)
		wantError(t, err, want)
	}
}
