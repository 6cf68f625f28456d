package flow

// set is an immutable set of small numbers: a word for the first 64, and a trie for the
// rest. Sets that were made from one another share the parts that they have in common,
// so joining them costs only as much as they differ, however many variables there are.
//
// The root holds word 0. Any other word's number, read from its lowest bit to just
// below its highest, is the path to it.
type set struct {
	word uint64
	rest *[2]set
}

func (s set) has(n int) bool {
	for path := n/64 + 1; path > 1; path >>= 1 {
		if s.rest == nil {
			return false
		}
		s = s.rest[path&1]
	}
	return s.word>>(n%64)&1 != 0
}

// with returns the set that differs from s at most in whether it has n.
func (s set) with(n int, member bool) set {
	if s.has(n) == member {
		return s
	}
	return s.flip(n/64+1, 1<<(n%64))
}

func (s set) flip(path int, bit uint64) set {
	if path == 1 {
		return set{s.word ^ bit, s.rest}
	}
	var rest [2]set
	if s.rest != nil {
		rest = *s.rest
	}
	if rest[path&1] = rest[path&1].flip(path>>1, bit); rest == [2]set{} {
		return set{s.word, nil}
	}
	return set{s.word, &rest}
}

func (s set) union(t set) set {
	s.word |= t.word
	switch {
	case s.rest == t.rest, t.rest == nil:
	case s.rest == nil:
		s.rest = t.rest
	default:
		switch both := [2]set{s.rest[0].union(t.rest[0]), s.rest[1].union(t.rest[1])}; both {
		case *s.rest:
		case *t.rest:
			s.rest = t.rest
		default:
			s.rest = new(both)
		}
	}
	return s
}
