// Package suggest finds the name that a mistyped one was meant to be, for the
// "did you mean" part of a diagnostic.
package suggest

import (
	"iter"
	"unicode"
	"unicode/utf8"
)

const (
	// maxName is the length in bytes of the longest name that is compared.
	maxName = 128

	// maxCandidates is the size of the largest set of candidates that is
	// searched.
	maxCandidates = 50_000

	// maxEdits is the most edits that ever separate a name from its suggestion.
	maxEdits = 3
)

// Nearest returns the candidate that name was most likely meant to be, or ""
// if none is close. It never returns name itself.
//
// An edit inserts, deletes or replaces a character, or swaps two neighbours.
// Case is ignored, and a candidate is close if it takes at most one edit for
// every three characters of the longer of the two, and at most three in all.
// So short names such as x and y are never taken for one another. The fewest
// edits win, then the nearest in length, then the fewest edits when case
// counts, then the longest common prefix, then the first in byte order: the
// order of the candidates does not matter.
//
// The cost is bounded. A name of more than 128 bytes gets no suggestion, nor
// does any name when there are more than 50,000 candidates.
func Nearest(name string, candidates iter.Seq[string]) string {
	if name == "" || len(name) > maxName {
		return ""
	}
	var (
		exact  = []rune(name)
		folded = appendFolded(nil, name)
		other  []rune
		best   match
		count  int
	)
	for c := range candidates {
		if count++; count > maxCandidates {
			// The best so far would depend on the order.
			return ""
		}
		if c == name || c == "" || len(c) > maxName {
			continue
		}
		length := utf8.RuneCountInString(c)
		limit := min(max(len(folded), length)/3, maxEdits)
		if length > len(folded)+limit || length < len(folded)-limit {
			continue
		}
		other = appendFolded(other[:0], c)
		edits := distance(folded, other, limit)
		if edits > limit {
			continue
		}
		m := match{
			name:       c,
			edits:      edits,
			lengthGap:  max(length-len(folded), len(folded)-length),
			exactEdits: distance(exact, []rune(c), maxEdits),
			prefix:     commonPrefix(folded, other),
		}
		if best.name == "" || m.better(best) {
			best = m
		}
	}
	return best.name
}

// A match is a candidate that is close to the name.
type match struct {
	name       string
	edits      int // ignoring case
	lengthGap  int // difference in length
	exactEdits int // counting case
	prefix     int // leading characters in common, ignoring case
}

func (m match) better(n match) bool {
	switch {
	case m.edits != n.edits:
		return m.edits < n.edits
	case m.lengthGap != n.lengthGap:
		return m.lengthGap < n.lengthGap
	case m.exactEdits != n.exactEdits:
		return m.exactEdits < n.exactEdits
	case m.prefix != n.prefix:
		return m.prefix > n.prefix
	}
	return m.name < n.name
}

func appendFolded(dst []rune, s string) []rune {
	for _, r := range s {
		dst = append(dst, unicode.ToLower(r))
	}
	return dst
}

func commonPrefix(a, b []rune) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// distance returns the number of edits between a and b, or limit+1 if there
// are more than limit. It tries each edit at the first difference, which for
// a limit of at most maxEdits is quicker than filling a table.
func distance(a, b []rune, limit int) int {
	n := commonPrefix(a, b)
	a, b = a[n:], b[n:]
	if len(a) == 0 || len(b) == 0 {
		return min(len(a)+len(b), limit+1)
	}
	if limit == 0 || len(a) > len(b)+limit || len(b) > len(a)+limit {
		return limit + 1
	}
	rest := min(
		distance(a[1:], b[1:], limit-1),
		distance(a[1:], b, limit-1),
		distance(a, b[1:], limit-1),
	)
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, distance(a[2:], b[2:], limit-1))
	}
	return 1 + rest
}
