package java

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

const showLiterals = `class Show {
	static void show(char v) { System.out.println("char " + (int) v); }
	static void show(int v) { System.out.println("int " + v); }
	static void show(long v) { System.out.println("long " + v); }
	static void show(float v) { System.out.println("float " + Float.floatToIntBits(v)); }
	static void show(double v) { System.out.println("double " + Double.doubleToLongBits(v)); }
	static void show(String v) { System.out.println("String " + java.util.Arrays.toString(v.chars().toArray()).replace(",", "")); }
	public static void main(String[] args) { %s }
}`

func TestLiteralsAreJavas(t *testing.T) {
	rows := table(t, "literals.txt")
	var calls strings.Builder
	for _, row := range rows {
		fmt.Fprintf(&calls, "show(%s);\n", strings.ReplaceAll(row[0], "⏎", "\n"))
	}
	template, err := parse(calls.String())
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "Show.java")
	if err := os.WriteFile(path, fmt.Appendf(nil, showLiterals, &calls), 0o666); err != nil {
		t.Fatal(err)
	}
	want := runJava(t, path)
	for i, row := range rows {
		if got := show(&template.Root.Kids[i].Kids[0].Kids[2].Kids[0]); got != want[i] {
			t.Errorf("%s is %s, want %s", row[0], got, want[i])
		}
	}
}

func show(literal *code.Node) string {
	if t := types.Type(literal.Sub); t != types.String {
		return fmt.Sprint(t, " ", literal.Value)
	}
	var units []uint16
	for text := literal.Text; text != ""; {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			units, text = append(units, 0xD000|uint16(text[1]&0x3F)<<6|uint16(text[2]&0x3F)), text[3:]
		} else {
			units, text = utf16.AppendRune(units, r), text[size:]
		}
	}
	return fmt.Sprint("String ", units)
}
