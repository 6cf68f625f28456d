package examples

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

func TestFormatAgainstTheJDK(t *testing.T) {
	java := testenv.Need(t, "java")
	var ours, theirs strings.Builder
	for _, group := range []struct{ javaType, values, specifiers string }{
		{"int", "0, 7, -7, 999, 1000, -123456, Integer.MIN_VALUE", "%d %8d %-8d %08d %+d %,d %+,012d %-+,12d %x %06x %s 100%%%d"},
		{"long", "0, -1, 1234567890123L, Long.MIN_VALUE, Long.MAX_VALUE", "%d %,d %+030d %x %20x"},
		{"double", "0, -0.0, 0.5, 1.5, 2.5, 0.05, 0.005, 1.005, 9.995, 99.9999999, -999.5, 0.001, 0.00096, 4e-7, 5e-7, 1e7, 123456789.125, " +
			"1e21, 1e-300, 1 / 0.0, -1 / 0.0, 0 / 0.0", "%f %.0f %.1f %.2f %.3f %12.4f %-12.1f %012.2f %+.1f %,.2f %+,018.0f %s"},
		{"float", "0.1f, -2.5f", "%.10f %s"},
		{"String", `"", "a", "abcdefg", null`, "%s %5s %-5s %.2s %5.1s"},
		{"char", "'a', '%'", "%c %3c %-3c %s"},
		{"boolean", "true, false", "%b %6b %s"},
	} {
		for specifier := range strings.FieldsSeq(group.specifiers) {
			loop := fmt.Sprintf("for (%s x : new %[1]s[] {%s})", group.javaType, group.values)
			text := fmt.Sprintf(`"%s [%s] %%s%%n"`, strings.ReplaceAll(specifier, "%", "%%"), specifier)
			fmt.Fprintf(&ours, "%s `Stt(printf %s [<<x>>, <<x>>])\n", loop, text)
			fmt.Fprintf(&theirs, "%s System.out.printf(java.util.Locale.ROOT, %s, x, x);\n", loop, text)
		}
	}
	oracle := filepath.Join(t.TempDir(), "Oracle.java")
	if err := os.WriteFile(oracle, []byte("class Oracle { public static void main(String[] a) {"+theirs.String()+"}}"), 0o666); err != nil {
		t.Fatal(err)
	}
	got := outputLines(t, "", build(t, "printf", "import format (printf); <<"+ours.String()+">>"))
	want := outputLines(t, "", java, oracle)
	if len(got) != len(want) {
		t.Fatalf("got %d lines, want %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("got  %s\nwant %s", got[i], want[i])
		}
	}
}

func TestFormatRefuses(t *testing.T) {
	refuses(t, "printf", "import format (printf); ", map[string]string{
		`printf "%d" [<<1.5>>]`: "possible lossy conversion from double to long",
		`printf "%d %d" [1]`:    "the text needs 2 arguments, but was given 1",
		`printf "%q" [1]`:       "there is no %q",
		`printf "%.2d" [1]`:     "there is no %.2d",
		`printf "%,x" [1]`:      "%x cannot have the flag ,",
		`printf "50%" []`:       "the last specifier has no letter",
	})
}
