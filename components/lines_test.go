package components_test

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"strings"
)

// eachLine wraps JR-quoted statements in a loop over the input that hexLines makes. They see each
// line as `byte[] bytes`.
func eachLine(statements string) string {
	return `for (String line : new String(System.in.readAllBytes()).split("\n")) {
	  byte[] bytes = new byte[line.length() / 2];
	  for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) Integer.parseInt(line.substring(2 * i + 1, 2 * i + 3), 16);
	  ` + statements + `
	}`
}

// hexLines writes each text as a line of hexadecimal after a mark, so that none is empty.
func hexLines(texts []string) string {
	var b strings.Builder
	for _, text := range texts {
		fmt.Fprintf(&b, ">%s\n", hex.EncodeToString([]byte(text)))
	}
	return b.String()
}

// javaList writes numbers as Arrays.toString does.
func javaList[T any](numbers []T) string {
	if numbers == nil {
		return "null"
	}
	return strings.ReplaceAll(fmt.Sprint(numbers), " ", ", ")
}

func pickFrom[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// randomText joins up to most pieces.
func randomText(r *rand.Rand, most int, pieces ...string) string {
	var b strings.Builder
	for range r.IntN(most + 1) {
		b.WriteString(pickFrom(r, pieces...))
	}
	return b.String()
}
