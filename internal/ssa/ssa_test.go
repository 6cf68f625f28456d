package ssa_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/randprog"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/ssa"
)

type names []string

func (n *names) symbol(name string) machine.Symbol {
	if !slices.Contains(*n, name) {
		*n = append(*n, name)
	}
	return machine.Symbol(slices.Index(*n, name))
}

func (n *names) name(s machine.Symbol) string { return (*n)[s] }

// randomFunctions returns the text of a random program, and its functions as parsed from that.
func randomFunctions(t *testing.T, seed uint64, symbols *names) (string, []*ssa.Func) {
	template, err := java.ParseFile(source.New("Main.java", randprog.Generate(seed)), &code.Origin{})
	if err != nil {
		t.Fatal(err)
	}
	text, _, err := link.Link(t.Context(), code.Instantiate(template, nil, 0, nil), link.Options{Output: link.IR, Tier: link.Tier(seed % 2)})
	if err != nil {
		t.Fatal(err)
	}
	funcs, err := ssa.Parse(string(text), symbols.symbol)
	if err != nil || len(funcs) < 10 {
		t.Fatalf("seed %d: %d functions: %v", seed, len(funcs), err)
	}
	return string(text), funcs
}

func TestTextRoundTrip(t *testing.T) {
	for seed := range uint64(12) {
		var symbols names
		text, funcs := randomFunctions(t, seed, &symbols)
		var again []byte
		for _, f := range funcs {
			again = append(f.Print(again, symbols.name), '\n')
		}
		if string(again) != text {
			t.Errorf("seed %d: the text changes when it is parsed and printed", seed)
		}
	}
}

// reach returns the blocks that can be reached from one without entering another.
func reach(from, avoiding *ssa.Block, seen map[*ssa.Block]bool) map[*ssa.Block]bool {
	if from != avoiding && !seen[from] {
		seen[from] = true
		for _, e := range from.Succs {
			reach(e.Block, avoiding, seen)
		}
	}
	return seen
}

func TestDominatorsAndLoopsMeetTheirDefinitions(t *testing.T) {
	for seed := range uint64(6) {
		_, funcs := randomFunctions(t, seed, &names{})
		for _, f := range funcs {
			for _, d := range f.Blocks {
				without := reach(f.Blocks[0], d, map[*ssa.Block]bool{})
				for _, b := range f.Blocks {
					if d.Dominates(b) == without[b] {
						t.Fatalf("seed %d: wrong about whether b%d dominates b%d", seed, d.Order, b.Order)
					}
				}
			}
			for _, l := range f.Loops {
				for _, b := range f.Blocks {
					onward := reach(b, l.Header, map[*ssa.Block]bool{})
					returns := slices.ContainsFunc(l.Header.Preds, func(e ssa.Edge) bool { return onward[e.Block] && l.Header.Dominates(e.Block) })
					if l.Contains(b) != (returns || b == l.Header) {
						t.Fatalf("seed %d: wrong about whether b%d is in the loop of b%d", seed, b.Order, l.Header.Order)
					}
				}
			}
		}
	}
}

func TestFaultsAreFound(t *testing.T) {
	for body, want := range map[string]string{
		"y = add.i32 x z; z = neg.i32 x; return.i32 y":                                  "not defined before",
		"branch.i32.eq x x -> b1 b2; b1:; y = neg.i32 x; jump -> b2; b2:; return.i32 y": "not defined before",
		"y = add.i64 x x; return.i32 x":                                                 "not [i64 i64]",
		"y = sqrt.i32 x; return.i32 y":                                                  "cannot have type",
		"return":                                                                        "not [i32]",
		"x = neg.i32 x; return.i32 x":                                                   "misplaced",
		"jump -> b1; b1:; y = phi.i32 x x; return.i32 y":                                "2 arguments for 1",
		"branch.i32.eq x x -> b1; b1:; return.i32 x":                                    "1 successors",
		"branch.i32.eq x x -> b1 b2; b1:; jump -> b2; b2:; jump -> b1":                  "no natural loop",
		"switch.i32 x case=2:1 case=1:1 -> b1 b2; b1:; return.i32 x; b2:; return.i32 x": "out of order",
		"y = frobnicate x":                                                              "line 4: unknown operation",
		"y = add.i32 x i32:5000000000; return.i32 y":                                    "out of range",
		"jump -> b1; b1: <- b2; return.i32 x":                                           "does not go to it",
	} {
		_, err := ssa.Parse("func \"f\" (i32) i32\nb0:\nx = param.i32\n"+strings.ReplaceAll(body, ";", "\n"), new(names).symbol)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, expected %q", body, err, want)
		}
	}
}
