package components_test

import "testing"

// The filters that bpf accepts are compared with an interpreter in bench/oracle, whose module has one.

func TestBPFRefusals(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                         "the text is empty",
		"0":                           `line 1, "0": a filter needs an instruction`,
		"6 0 0 1":                     "the number of instructions must come first",
		"2\n6 0 0 1":                  `line 1, "2": the number of instructions that follow is 1`,
		"4097":                        "must be a decimal number from 0 to 4096",
		"1\r\n\r\n6 0 0":              `line 3, "6 0 0": an instruction must be four numbers`,
		"1,6 0 0 0x10":                "the operand must be a decimal number",
		"1,6 0 0 4294967296":          "the operand must be a decimal number from 0 to 4294967295",
		"1,6 256 0 0":                 "a jump must be a decimal number from 0 to 255",
		"1,0 0 0 0":                   `line 2, "0 0 0 0": the filter would run past its last instruction`,
		"2,21 0 1 0,6 0 0 0":          `line 2, "21 0 1 0": the filter would run past`,
		"2,5 0 0 4294967295,6 0 0 0":  "would run past",
		"3,6 0 0 0,255 0 0 0,6 0 0 0": `line 3, "255 0 0 0": unknown opcode`,
		"2,260 0 0 0,6 0 0 0":         "unknown opcode",
		"2,13 0 0 0,6 0 0 0":          "unknown opcode",
		"2,2 0 0 16,6 0 0 0":          "scratch memory has only 16 words",
		"2,148 0 0 0,6 0 0 0":         "division by zero",
		"2,100 0 0 32,6 0 0 0":        "a shift must be by less than 32",
		"2,48 0 0 4294963248,6 0 0 0": "ancillary data",
	} {
		refuses(t, want, `import bpf; bpf.filter "f"`, text)
	}
}
