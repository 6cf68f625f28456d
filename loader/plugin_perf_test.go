//go:build linux && amd64

package loader_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/loader"
)

const busyText = `class Busy {
	static long spin(int n) { long x = 1; for (int i = 0; i < n; i++) x = x * x + i; return x; }
	public static void main(String[] args) { System.out.println(spin(100_000_000)); }
}`

// expectProfiled runs a command under perf, and checks that the report names Busy.spin.
func expectProfiled(t *testing.T, command ...string) (output string) {
	perf, data := testenv.Need(t, "perf"), filepath.Join(t.TempDir(), "perf.data")
	said, err := exec.Command(perf, append([]string{"record", "--no-buildid", "--no-bpf-event", "-e", "cpu-clock:u", "-o", data, "--"}, command...)...).CombinedOutput()
	if err != nil {
		t.Fatalf("perf record: %v; does the kernel allow perf_event_open?\n%s", err, said)
	}
	report, err := exec.Command(perf, "report", "--stdio", "--sort", "symbol", "-i", data).CombinedOutput()
	if err != nil || !regexp.MustCompile(`(?m)% +\[\.\] Busy\.spin\b`).Match(report) {
		t.Errorf("perf report: %v\n%s", err, report)
	}
	return string(said)
}

func TestPerfNamesMethodsOfAnExecutable(t *testing.T) {
	l := pluginLoader(t)
	program := succeed(l.Link(t.Context(), loader.LinkOptions{Debug: true, Tier: loader.Direct}, succeed(l.OpenBytes("Busy.java", []byte(busyText)))))
	expectProfiled(t, writeProgram(t, program))
}

func TestPerfNamesMethodsOfAPlugin(t *testing.T) {
	const child = "JRLINK_TEST_PROFILED"
	if os.Getenv(child) == "" {
		said := expectProfiled(t, "env", child+"=1", os.Args[0], "-test.run=^"+t.Name()+"$")
		if err := os.Remove(regexp.MustCompile(`/tmp/perf-\d+\.map`).FindString(said)); err != nil {
			t.Errorf("%v\n%s", err, said)
		}
		return
	}
	path := fmt.Sprintf("/tmp/perf-%d.map", os.Getpid())
	fmt.Println(path)
	// If the second plugin took the addresses of the first, two names would have one.
	succeed(loadJava(t, strings.ReplaceAll(busyText, "Busy", "Idle"), loader.WithPerfMap())).Close()
	p := succeed(loadJava(t, busyText, loader.WithPerfMap()))
	succeed(succeed(loader.Func1[int32, int64](p, "Busy.spin"))(context.Background(), 100_000_000))
	names := map[string]string{}
	for line := range strings.Lines(string(succeed(os.ReadFile(path)))) {
		address, name, _ := strings.Cut(line, " ")
		if names[address] != "" {
			t.Errorf("%s is both %s and %s", address, names[address], name)
		}
		names[address] = name
	}
}
