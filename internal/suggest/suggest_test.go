package suggest

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	long := strings.Repeat("a", maxName)
	for _, test := range []struct{ name, candidates, want string }{
		{"lenght", "length left height", "length"},
		{"mian", "main min man", "main"},
		{"string", "String strong", "String"},
		{"PRINTLN", "print println", "println"},
		{"X", "x y", "x"},
		{"x", "y z xs", ""},
		{"ab", "ba", ""},
		{"mp", "map", "map"},
		{"fold", "foldl foldr fold", "foldl"},
		{"cat", "bat car", "car"},
		{"Cat", "cut Cot", "Cot"},
		{"toUppercas", "toUpperCase toLowerCase", "toUpperCase"},
		{"größe", "grösse große", "große"},
		{"apple", "orange pear", ""},
		{"abcdefghijklmnop", "abcdefghijklWXYZ", ""},
		{"same", "same", ""},
		{"", "a", ""},
		{"none", "", ""},
		{long + "b", long, ""},
	} {
		candidates := strings.Fields(test.candidates)
		for range 2 {
			if got := Nearest(test.name, slices.Values(candidates)); got != test.want {
				t.Errorf("Nearest(%q, %q) = %q, want %q", test.name, candidates, got, test.want)
			}
			slices.Reverse(candidates)
		}
	}
}

func TestEndlessCandidates(t *testing.T) {
	endless := func(yield func(string) bool) {
		for yield("length") {
		}
	}
	if got := Nearest("lenght", endless); got != "" {
		t.Errorf("got %q, want no suggestion", got)
	}
}

// TestDistance compares distance with the textbook table.
func TestDistance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func() []rune {
		w := make([]rune, random.IntN(8))
		for i := range w {
			w[i] = 'a' + random.Int32N(3)
		}
		return w
	}
	for range 20_000 {
		a, b := word(), word()
		var d [8][8]int
		for i := range len(a) + 1 {
			for j := range len(b) + 1 {
				if i == 0 || j == 0 {
					d[i][j] = i + j
					continue
				}
				d[i][j] = min(d[i-1][j], d[i][j-1], d[i-1][j-1]) + 1
				if a[i-1] == b[j-1] {
					d[i][j] = min(d[i][j], d[i-1][j-1])
				}
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], d[i-2][j-2]+1)
				}
			}
		}
		limit := random.IntN(maxEdits + 1)
		if got, want := distance(a, b, limit), min(d[len(a)][len(b)], limit+1); got != want {
			t.Fatalf("distance(%q, %q, %d) = %d, want %d", string(a), string(b), limit, got, want)
		}
	}
}
