package jrb_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/jr"
)

const sample = `/// Repeats.
component unroll "1.2.0";
import other "2";
infixr 4 "**"
/// Twice,
/// over.
sig ** : [int, {a: Exp<int[]>}] -> (list Stt -> Exp) -> Code;
fun ** secretParameter b = <<{ int i = -1; f(i, "s", 1.5, ` + "`(b <<i>>)" + `); }>>; // a private remark
/// Numbers.
val numbers = [1, [2.5, "x"], true];
export **, numbers;
`

func compile(t testing.TB, name, text string) (*jrb.Component, []byte) {
	t.Helper()
	c, err := jr.Compile(name, []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	data, err := c.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return jrb.Unwrap((*jrb.Handle)(c)).Component, data
}

func TestRoundTrip(t *testing.T) {
	original, data := compile(t, "some/folder/u.jr", sample)
	c, err := jrb.Decode("u.jrb", data)
	if err != nil {
		t.Fatal(err)
	}
	if err := c.Complete(); err != nil { // so that it is written from its fields
		t.Fatal(err)
	}
	if again, err := jrb.Encode(c); err != nil || !bytes.Equal(again, data) || c.Digest != original.Digest {
		t.Errorf("the file changes when it is read and written: %v", err)
	}
	for i, template := range c.Templates {
		if fmt.Sprint(template.Root) != fmt.Sprint(original.Templates[i].Root) {
			t.Errorf("template %d is %v, want %v", i, template.Root, original.Templates[i].Root)
		}
	}
	got := fmt.Sprintln(c.Name, c.Version, c.Doc, c.Source.Name, c.Imports, c.Fixities, c.Interface[0].Doc, *c.Interface[0].Sig, c.Interface[1])
	want := "unroll 1.2.0 Repeats. u.jr [{other 2 {3 8} []}] [{** 4 true}] Twice,\nover. " +
		"{14  [{10  [{1  []} {12  [{13 a [{6 int[] []}]}]}]} {14  [{11  [{7  []}]} {6  []}]} {5  []}]} {numbers Numbers. {0 0} <nil>}\n"
	if got != want {
		t.Errorf("got  %swant %s", got, want)
	}
	for _, private := range []string{"folder", "secretParameter", "remark"} {
		if bytes.Contains(data, []byte(private)) {
			t.Errorf("the file holds %q", private)
		}
	}
}

func TestHoleThatNoNodeNames(t *testing.T) {
	_, data := compile(t, "u.jr", "<<static void f() throws `Id(\"X\") {}>>")
	if _, err := jrb.Decode("u.jrb", data); err != nil {
		t.Error(err)
	}
}

func TestSameSourceSameBytes(t *testing.T) {
	_, want := compile(t, "u.jr", sample)
	for i := range 10 {
		if _, got := compile(t, fmt.Sprint(i, "/u.jr"), "\ufeff"+strings.ReplaceAll(sample, "\n", "\r\n")); !bytes.Equal(got, want) {
			t.Fatal("the bytes differ")
		}
	}
}

func TestDamageIsCaught(t *testing.T) {
	_, data := compile(t, "u.jr", sample)
	refused := func(damaged []byte, want string) {
		t.Helper()
		if _, err := jrb.Decode("u.jrb", damaged); err == nil || !strings.Contains(err.Error(), want) {
			t.Fatalf("error is %v, want %q", err, want)
		}
	}
	for i := 1; i < len(data); i++ {
		refused(data[:i], "damaged")
		changed := bytes.Clone(data)
		changed[i] ^= 1 << (i % 8)
		refused(changed, "u.jrb: ")
	}
	refused(append(bytes.Clone(data), 0), "after its end")
	refused(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), "text mode")
	refused(bytes.ToValidUTF8(data, []byte("\ufffd")), "text mode")
	refused([]byte(jrb.Magic+"\x00\x02"), "format 2")
	refused([]byte("\x7fELF"), "not a component")
	refused(nil, "not a component")
}

// TestDamageUnderAFreshDigest reaches the checks that the digest otherwise shields.
func TestDamageUnderAFreshDigest(t *testing.T) {
	_, data := compile(t, "u.jr", sample)
	const trailer = 2 + sha256.Size + 1
	random, accepted := rand.New(rand.NewPCG(1, 2)), 0
	const tries = 20_000
	for range tries {
		changed := bytes.Clone(data)
		body := changed[:len(changed)-trailer]
		body[random.IntN(len(body))] = byte(random.Uint32())
		digest := sha256.Sum256(body)
		copy(changed[len(body)+2:], digest[:])
		if c, err := jrb.Decode("u.jrb", changed); err == nil {
			accepted++
			for _, template := range c.Templates {
				if err := template.Seal(); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	if accepted == 0 || accepted == tries {
		t.Errorf("%d of %d were accepted", accepted, tries)
	}
}

func BenchmarkDecode(b *testing.B) {
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&text, "static int m%d(int[] a, int n) { int s = %d;\n", i, i)
		text.WriteString(strings.Repeat("for (int i = 0; i < n; i++) { if (a[i] > s) s += a[i] * 3 - n; }\n", 2) + "return s; }\n")
	}
	_, data := compile(b, "big.jr", "<<"+text.String()+">>")
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := jrb.Decode("big.jrb", data); err != nil {
			b.Fatal(err)
		}
	}
}
