package link_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
)

// These programs are too big to keep as files, or for the JVM. Go computes their results.

// TestLargeFrames keeps thousands of values alive across a recursive call, in locals and static fields.
func TestLargeFrames(t *testing.T) {
	const count, depth = 3000, 5
	var fields, body, sum strings.Builder
	want := int64(0)
	for i := range count {
		kind := []string{"int", "long", "float", "double"}[i%4]
		fmt.Fprintf(&fields, "static %s f%d;\n", kind, i)
		fmt.Fprintf(&body, "%s v%d = n * %d; f%d += n;\n", kind, i, i, i)
		fmt.Fprintf(&sum, "s = s * 3 + (long) v%d + (long) f%d;\n", i, i)
	}
	for n := range depth + 1 {
		for i := range count {
			want = want*3 + int64(n*i+depth*(depth+1)/2)
		}
	}
	text := fmt.Sprintf(`class Main { %s
		static long deep(int n) { %s long s = n == 0 ? 0 : deep(n - 1); %s return s; }
		public static void main(String[] args) { System.out.println(deep(%d)); System.out.println(deep(-1)); } }`, &fields, &body, &sum, depth)
	eachConfiguration(t, func(t *testing.T, c configuration) {
		c.run(t, "Main.java", text, "").expect(t, fmt.Sprintln(want), "StackOverflowError")
	})
}

// TestLongMethod has a loop, a switch, conditions and a failing check all reach across megabytes.
func TestLongMethod(t *testing.T) {
	const count = 40_000
	var body strings.Builder
	for i := range count {
		fmt.Fprintf(&body, "h = (h ^ h >>> 7) * %dL + a[i];\n", 0x1234567_89abcdef+2*i)
	}
	text := fmt.Sprintf(`class Main { public static void main(String[] args) {
		long h = 1;
		int[] a = new int[6 + args.length];
		for (int i = 0; ; i++) {
			a[i] += i;
			System.out.println(h);
			switch (i) {
			case 0: case 1: case 2: case 5:
				if (i != 0 && i * 0.5 < 2) { %s }
			case 3: h++; break;
			default: h--;
			}
		} } }`, &body)
	var want strings.Builder
	h := uint64(1)
	for i, step := range []int64{1, 1, 1, 1, -1, 1} {
		fmt.Fprintln(&want, int64(h))
		for k := 0; k < count && (i == 1 || i == 2); k++ {
			h = (h^h>>7)*uint64(0x1234567_89abcdef+2*k) + uint64(i)
		}
		h += uint64(step)
	}
	eachConfiguration(t, func(t *testing.T, c configuration) {
		path, args := c.build(t, "Main.java", text)
		app := path
		if len(args) > 0 {
			app = args[0]
		}
		if info, err := os.Stat(app); err != nil || info.Size() < 1<<20 {
			t.Fatalf("the method is too short to test anything: %+v, %v", info, err)
		}
		execute(t, "", path, args...).expect(t, want.String(), "Index 6 out of bounds for length 6")
	})
}

// TestPaperExample counts the SPARC instructions of the paper's first example, which takes six there.
func TestPaperExample(t *testing.T) {
	listing, err := linkSource("Main.java", `class Main {
		static int example() { int x = 2; int y = x + 5; return (x + y) * (x - y); }
		public static void main(String[] args) { System.out.println(example()); } }`, link.Options{Target: "sparc", Output: link.Listing, Tier: link.Direct})
	if err != nil {
		t.Fatal(err)
	}
	_, method, _ := strings.Cut("\n"+string(listing), "\nMain.example")
	method, _, _ = strings.Cut(method, "\n\n")
	count := 0
	for _, line := range strings.Split(method, "\n")[1:] {
		words := strings.Fields(line)[1:]
		if extendsSign := words[0] == "sra" && words[2] == "0,"; !extendsSign && words[0] != "retl" {
			count++
		}
	}
	if count == 0 || count > 6 {
		t.Errorf("%d instructions:%s", count, method)
	}
}
