// Package bitset has immutable sets of small numbers that share their common parts.
package bitset

// Set is an immutable set of small numbers: a word for the first 64, and a trie for the
// rest. Sets that were made from one another share the parts that they have in common,
// so joining them costs only as much as they differ, however many variables there are.
//
// The root holds word 0. Any other word's number, read from its lowest bit to just
// below its highest, is the path to it.
type Set struct {
	word uint64
	rest *[2]Set
}

// Has reports whether n is in s.
func (s Set) Has(n int) bool {
	for path := n/64 + 1; path > 1; path >>= 1 {
		if s.rest == nil {
			return false
		}
		s = s.rest[path&1]
	}
	return s.word>>(n%64)&1 != 0
}

// With returns the set that differs from s at most in whether it has n.
func (s Set) With(n int, member bool) Set {
	if s.Has(n) == member {
		return s
	}
	return s.flip(n/64+1, 1<<(n%64))
}

func (s Set) flip(path int, bit uint64) Set {
	if path == 1 {
		return Set{s.word ^ bit, s.rest}
	}
	var rest [2]Set
	if s.rest != nil {
		rest = *s.rest
	}
	if rest[path&1] = rest[path&1].flip(path>>1, bit); rest == [2]Set{} {
		return Set{s.word, nil}
	}
	return Set{s.word, &rest}
}

// Union returns the numbers that are in either set.
func (s Set) Union(t Set) Set {
	s.word |= t.word
	switch {
	case s.rest == t.rest, t.rest == nil:
	case s.rest == nil:
		s.rest = t.rest
	default:
		switch both := [2]Set{s.rest[0].Union(t.rest[0]), s.rest[1].Union(t.rest[1])}; both {
		case *s.rest:
		case *t.rest:
			s.rest = t.rest
		default:
			s.rest = new(both)
		}
	}
	return s
}
