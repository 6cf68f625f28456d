package jrb_test

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"crypto/sha256"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/loader"
)

// No digest covers the end of a file, so there every bit is tried, and every value of the msgpack.
func TestEveryByteOfASignedFile(t *testing.T) {
	c, unsigned := compile(t, "u.jr", sample)
	for seed := range byte(2) {
		var err error
		if c, err = c.Sign(ed25519.NewKeyFromSeed(bytes.Repeat([]byte{seed}, ed25519.SeedSize))); err != nil {
			t.Fatal(err)
		}
	}
	data, _ := jrb.Encode(c)
	if read, err := jrb.Decode("u.jrb", data); err != nil || len(read.Signatures) != 2 {
		t.Fatalf("%v, %v", read, err)
	}
	const header, digest, signature = len(jrb.Magic) + 2, 2 + sha256.Size, 1 + 2 + 32 + 2 + 64
	for i, original := range data {
		at := (i - len(unsigned)) % signature
		structure := i < header || i >= len(unsigned)-1-digest && (at < 3 || at == 35 || at == 36)
		for change := 1; change < 256; change++ {
			if structure || change == 1<<(i%8) || i >= len(unsigned) && change&(change-1) == 0 {
				data[i] = original ^ byte(change)
				if _, err := jrb.Decode("u.jrb", data); err == nil {
					t.Fatalf("byte %d of %d can change from %#x to %#x", i, len(data), original, data[i])
				}
			}
		}
		data[i] = original
	}
}

func newLoader(t *testing.T, files map[string]string) *loader.Loader {
	t.Helper()
	system := fstest.MapFS{}
	for name, text := range files {
		system[name] = &fstest.MapFile{Data: []byte(text)}
	}
	l, err := loader.New(loader.WithFS(system), loader.WithCache(""))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { l.Close() })
	return l
}

// Whatever a forged graph decodes to must link or be refused, and can be stripped and stored again.
func TestForgedClosedCode(t *testing.T) {
	l := newLoader(t, map[string]string{"c.jr": "sig f : Exp<int> -> Stt; fun f x = <<g(`x, `([1, 2.5, true]));>>;" +
		"make_dll <<static void g(int x, int a, double b, boolean c) {}>>; [<<int x = 1; `Stt(f <<x>>)>>, [<<`Str(\"s\").length();>>]]"})
	client, err := l.Open("c")
	if err != nil {
		t.Fatal(err)
	}
	data, err := l.Link(context.Background(), loader.LinkOptions{Output: loader.Component}, client)
	if err != nil {
		t.Fatal(err)
	}
	random, linked := rand.New(rand.NewPCG(3, 4)), 0
	const tries, trailer = 10_000, 2 + sha256.Size + 1
	for range tries {
		changed := bytes.Clone(data)
		body := changed[:len(changed)-trailer]
		body[random.IntN(len(body))] = byte(random.IntN(8) << random.IntN(2) * random.IntN(12))
		digest := sha256.Sum256(body)
		copy(changed[len(body)+2:], digest[:])
		c, err := codevalue.Decode("c.jrb", changed)
		if err != nil {
			continue
		}
		if _, err := l.Link(context.Background(), loader.LinkOptions{Output: loader.Java}, c); err == nil {
			linked++
		}
		if _, err := c.Strip(); err != nil && !strings.Contains(err.Error(), "out of range") {
			t.Fatal(err)
		}
	}
	if linked == 0 || linked == tries {
		t.Errorf("%d of %d were linked", linked, tries)
	}
}

func TestForgedLinks(t *testing.T) {
	root, _ := compile(t, "root.jr", "import a; a")
	leaf, _ := compile(t, "leaf.jr", "1")
	for name, forged := range map[string]struct {
		links []int
		parts []jrb.Part
	}{
		"past the end":  {[]int{2}, []jrb.Part{{Component: leaf}}},
		"too few":       {nil, []jrb.Part{{Component: leaf}}},
		"too many":      {[]int{1}, []jrb.Part{{Component: leaf, Links: []int{0}}}},
		"to itself":     {[]int{1}, []jrb.Part{{Component: root, Links: []int{1}}}},
		"to a later":    {[]int{1}, []jrb.Part{{Component: root, Links: []int{2}}, {Component: leaf}}},
		"with no parts": {[]int{0}, nil},
	} {
		if _, err := jrb.Bundle(root, forged.links, forged.parts, false); err == nil {
			t.Errorf("links %s are accepted", name)
		}
	}
	nested, depth, err := leaf, 0, error(nil)
	for ; err == nil && depth < 100; depth++ {
		nested, err = jrb.Bundle(root, []int{1}, []jrb.Part{{Component: nested}}, false)
	}
	if depth != 33 || !strings.Contains(err.Error(), "limit of 32") {
		t.Errorf("at depth %d: %v", depth, err)
	}
}
