package check_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/jrlink/jrlink/internal/check"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/library"
	"github.com/jrlink/jrlink/internal/randprog"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

// puncher copies a valid tree, and turns some of its parts into holes that those parts could fill.
type puncher struct {
	random *rand.Rand
	oneIn  int
	known  []check.Hole
	kept   map[int64]bool // binders
}

func (p *puncher) hole(n *code.Node, known check.Hole) code.Node {
	p.known = append(p.known, known)
	return code.Node{Op: code.Hole, Pos: n.Pos, Value: int64(len(p.known) - 1)}
}

func (p *puncher) copy(n *code.Node, parent code.Op) code.Node {
	fixed := n.Op == code.None || n.Op == code.List || n.Op == code.Unit || n.Op == code.Inferred && parent == code.Param ||
		n.Op == code.ArrayInit && parent == code.NewInit || n.Op == code.Block && (parent == code.Method || parent == code.StaticInit)
	switch {
	case n.Op == code.Literal && n.Sub != uint8(types.Null) && p.random.IntN(3) == 0:
		return p.hole(n, check.Hole{Tag: code.TagExp, Type: types.Type(n.Sub)})
	case !fixed && p.random.IntN(p.oneIn) == 0:
		if n.Op == code.Var && n.Flags&code.Static == 0 {
			return p.hole(n, check.Hole{Tag: code.TagStt})
		}
		return p.hole(n, check.Hole{})
	}
	c := *n
	if c.Op == code.Binder {
		p.kept[c.Value] = true
	} else if c.Op == code.Bound && !p.kept[c.Value] {
		c.Op, c.Value = code.Name, 0
	}
	c.Kids = slices.Clone(c.Kids)
	for i := range c.Kids {
		c.Kids[i] = p.copy(&n.Kids[i], n.Op)
	}
	if c.Op == code.List && parent == code.Call && p.random.IntN(p.oneIn) == 0 {
		c.Kids = append(c.Kids, p.hole(n, check.Hole{})) // an empty list
	}
	return c
}

func parts(n *code.Node, list []*code.Node) []*code.Node {
	if n.Op >= code.Literal {
		list = append(list, n)
	}
	for i := range n.Kids {
		list = parts(&n.Kids[i], list)
	}
	return list
}

// TestNoPartOfACorrectProgramIsRefused checks, as quotes, random parts of valid programs with random holes in them.
func TestNoPartOfACorrectProgramIsRefused(t *testing.T) {
	var texts []string
	paths, _ := filepath.Glob("../link/testdata/run/*.java")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	for seed := range uint64(30) {
		texts = append(texts, randprog.Generate(seed))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, text := range texts {
		whole, err := java.ParseFile(source.New("Main.java", text), &code.Origin{})
		if err != nil {
			t.Fatal(err)
		}
		all := parts(&whole.Root, nil)
		var quotes []*check.Quote
		for i := range 200 {
			p, root := &puncher{random: random, oneIn: 4 << (i % 8), kept: map[int64]bool{}}, all[0]
			if i >= 16 {
				root = all[random.IntN(len(all))]
			}
			template := &code.Template{Root: p.copy(root, code.None), Origin: whole.Origin, File: whole.File, Binders: whole.Binders}
			// Seal wants no more binders than combinators.
			template.Root = code.Node{Op: code.List, Kids: append(slices.Repeat([]code.Node{{Op: code.Empty}}, whole.Binders), template.Root)}
			template.Holes = len(p.known)
			if err := template.Seal(); err != nil {
				t.Fatal(err)
			}
			quotes = append(quotes, &check.Quote{Template: template, Known: p.known})
		}
		if err := check.New(t.Context(), library.Class).Quotes(quotes); err != nil {
			t.Error(err)
		}
	}
}
