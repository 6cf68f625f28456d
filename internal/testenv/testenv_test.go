package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

func TestNeedSkipsWhatCannotWork(t *testing.T) {
	for script, want := range map[string]bool{"": true, "exit 1": true, "exit 0": false} {
		folder := t.TempDir()
		if script != "" {
			if err := os.WriteFile(filepath.Join(folder, "perf"), []byte("#!/bin/sh\n"+script), 0o777); err != nil {
				t.Fatal(err)
			}
		}
		t.Setenv("PATH", folder)
		t.Setenv("CI", "")
		user := &skipNoter{TB: t}
		if Need(user, "perf"); user.skipped != want {
			t.Errorf("with a perf that is %q, skipped is %v", script, user.skipped)
		}
	}
}

type skipNoter struct {
	testing.TB
	skipped bool
}

func (s *skipNoter) Skip(...any) { s.skipped = true }
