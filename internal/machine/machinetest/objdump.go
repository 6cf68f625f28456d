package machinetest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

// Objdump returns what a GNU objdump makes of bare instructions, by the offset of each.
// The text has no comments, and single spaces.
func Objdump(t *testing.T, code []byte, tool string, flags ...string) map[int]string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "code")
	if err := os.WriteFile(path, code, 0o644); err != nil {
		t.Fatal(err)
	}
	output, err := exec.Command(testenv.Need(t, tool), append(flags, "-D", "-z", "-b", "binary", "--no-show-raw-insn", path)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	texts := map[int]string{}
	for line := range strings.Lines(string(output)) {
		address, text, _ := strings.Cut(line, ":\t")
		if offset, err := strconv.ParseInt(strings.TrimSpace(address), 16, 0); err == nil {
			texts[int(offset)] = strings.Join(strings.Fields(text[:strings.IndexAny(text, "!#\n")]), " ")
		}
	}
	return texts
}
