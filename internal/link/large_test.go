package link_test

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/randprog"
)

// A large program is one of the shapes that generators make and people do not. Each is
// big enough that a quadratic pass would not finish, and works out its own result.
type large struct {
	members, statements strings.Builder
	sum                 int32
}

func (l *large) member(format string, args ...any) { fmt.Fprintf(&l.members, format+"\n", args...) }

func (l *large) do(format string, args ...any) { fmt.Fprintf(&l.statements, format+"\n", args...) }

func (l *large) text() string {
	return fmt.Sprintf("class Main {\nstatic int g;\n%spublic static void main(String[] args) {\nint zero = args.length, sum = zero;\n%sSystem.out.println(sum);\n}\n}\n", &l.members, &l.statements)
}

var largePrograms = map[string]func(l *large){
	"100000 blocks": func(l *large) {
		for k := range int32(50_000) {
			l.do("if ((sum & %d) == 0) { g++; sum += %d; }", k%7+1, k)
			if l.sum&(k%7+1) == 0 {
				l.sum += k
			}
		}
	},
	"10000 live variables": func(l *large) {
		v := make([]int32, 10_000)
		for k := range v {
			l.do("int v%d = zero + %d;", k, k)
			v[k] = int32(k)
		}
		l.do("for (int round = zero; round < 3; round++) {")
		for k := range v {
			l.do("if (v%d > sum) { g++; v%[1]d -= 7; } sum ^= v%d;", k, k*31%len(v))
		}
		l.do("}")
		for range 3 {
			for k := range v {
				if v[k] > l.sum {
					v[k] -= 7
				}
				l.sum ^= v[k*31%len(v)]
			}
		}
	},
	"10000 cases": func(l *large) {
		key := func(k int32) int32 { return k + k/5000*k*k } // dense, and then sparse
		l.do("for (int i = zero; i < 10000; i++) switch (i + i / 5000 * i * i) {")
		for k := range int32(10_000) {
			l.do("case %d: sum = sum * 3 + %d; break;", key(k), k)
			l.sum = l.sum*3 + k
		}
		l.do("}")
	},
	"deep inlining": func(l *large) {
		const depth = 10_000
		l.member("static int f%d(int x) { return x; }", depth)
		for k := range int32(depth) {
			l.member("static int f%d(int x) { return f%d(x * 3 ^ %[1]d); }", k, k+1)
			l.sum = l.sum*3 ^ k
		}
		l.do("for (int i = zero; i < 1; i++) sum = f0(sum);")
	},
	"doubling calls": func(l *large) {
		l.member("static int f60(int x) { return x + 1; }")
		for k := range 60 {
			l.member("static int f%d(int x) { return f%d(f%[2]d(x) ^ x); }", k, k+1)
		}
		l.do("for (int i = 0; i < zero; i++) sum = f0(sum);")
	},
	"constant chain": func(l *large) {
		l.do("int state = 0;")
		for k := range 30_000 {
			l.do("if (state == %d) state++; else { g++; state = zero; }", k)
		}
		l.do("sum += state;")
		l.sum = 30_000
	},
	"chain of flags": func(l *large) {
		for range 20_000 {
			l.do("{ int flag = 1; if (sum == 0) flag = 2; sum = flag; }")
		}
		l.sum = 1
	},
	"callee that folds away": func(l *large) {
		const count = 20_000
		l.member("static int folded(int x) { int y = 0; %s return x + y; }", strings.Repeat("y = y + 2 - 1;", count))
		l.do("%s", strings.Repeat("sum = folded(sum);", count))
		l.sum = count * count
	},
	"many exits": func(l *large) {
		l.do("out: {")
		for k := range 30_000 {
			l.do("if (g++ == 20000 + zero) { sum = %d; break out; }", k)
		}
		l.do("}")
		l.sum = 20_000
	},
	"many loops": func(l *large) {
		l.do("int[] a = new int[zero + 4]; int n = 3 + g;")
		for k := range int32(3000) {
			l.do("for (int i = 0; i < n; i++) sum += a[i] += %d;", k)
			l.sum += 3 * (k * (k + 1) / 2)
		}
	},
	"nested loops": func(l *large) {
		const depth = 300 // past what the optimiser takes on
		for k := range depth {
			l.do("for (int i%d = zero; i%[1]d < 1; i%[1]d++)", k)
		}
		l.do("sum += 5;")
		l.sum = 5
	},
}

func TestLargePrograms(t *testing.T) {
	for name, build := range largePrograms {
		var l large
		build(&l)
		t.Run(name, func(t *testing.T) {
			eachConfiguration(t, func(t *testing.T, c configuration) {
				c.run(t, "Main.java", l.text(), "").expect(t, fmt.Sprintln(l.sum), "")
			})
		})
	}
}

func BenchmarkLargePrograms(b *testing.B) {
	for name, build := range largePrograms {
		var l large
		build(&l)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := linkSource("Main.java", l.text(), link.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestOutputDoesNotDependOnCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for seed := range uint64(10) {
		for _, tier := range []link.Tier{link.Direct, link.Optimising} {
			var first []byte
			for _, cores := range []int{1, 2, 16} {
				runtime.GOMAXPROCS(cores)
				output, err := linkSource("Main.java", randprog.Generate(seed), link.Options{Tier: tier, Check: cores == 2})
				if err != nil {
					t.Fatal(err)
				}
				if first == nil {
					first = output
				} else if !bytes.Equal(output, first) {
					t.Errorf("seed %d, tier %d: the output differs with %d cores", seed, tier, cores)
				}
			}
		}
	}
}
