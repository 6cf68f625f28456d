package unparse

import (
	"iter"

	"github.com/jrlink/jrlink/internal/check"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// term is a combinator of Code that has not been checked, with its holes followed. It is a Hole
// only if that holds a list, or what does not fit it.
type term struct {
	*code.Node
	in    *splice
	value *code.Value // in the Hole
	// spelled marks a Name that was made from a string.
	spelled bool
	// promised holds the types that sigs convert an expression to, the last conversion first.
	promised []types.Type
}

// splice is one of the places where a fragment is spliced. Splices are compared by address.
type splice struct{ *code.Code }

func root(c *code.Code) term {
	return fill(term{Node: &code.Node{Op: code.Hole}, in: &splice{c}}, new(c.Value()))
}

func (t term) has(i int) bool { return t.Kids[i].Op != code.None }

func (t term) kid(i int) term {
	kid := term{Node: &t.Kids[i], in: t.in}
	if kid.Op == code.Hole {
		return fill(kid, &t.in.Holes[kid.Value])
	}
	return kid
}

func fill(hole term, v *code.Value) term {
	var promised []types.Type
	for v.Kind == code.KindCode && (v.Code.Promise != nil || code.Tag(hole.Sub) < code.TagInt) {
		if p := v.Code.Promise; p != nil && p.Type != types.Invalid {
			promised = append(promised, p.Type)
		}
		t := term{Node: &v.Code.Template.Root, in: &splice{v.Code}, promised: promised}
		if t.Op != code.Hole {
			return t
		}
		if v = &v.Code.Holes[t.Value]; code.Tag(t.Sub) != code.Untagged || t.in.Template.File != nil {
			hole = t
		}
	}
	if n := check.Scalar(hole.Node, v); n != nil {
		return term{Node: n, in: hole.in, spelled: n.Op == code.Name, promised: promised}
	}
	return term{Node: hole.Node, in: hole.in, value: v}
}

// unconverted returns t for a place where no sig converts it: as a variable, or as a statement.
func (t term) unconverted() term {
	t.promised = nil
	return t
}

func (t term) isSequence() bool {
	return t.Op == code.List || t.Op == code.Unit || t.Op == code.Hole && t.value.Kind == code.KindList
}

func (t term) isName() bool { return t.Op >= code.Name && t.Op <= code.Captured }

// isPhrase reports whether t stands within a line: an expression, a type, or what fits no hole.
func (t term) isPhrase() bool { return t.Op < code.Empty && !t.isSequence() }

// items yields t or, if it is a sequence, its items, however deeply sequences nest.
func (t term) items() iter.Seq[term] {
	if t.isSequence() {
		return t.contents()
	}
	return func(yield func(term) bool) { yield(t) }
}

// contents yields the kids of t, or the items of its list, flattening sequences. It does not
// recurse, because a fold over a long list nests them without limit.
func (t term) contents() iter.Seq[term] {
	type progress struct {
		of   term
		next int
	}
	return func(yield func(term) bool) {
		for stack := []progress{{of: t}}; len(stack) > 0; {
			top := &stack[len(stack)-1]
			var item term
			switch of := top.of; {
			case of.value != nil && top.next < len(of.value.Items):
				item = fill(of, &of.value.Items[top.next])
			case top.next < len(of.Kids):
				item = of.kid(top.next)
			default:
				stack = stack[:len(stack)-1]
				continue
			}
			if top.next++; item.isSequence() {
				stack = append(stack, progress{of: item})
			} else if !yield(item) {
				return
			}
		}
	}
}

// only returns the item of a sequence that has just one, or else t.
func (t term) only() term {
	if !t.isSequence() {
		return t
	}
	found, count := t, 0
	for found = range t.contents() {
		if count++; count > 1 {
			return t
		}
	}
	return found
}
