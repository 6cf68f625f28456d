package code

import (
	"errors"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

func sealed(t *testing.T, root Node, holes int) *Template {
	t.Helper()
	template := &Template{Root: root, Holes: holes}
	if err := template.Seal(); err != nil {
		t.Fatal(err)
	}
	return template
}

func TestSizeCountsEverySplice(t *testing.T) {
	twice := sealed(t, Node{Op: Binary, Sub: uint8(Add), Kids: []Node{{Op: Hole}, {Op: Hole}}}, 1)
	c := Instantiate(sealed(t, Node{Op: Name, Text: "x"}, 0), nil, 0, nil)
	for want := int64(1); want < 1<<50; want = 3 + 2*want {
		if c.Size() != want {
			t.Fatalf("size is %d, want %d", c.Size(), want)
		}
		c = Instantiate(twice, []Value{c.Value()}, 0, nil)
	}
	for range 100 {
		c = Instantiate(twice, []Value{ListOf(c.Value(), c.Value())}, 0, nil)
	}
	if c.Size() != maxSize {
		t.Errorf("size is %d, want it saturated", c.Size())
	}
	if unused := Instantiate(sealed(t, Node{Op: Empty}, 1), []Value{c.Value()}, 0, nil); unused.Size() != 1 {
		t.Errorf("an unused hole makes the size %d", unused.Size())
	}
}

func TestLongTextCostsMore(t *testing.T) {
	text := func(n int) *Code { return Splice(Value{Kind: KindString, Text: strings.Repeat("a", n)}) }
	if short, long := text(24).Size(), text(24+3200).Size(); short != text(1).Size() || long != short+3200/8 {
		t.Errorf("sizes are %d and %d", short, long)
	}
}

func TestSealRefuses(t *testing.T) {
	literal := func(typ types.Type, v int64) Node { return Node{Op: Literal, Sub: uint8(typ), Value: v} }
	for name, root := range map[string]Node{
		"unknown combinator":  {Op: Unit + 1},
		"too few kids":        {Op: While, Kids: make([]Node, 1)},
		"too many kids":       {Op: Name, Kids: make([]Node, 1)},
		"no list":             {Op: Call, Kids: make([]Node, 3)},
		"no block":            {Op: StaticInit, Kids: []Node{{Op: Empty}}},
		"no parameter":        {Op: ForEach, Kids: make([]Node, 3)},
		"no initialiser":      {Op: NewInit, Kids: make([]Node, 2)},
		"unary as binary":     {Op: Binary, Sub: uint8(Not), Kids: make([]Node, 2)},
		"comparison assigned": {Op: Assign, Sub: uint8(Eq), Kids: make([]Node, 2)},
		"unknown tag":         {Op: Hole, Sub: uint8(TagStr + 1)},
		"hole":                {Op: Hole, Value: 1},
		"negative hole":       {Op: Hole, Value: -1},
		"binder":              {Op: Bound, Value: 1},
		"capture":             {Op: Captured, Value: CaptureValue(1, 0)},
		"generic type":        {Op: Primitive, Sub: uint8(types.Generic)},
		"boolean":             literal(types.Boolean, 2),
		"byte":                literal(types.Byte, 0),
		"char":                literal(types.Char, -1),
		"int":                 literal(types.Int, 1<<31),
		"float":               literal(types.Float, 1<<32),
		"null":                literal(types.Null, 8),
	} {
		template := &Template{Root: Node{Op: List, Kids: []Node{root}}, Holes: 1, Binders: 1, Captures: 1}
		if template.Seal() == nil {
			t.Errorf("%s: sealed", name)
		}
	}
	for _, template := range []Template{{Holes: -1}, {Binders: 2}} {
		if template.Seal() == nil {
			t.Errorf("%+v: sealed", template)
		}
	}
}

func TestSealLimitsDepth(t *testing.T) {
	var root Node
	for range MaxDepth {
		root = Node{Op: Block, Kids: []Node{root}}
	}
	sealed(t, root, 0)
	deeper := &Template{Root: Node{Op: Block, Kids: []Node{root}}}
	if err := deeper.Seal(); !errors.Is(err, ErrTooDeep) {
		t.Errorf("got %v", err)
	}
}

func TestPackedValues(t *testing.T) {
	n := Node{Value: CaptureValue(3, 1<<31-1)}
	if capture, binder := n.Capture(); capture != 3 || binder != 1<<31-1 {
		t.Errorf("got capture %d, binder %d", capture, binder)
	}
	end := source.Pos{Line: 1<<32 - 1, Col: 1<<32 - 2}
	if n.Value = EndValue(end); n.End() != end {
		t.Errorf("got %v", n.End())
	}
}

// TestFormatNumbers guards against renumbering what component files hold.
func TestFormatNumbers(t *testing.T) {
	got := [...]int{int(Hole), int(Literal), int(Empty), int(Param), int(Unit), int(TagStr), int(OrElse), int(PostDecrement), int(Default), int(types.Null)}
	if want := [...]int{2, 10, 24, 41, 46, 12, 19, 27, 256, 11}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
