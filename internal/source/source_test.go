package source

import (
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestDecode(t *testing.T) {
	const clean = "a é\n\n😀 b"
	saved := map[string]string{
		"clean": clean, "mark": "\ufeff" + clean, "DOS end": clean + "\x1a",
		"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "CR": strings.ReplaceAll(clean, "\n", "\r"),
	}
	for name, order := range map[string]unicode.Endianness{"LE": unicode.LittleEndian, "BE": unicode.BigEndian} {
		for mark, policy := range map[string]unicode.BOMPolicy{" with mark": unicode.UseBOM, "": unicode.IgnoreBOM} {
			data, err := unicode.UTF16(order, policy).NewEncoder().String(saved["CRLF"])
			if err != nil {
				t.Fatal(err)
			}
			saved["UTF-16"+name+mark] = data
		}
	}
	for name, data := range saved {
		if f, err := Decode("f", []byte(data)); err != nil || f.Text != clean {
			t.Errorf("%s: got %v, %v", name, f, err)
		}
	}
	for _, kept := range []string{"", "a", "caf\xe9"} {
		if f, err := Decode("f", []byte(kept)); err != nil || f.Text != kept {
			t.Errorf("%q: got %v, %v", kept, f, err)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	for want, data := range map[string]string{
		"UTF-32": "\xff\xfe\x00\x00a\x00\x00\x00", "half a character": "\xff\xfea", "16 MiB": strings.Repeat(" ", MaxSize+1),
	} {
		if _, err := Decode("f.jr", []byte(data)); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "f.jr: ") {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestLine(t *testing.T) {
	f := New("f", "one\n\nthree")
	for n, want := range []string{"", "one", "", "three", ""} {
		if got, ok := f.Line(uint32(n)); got != want || ok != (n >= 1 && n <= 3) {
			t.Errorf("line %d is %q, %v", n, got, ok)
		}
	}
	if _, ok := Named("f").Line(1); ok {
		t.Error("a file without text has a line")
	}
}

func TestCursorInAnyOrder(t *testing.T) {
	const text = "aé\n\n\t😀x\xe9y\nz\n"
	var offsets []int
	want, pos := map[int]Pos{}, Pos{1, 1}
	for at, r := range text + "$" {
		offsets, want[at] = append(offsets, at), pos
		if pos.Col++; r == '\n' {
			pos = Pos{pos.Line + 1, 1}
		}
	}
	cursor, random := New("f", text).Cursor(), rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		at := offsets[random.IntN(len(offsets))]
		if got := cursor.Pos(at); got != want[at] {
			t.Fatalf("offset %d is at %v, want %v", at, got, want[at])
		}
	}
}

func TestPositionString(t *testing.T) {
	for want, p := range map[string]Position{"": {Pos: Pos{1, 2}}, "f": {File: Named("f")}, "f:1:2": {Named("f"), Pos{1, 2}}} {
		if got := p.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
