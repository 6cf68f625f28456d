package link_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
)

// Random programs mostly keep their indices in range. These loops do not: their bounds,
// steps and offsets come from the command line and crowd the edges, arrays may be null or
// the same, and most runs end in a trap. An optimised loop must do all that the direct
// tier's does before the trap, and then give the very same message.

var loopCount = flag.Int("loops", 6, "how many programs of random loops to run at both tiers")

type loopWriter struct {
	*rand.Rand
	counters []string
}

func (w *loopWriter) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *loopWriter) invariant() string {
	return w.pick("p", "q", "r", "p", "q", "0", "1", "2", "3", "a.length", "b.length", "a.length - 1", "b.length - 1", "s.length()", "g", "m.length", "Integer.MAX_VALUE - 2")
}

func (w *loopWriter) index() string {
	i := w.pick(w.counters...)
	shape := w.pick("I", "I", "I", "I", "I + 1", "I - 1", "I + V", "V - I", "I - (V)", "I * 2", "I * (V)", "V + I * 2 + 1", "(V) - (I << 1)",
		"V", "V", "I & 3", "I % (V)", "I / 2", "I >>> 1", "(I + V) >> 1", "(byte) I", "I & (V)", "I - "+w.pick(w.counters...), "(I < V ? I : 0)", "-I")
	return strings.NewReplacer("I", i, "V", w.invariant()).Replace(shape)
}

func (w *loopWriter) element() string {
	if w.IntN(6) == 0 {
		return fmt.Sprintf("m[%s][%s]", w.index(), w.index())
	}
	return fmt.Sprintf("%s[%s]", w.pick("a", "b"), w.index())
}

func (w *loopWriter) condition() string {
	return fmt.Sprintf("(%s) %s (%s)", w.pick(w.index(), w.index(), w.element()), w.pick("<", "<=", ">", ">=", "==", "!="), w.pick(w.invariant(), w.index()))
}

func (w *loopWriter) statement(depth int) string {
	switch w.IntN(16) {
	case 0, 1, 2:
		return fmt.Sprintf("%s %s sum + %d;", w.element(), w.pick("=", "+="), w.IntN(9))
	case 3:
		return fmt.Sprintf("if (%s) %s", w.condition(), w.pick("break;", "continue;", "return sum + "+w.pick(w.counters...)+";", "sum++;", "sum = "+w.index()+";"))
	case 4:
		return fmt.Sprintf("if (%s) { %s } else { %s }", w.pick(w.condition(), "b != null"), w.statement(depth), w.statement(depth))
	case 5:
		return w.pick("g++;", "a = b;", "m[0] = a;", "System.out.print(sum);", "p--;", "q = "+w.index()+";", "r = "+w.pick(w.counters...)+";", "sum += 100 / ("+w.index()+");")
	case 6:
		return fmt.Sprintf("sum += s.charAt(%s);", w.index())
	case 7, 8:
		if depth < 2 {
			return w.loop(depth + 1)
		}
	}
	return fmt.Sprintf("sum = sum * 3 + %s;", w.element())
}

func (w *loopWriter) loop(depth int) string {
	i := fmt.Sprint("i", depth)
	first, limit := w.pick("0", "0", w.invariant()), w.invariant()
	test, step := w.pick("<", "<", "<=", "!="), w.pick("++", "++", "++", " += 2", " += r", " += 2147483647")
	if depth > 0 && w.IntN(2) == 0 {
		limit = "(" + w.index() + ")"
	}
	if w.IntN(3) == 0 {
		first, limit, test, step = limit, first, w.pick(">", ">="), w.pick("--", "--", " -= 3", " -= r")
	}
	w.counters = append(w.counters, i)
	body := "if (--fuel < 0) return sum;\n"
	for range 1 + w.IntN(3) {
		body += w.statement(depth) + "\n"
	}
	w.counters = w.counters[:depth]
	if w.IntN(5) == 0 && !strings.Contains(body, "continue") {
		return fmt.Sprintf("{ int %[1]s = %[2]s; while (true) { if (!(%[1]s %[3]s %[4]s)) break; %[6]s %[1]s%[5]s; } q = %[1]s; }", i, first, test, limit, step, body)
	}
	if w.IntN(4) == 0 {
		return fmt.Sprintf("{ int %[1]s = %[2]s; do { %[6]s %[1]s%[5]s; } while (%[1]s %[3]s %[4]s); p = %[1]s; }", i, first, test, limit, step, body)
	}
	return fmt.Sprintf("for (int %[1]s = %[2]s; %[1]s %[3]s %[4]s; %[1]s%[5]s) { %[6]s }", i, first, test, limit, step, body)
}

const loopMethods = 40

func (w *loopWriter) program() string {
	var methods, cases strings.Builder
	for k := range loopMethods {
		loops := w.loop(0)
		for w.IntN(2) == 0 {
			loops += "\n" + w.loop(0)
		}
		fmt.Fprintf(&methods, "static int f%d(int[] a, int[] b, int[][] m, String s, int p, int q, int r) {\nint sum = 0, fuel = 200;\n%s\nreturn sum; }\n", k, loops)
		fmt.Fprintf(&cases, "case %d -> f%[1]d(a, b, m, n[2] < 0 ? null : \"abcdefghijkl\".substring(n[2]), n[3], n[4], n[5]);\n", k)
	}
	return fmt.Sprintf(`class Main {
static int g = 2;
%s
static int[] array(int n) { if (n < 0) return null; int[] a = new int[n]; while (--n >= 0) a[n] = n * 7 %% 5; return a; }
public static void main(String[] args) {
int[] n = new int[args.length];
for (int i = 0; i < n.length; i++) n[i] = Integer.parseInt(args[i]);
int[] a = array(n[1]), b = n[2] == n[1] ? a : array(n[2]);
int[][] m = {a, b, array(12), array(12), array(12), array(12), array(9), null};
System.out.println(switch (n[0]) { %s default -> 0; });
System.out.println(java.util.Arrays.deepToString(m) + g);
} }`, &methods, &cases)
}

func TestLoopsAtTheEdges(t *testing.T) {
	eachConfiguration(t, func(t *testing.T, c configuration) {
		if c.options.Tier == link.Direct || c.emulator != "" {
			return // the passes under test know no target, and an emulator is slow to start
		}
		for seed := range uint64(*loopCount) {
			t.Run(fmt.Sprint(*randomSeed+seed), func(t *testing.T) {
				t.Parallel()
				w, optimised, plain := &loopWriter{Rand: rand.New(rand.NewPCG(*randomSeed+seed, 0))}, c, c
				optimised.options.Borrows, plain.options.Tier = seed%2 == 0, link.Direct
				text := w.program()
				got, _ := optimised.build(t, "Main.java", text)
				want, _ := plain.build(t, "Main.java", text)
				for run := range 5 * loopMethods {
					size := func() string { return w.pick("-1", "0", "1", "4", "8", "8", "9", "12", "12", "12") }
					number := func() string {
						return w.pick("0", "0", "1", "1", "1", "2", "3", "4", "7", "8", "9", "12", "-1", "-2", "2147483647", "2147483646", "-2147483648", "1073741824")
					}
					args := []string{fmt.Sprint(run % loopMethods), size(), size(), number(), number(), number()}
					if a, b := execute(t, "", got, args...), execute(t, "", want, args...); a != b {
						t.Fatalf("given %v, -O2 gives\n%+v\nand -O0 gives\n%+v", args, a, b)
					}
				}
			})
		}
	})
}
