// Package testenv finds the outside tools that tests compare against.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// Need returns the path of an outside tool. If the tool is missing the test is
// skipped, except in CI, where it fails.
func Need(t testing.TB, tool string) string {
	t.Helper()
	path, err := exec.LookPath(tool)
	if err != nil {
		missing(t, tool)
	}
	return path
}

func missing(t testing.TB, tool string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", tool)
	}
	t.Skipf("%s is not installed", tool)
}
