package testenv

import (
	"os"
	"slices"
	"strings"
	"testing"
)

// Keeps checks that the lines that describe an interface still include every line of a file, which
// records what has been released. Other lines are additions: they pass, and -v shows them, to be appended.
func Keeps(t testing.TB, path string, lines []string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	recorded := slices.DeleteFunc(strings.Split(string(data), "\n"), func(line string) bool { return line == "" || strings.HasPrefix(line, "# ") })
	if len(recorded) == 0 {
		t.Errorf("%s records nothing", path)
	}
	for _, line := range recorded {
		if !slices.Contains(lines, line) {
			t.Errorf("%s promises what is now gone or changed: %s", path, line)
		}
	}
	for _, line := range slices.Sorted(slices.Values(lines)) {
		if !slices.Contains(recorded, line) {
			t.Logf("not yet in %s: %s", path, line)
		}
	}
}
