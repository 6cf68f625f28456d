package emit

import (
	"slices"

	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// intern returns a reference to a cell of the static area that holds c.
func (m *module) intern(c meta.Constant) int {
	if _, ok := m.constants[c]; !ok {
		m.out.Constants = append(m.out.Constants, c)
		m.constants[c] = len(m.out.Constants)
	}
	return m.constants[c]
}

// cell returns the address of a constant, as a value of some tag.
func (m *module) cell(reference int, tag meta.Tag) operand {
	if reference == 0 {
		return immediate(tag, 0)
	}
	return operand{place: inStatics, n: int64(m.Globals+reference-1) * meta.CellSize}.as(tag)
}

func (m *module) literal(l *syntax.Literal) operand {
	if l.Tag == meta.String {
		return m.text(l.Text)
	}
	return immediate(l.Tag, l.Bits)
}

func (m *module) text(s string) operand {
	return m.cell(m.intern(meta.Constant{Tag: meta.String, Text: s}), meta.List).slot(0).as(meta.String)
}

// constantClosure returns the value of a function that captures nothing.
func (m *module) constantClosure(f *syntax.Function) operand {
	return m.cell(m.intern(meta.Constant{Tag: meta.Function, Bits: int64(len(f.Params))<<32 | int64(m.entry(f))}), meta.Function)
}

func (m *module) internList(items []meta.Constant) (reference int) {
	for _, item := range slices.Backward(items) {
		item.Next = reference
		reference = m.intern(item)
	}
	return reference
}

// constantList returns the reference of a list of literals and such lists, and -1 for any other.
func (m *module) constantList(list *syntax.List) int {
	if reference, ok := m.lists[list]; ok {
		return reference
	}
	m.lists[list] = -1
	var items []meta.Constant
	for _, item := range list.Items {
		if l, ok := item.(*syntax.Literal); ok {
			items = append(items, meta.Constant{Tag: l.Tag, Bits: l.Bits, Text: l.Text, Position: l.IsPosition})
		} else if inner, ok := item.(*syntax.List); ok && m.constantList(inner) >= 0 {
			items = append(items, meta.Constant{Tag: meta.List, Bits: int64(m.lists[inner])})
		} else {
			return -1
		}
	}
	m.lists[list] = m.internList(items)
	return m.lists[list]
}
