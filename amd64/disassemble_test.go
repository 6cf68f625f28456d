package amd64

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/x86/x86asm"

	"github.com/jrlink/jrlink/internal/machine/machinetest"
)

// TestAgainstObjdump compares the boundaries and the text of our listing with GNU's, for each
// form of instruction in the conformance programs. Those show by running that the
// instructions are the ones intended.
func TestAgainstObjdump(t *testing.T) {
	t.Parallel()
	var code []byte
	seen, forms := map[string]bool{}, map[x86asm.Inst]bool{}
	for _, function := range machinetest.Code(t, target{}) {
		for len(function) > 0 {
			size := min(len(function), 3)
			if !seen[string(function[:size])] { // a short cut, since no instruction begins another
				inst, err := x86asm.Decode(function, 64)
				if err != nil {
					t.Fatalf("%x: %v", function[:min(len(function), 15)], err)
				}
				if size = inst.Len; !forms[formOf(inst)] {
					forms[formOf(inst)], code = true, append(code, function[:size]...)
				}
				seen[string(function[:size])] = true
			}
			function = function[size:]
		}
	}
	theirs := machinetest.Objdump(t, code, "objdump", "-m", "i386:x86-64", "-M", "intel")
	if len(theirs) != len(forms) {
		t.Errorf("objdump finds %d instructions, but there are %d", len(theirs), len(forms))
	}
	failed := map[string]bool{}
	for offset := 0; offset < len(code); {
		ours, size := target{}.Disassemble(code[offset:], uint64(offset), func(uint64) string { return "" })
		if got := terms(ours); !slices.EqualFunc(got, terms(theirs[offset]), sameTerm) && !failed[got[0]] {
			failed[got[0]] = true
			t.Errorf("%x is %q, but objdump says %q", code[offset:offset+size], ours, theirs[offset])
		}
		offset += size
	}
}

// formOf keeps only the signs of an instruction's numbers.
func formOf(inst x86asm.Inst) x86asm.Inst {
	for i, arg := range inst.Args {
		switch arg := arg.(type) {
		case x86asm.Imm:
			inst.Args[i] = arg >> 63
		case x86asm.Rel:
			inst.Args[i] = arg >> 31
		case x86asm.Mem:
			arg.Disp = int64(int32(arg.Disp) >> 31)
			inst.Args[i] = arg
		}
	}
	return inst
}

// spellings evens out the two programs' choices among names for one thing.
var spellings = strings.NewReplacer("movabs", "mov", "*1", "", "+0x0]", "]", "xchg ax,ax", "data16 nop",
	"cmpeqss", "cmpss", "cmpeqsd", "cmpsd", "cmpneqss", "cmpss", "cmpneqsd", "cmpsd")

var (
	term        = regexp.MustCompile(`-?\w+`)
	scaled      = regexp.MustCompile(`\b([248])\*(\w+)`)
	conditional = regexp.MustCompile(`^(j|set|cmov)(z|nz|nb|nbe|nl|nle)$`)
	synonyms    = map[string]string{"z": "e", "nz": "ne", "nb": "ae", "nbe": "a", "nl": "ge", "nle": "g"}
)

// terms returns an instruction's mnemonic, sizes, registers and numbers.
func terms(text string) []string {
	text = scaled.ReplaceAllString(strings.ToLower(text), "$2*$1")
	if strings.HasPrefix(text, "cmpeq") {
		text += ",0x0"
	} else if strings.HasPrefix(text, "cmpneq") {
		text += ",0x4"
	}
	all := slices.DeleteFunc(term.FindAllString(spellings.Replace(text), -1), func(s string) bool { return s == "ptr" })
	if len(all) > 0 {
		if m := conditional.FindStringSubmatch(all[0]); m != nil {
			all[0] = m[1] + synonyms[m[2]]
		}
	}
	return all
}

// sameTerm lets a negative number be written without a sign, in any width.
func sameTerm(ours, theirs string) bool {
	x, err := strconv.ParseInt(ours, 0, 64)
	if err != nil || x >= 0 {
		return ours == theirs
	}
	return slices.ContainsFunc([]uint64{uint64(x), uint64(uint32(x)), uint64(uint16(x)), uint64(uint8(x))}, func(u uint64) bool {
		return theirs == ours || theirs == "0x"+strconv.FormatUint(u, 16)
	})
}
