// Package testenv finds the outside tools that tests compare against.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of an outside tool. If the tool is missing or cannot work, the test is
// skipped, except in CI, where it fails.
func Need(t testing.TB, tool string) string {
	t.Helper()
	path, err := exec.LookPath(tool)
	if err != nil {
		unavailable(t, tool+" is not installed")
	}
	// Debian's and Ubuntu's kernels keep perf from all but root, and containers often from root too.
	if tool == "perf" {
		if said, err := exec.Command(path, "stat", "-e", "cpu-clock:u", "true").CombinedOutput(); err != nil {
			unavailable(t, "perf is not allowed to run here:\n"+string(said))
		}
	}
	return path
}

func unavailable(t testing.TB, why string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(why)
	}
	t.Skip(why)
}
