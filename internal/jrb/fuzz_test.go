package jrb_test

import (
	"bytes"
	"crypto/sha256"
	"testing"

	"github.com/jrlink/jrlink/internal/jrb"
)

// FuzzDecode gives each body its true digest. Whatever is accepted must survive being written and read again.
func FuzzDecode(f *testing.F) {
	const before, after = "\xc4\x20", "\x90" // the digest's header; no signatures
	for name, text := range map[string]string{"u.jr": sample, "e.jr": "", "A.java": "class A { static int f(int x) { return x + 1; } }"} {
		_, data := compile(f, name, text)
		f.Add(data[:len(data)-len(before)-sha256.Size-len(after)], []byte(after))
	}
	f.Fuzz(func(t *testing.T, body, signatures []byte) {
		digest := sha256.Sum256(body)
		c, err := jrb.Decode("f.jrb", bytes.Join([][]byte{body, []byte(before), digest[:], signatures}, nil))
		if err != nil {
			return
		}
		if err := c.Complete(); err != nil { // so that it is written from its fields
			t.Fatal(err)
		}
		written, err := jrb.Encode(c)
		if err != nil {
			t.Fatal(err)
		}
		if c, err = jrb.Decode("f.jrb", written); err != nil {
			t.Fatal(err)
		}
		if err := c.Complete(); err != nil {
			t.Fatal(err)
		}
		if again, err := jrb.Encode(c); err != nil || !bytes.Equal(again, written) {
			t.Errorf("the file changes when it is read and written: %v", err)
		}
	})
}
