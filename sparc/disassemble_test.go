package sparc

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/machine/machinetest"
)

// TestAgainstObjdump compares our text with GNU's for every distinct instruction of the conformance
// programs. Those show by running that the instructions are the ones intended.
func TestAgainstObjdump(t *testing.T) {
	t.Parallel()
	var code []byte
	seen := map[uint32]bool{}
	for _, function := range machinetest.Code(t, target{}) {
		for ; len(function) > 0; function = function[4:] {
			if w := binary.BigEndian.Uint32(function); !seen[w] {
				seen[w], code = true, append(code, function[:4]...)
			}
		}
	}
	theirs := machinetest.Objdump(t, code, "sparc64-linux-gnu-objdump", "-m", "sparc:v9", "-EB")
	tidy := strings.NewReplacer("[ ", "[", " ]", "]")
	used, failed := map[string]bool{}, map[string]bool{}
	for offset := 0; offset < len(code); offset += 4 {
		ours, _ := target{}.Disassemble(code[offset:], uint64(offset), func(uint64) string { return "" })
		mnemonic, _, _ := strings.Cut(ours, " ")
		if used[mnemonic] = true; ours != tidy.Replace(theirs[offset]) && !failed[mnemonic] {
			failed[mnemonic] = true
			t.Errorf("%x is %q, but objdump says %q", code[offset:offset+4], ours, theirs[offset])
		}
	}
	for _, mnemonic := range mnemonics {
		if !used[mnemonic] {
			t.Errorf("no program has %s", mnemonic)
		}
	}
}
