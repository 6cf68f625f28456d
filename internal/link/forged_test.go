package link_test

import (
	"context"
	"encoding/binary"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/source"
)

// A component file need not come from our compiler, so the checker must cope with any tree
// that Seal accepts. These tests damage the tree of a valid program.
const forgedBase = `class Main {
    static final int K = 2; static final String S; static int[][] grid = {{1, K}, null};
    static { S = "s" + K; }
    static long sum(int... all) { long n = 0; for (final int x : all) n += x; return n; }
    static String pick(byte b, String s) {
        return switch (b) { case 1, K -> s; default -> { String t = s + b; yield t.isEmpty() ? null : t; } };
    }
    public static void main(String[] args) {
        var row = new int[K][]; String s; char c = 'c'; double d = -1.5;
        outer: for (int i = 0, j = 1; i < 3; i++, j <<= 1) {
            switch (i) { case 0: int[] own = grid[0].clone(); row[0] = own; continue outer; case 1: break; default: break outer; }
            do { d *= j; } while (!(d < 0) && ++c != 0);
        }
        if (args.length > 1) throw new Error(S); else s = pick((byte) d, new String(new char[] {c}));
        System.out.println(s + s[0] + sum(row[0]) + (c > 0 ? Main.K : "none") + Math.max(sum(1, c), 2));
    }
}`

func cloneNode(n code.Node) code.Node {
	n.Kids = slices.Clone(n.Kids)
	for i := range n.Kids {
		n.Kids[i] = cloneNode(n.Kids[i])
	}
	return n
}

func allNodes(n *code.Node, list []*code.Node) []*code.Node {
	list = append(list, n)
	for i := range n.Kids {
		list = allNodes(&n.Kids[i], list)
	}
	return list
}

const editSize = 6

// forge applies edits to a template, and returns an evaluation of it, or nil if Seal refuses.
func forge(base *code.Template, edits []byte) *code.Code {
	forged := code.Template{Root: cloneNode(base.Root), Origin: base.Origin, File: base.File, Binders: base.Binders, Captures: 1}
	var holes []code.Value
	for ; len(edits) >= editSize; edits = edits[editSize:] {
		nodes := allNodes(&forged.Root, nil)
		n := nodes[int(binary.LittleEndian.Uint16(edits))%len(nodes)]
		other, number := nodes[int(binary.LittleEndian.Uint16(edits[2:]))%len(nodes)], edits[4]
		switch edits[5] % 10 {
		case 0:
			n.Op = code.Op(number) % (code.Unit + 1)
		case 1:
			n.Sub = number % 32
		case 2:
			n.Flags ^= 1 << (number % 9)
		case 3:
			n.Value, n.Text = other.Value, other.Text
		case 4:
			n.Kids = n.Kids[:int(number)%(len(n.Kids)+1)]
		case 5:
			n.Kids = slices.Insert(n.Kids, int(number)%(len(n.Kids)+1), cloneNode(*other))
		case 6:
			*n = code.Node{}
		case 7:
			holes = append(holes, forgedValue(&forged, cloneNode(*n), number))
			*n = code.Node{Op: code.Hole, Sub: edits[2] % uint8(code.TagStr+1) * (edits[3] & 1), Value: int64(len(holes) - 1)}
		default:
			*n = cloneNode(*other)
		}
	}
	if forged.Holes = len(holes); forged.Seal() != nil {
		return nil
	}
	return code.Instantiate(&forged, holes, 1, []uint64{1})
}

// forgedValue returns something to put in a hole: often, what was there, as a fragment.
func forgedValue(outer *code.Template, was code.Node, choice byte) code.Value {
	for _, n := range allNodes(&was, nil) {
		if n.Op == code.Bound {
			n.Op = code.Captured
		}
	}
	value := code.Value{Kind: code.KindString, Text: was.Text}
	fragment := &code.Template{Root: was, Origin: &code.Origin{}, Captures: 1, Binders: min(outer.Binders, len(was.Kids))}
	if fragment.Seal() == nil {
		value = code.Instantiate(fragment, nil, 1, []uint64{1}).Value()
	}
	return [...]code.Value{value, value, code.ListOf(), code.ListOf(value), code.ListOf(value, value),
		{Kind: code.KindInt, Bits: int64(choice)}, {Kind: code.KindString, Text: "int[]"}, {Text: "a function"}}[choice%8]
}

func parseForgedBase(t testing.TB) *code.Template {
	base, err := java.ParseFile(source.New("Main.java", forgedBase), &code.Origin{})
	if err != nil {
		t.Fatal(err)
	}
	return base
}

// linkForged returns the executable of a damaged program, or nil if it is refused.
func linkForged(t *testing.T, base *code.Template, edits []byte, tier link.Tier) []byte {
	forged := forge(base, edits)
	if forged == nil {
		return nil
	}
	if _, _, err := link.Link(t.Context(), forged, link.Options{Output: link.Java}); err != nil {
		return nil
	}
	program, _, err := link.Link(t.Context(), forged, link.Options{Tier: tier})
	if err != nil && strings.Contains(err.Error(), "internal error") {
		t.Errorf("edits %x: %v", edits, err)
	}
	return program
}

func TestForgedTemplates(t *testing.T) {
	base, random, linked := parseForgedBase(t), rand.NewChaCha8([32]byte{}), 0
	for i := range 2000 {
		edits := make([]byte, editSize*(1+i%3))
		_, _ = random.Read(edits)
		tier := link.Direct
		if linked%8 == 7 {
			tier = link.Optimising
		}
		program := linkForged(t, base, edits, tier)
		if program == nil {
			continue
		}
		if linked++; linked%4 != 0 {
			continue
		}
		// The damage may have made an endless loop.
		ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
		run := exec.CommandContext(ctx, writeProgram(t, program))
		if err := run.Run(); ctx.Err() == nil && (run.ProcessState == nil || !run.ProcessState.Exited()) {
			t.Errorf("edits %x: %v", edits, err)
		}
		cancel()
	}
	if linked < 50 {
		t.Errorf("only %d damaged programs linked", linked)
	}
}

func FuzzForgedTemplate(f *testing.F) {
	base := parseForgedBase(f)
	f.Add([]byte{40, 0, 90, 0, 1, 7})
	f.Fuzz(func(t *testing.T, edits []byte) {
		// Each edit can double the tree.
		linkForged(t, base, edits[:min(len(edits), 8*editSize)], link.Tier(len(edits)%2))
	})
}
