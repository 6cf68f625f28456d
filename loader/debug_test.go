//go:build linux && amd64

package loader_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/loader"
)

func writeProgram(t *testing.T, program []byte) string {
	path := filepath.Join(t.TempDir(), "app")
	// While the file is open for writing no other test may fork, or running it could fail as busy.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	if err := os.WriteFile(path, program, 0o755); err != nil {
		t.Fatal(err)
	}
	return path
}

const (
	debuggedClient = `fun client thrice =
  <<int[] a = {args.length};
    ` + "`" + `Stt(thrice <<a>>)
    System.out.println(a[0]);>>;
`
	debuggedPart = `fun step a i =
  <<` + "`a[0] = `a[0] * 10 + Integer.parseInt(\"\" + `i)" + `;>>;
fun thrice a = <<{ ` + "`" + `Stt(map (step a) [1, 2, 3]) }>>;
`
)

func TestGDBStopsInQuotes(t *testing.T) {
	gdb, folder, l := testenv.Need(t, "gdb"), t.TempDir(), pluginLoader(t)
	for name, text := range map[string]string{"client.jr": debuggedClient, "part.jr": debuggedPart} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	client, part := succeed(l.Open(filepath.Join(folder, "client.jr"))), succeed(l.Open(filepath.Join(folder, "part.jr")))
	// session returns the numbers of the lines whose text gdb shows.
	session := func(tier loader.Tier, part *codevalue.Component, commands ...string) string {
		args := []string{"-nx", "-batch", writeProgram(t, succeed(l.Link(t.Context(), loader.LinkOptions{Debug: true, Tier: tier}, client, part)))}
		for _, command := range commands {
			args = append(args, "-ex", command)
		}
		said, err := exec.Command(gdb, args...).CombinedOutput()
		if err != nil {
			t.Fatalf("gdb: %v; does the kernel allow ptrace?\n%s", err, said)
		}
		var lines []string
		for _, match := range regexp.MustCompile(`(?m)^(\d+)\t  .*;`).FindAllSubmatch(said, -1) {
			lines = append(lines, string(match[1]))
		}
		return strings.Join(lines, " ")
	}
	expect := func(what, got, want string) {
		if got != want {
			t.Errorf("%s: stopped at lines %s, not %s", what, got, want)
		}
	}
	eachUse := []string{"break part.jr:2", "break client.jr:4", "run", "continue", "continue", "continue"}
	expect("each use of a quote", session(loader.Direct, part, eachUse...), "2 2 2 4")
	expect("optimised, where the three are one run of code", session(loader.Optimising, part, eachUse[:4]...), "2 4")
	stored := succeed(l.OpenBytes("part.jrb", succeed(part.MarshalBinary())))
	expect("a stored component", session(loader.Direct, stored, append([]string{"directory " + folder}, eachUse...)...), "2 2 2 4")
	expect("a stripped component", session(loader.Direct, succeed(part.Strip()), "start", "next"), "2 4")
	client = succeed(client.Strip())
	expect("a stripped client", session(loader.Direct, part, "start", "tbreak part.jr:2", "continue"), "2")
}

// The client calls the library on its first line, which leaves that line for a trap to find.
func TestTrapsInStrippedCodeNameNoLine(t *testing.T) {
	const client = "fun client part = <<int n = Integer.parseInt(\"0\");\nSystem.out.println(`(part <<n>>));>>;"
	l := pluginLoader(t)
	for want, body := range map[string]string{
		"ArithmeticException":        "<<1 / `n>>",
		"NegativeArraySizeException": "<<new int[`n - 1].length>>",
		"StringIndexOutOfBounds":     "<<\"\".charAt(`n)>>",
		"StackOverflowError":         "(make_dll <<class Deep { static int f(int n) { return f(n + 1) / f(n); } }>>; <<Deep.f(`n)>>)",
	} {
		part := succeed(succeed(l.OpenBytes("part.jr", []byte("fun part n = "+body+";"))).Strip())
		for name, tier := range pluginTiers {
			program := succeed(l.Link(t.Context(), loader.LinkOptions{Tier: tier}, succeed(l.OpenBytes("client.jr", []byte(client))), part))
			if said, _ := exec.Command(writeProgram(t, program)).CombinedOutput(); !strings.Contains(string(said), want) || strings.Contains(string(said), "\tat ") {
				t.Errorf("%s at %s: %s", body, name, said)
			}
		}
	}
}
