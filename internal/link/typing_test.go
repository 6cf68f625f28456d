package link_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/randprog"
)

// operands has a variable of each type, and constants on both sides of the narrow types' limits.
var operands = []string{"z", "b", "h", "c", "i", "l", "g", "d", "s", "a", "null", "7", "200", "-1", "'x'", "(short) 3", "2L"}

// restore keeps floating-point variables to values that JDK 17 prints as the specification says.
var restore = map[string]string{"g": " g = 0.1f;", "d": " d = 0.1;"}

var pairForms = []string{
	"t(%s + %s);", "t(%s >> %s);", "t(%s & %s);", "t(%s == %s);", "t(%s < %s);", "t(%s || %s);",
	"t(%s = %s);", "t(%s += %s);", "t(%s <<= %s);", "t(z ? %s : %s);",
	"{ var v = switch (i) { case 0 -> %s; default -> %s; }; t(v); }",
}

const typingClass = "class Main { %s static void m() { boolean z = true; byte b = -3; short h = 300; char c = 'c'; int i = 16777217; " +
	"long l = 5000000001L; float g = 0.1f; double d = 0.1; String s = \"s\"; int[] a = {};\n%s\n} public static void main(String[] args) { m(); } }"

// TestTypingOfPairs applies each kind of operator to every pair of operands. What we accept,
// javac does, with the same type and value; what we refuse, it refuses or needs boxing for.
func TestTypingOfPairs(t *testing.T) {
	t.Parallel()
	probes := `static void t(int[] x) { System.out.println("array"); }`
	// JDK 17 does not always print the shortest digits.
	probes += ` static void t(float x) { System.out.println("float " + Float.floatToIntBits(x)); }`
	for _, name := range strings.Fields("boolean byte short char int long double String") {
		probes += fmt.Sprintf(` static void t(%s x) { System.out.println("%[1]s " + x); }`, name)
	}
	const stubs = "static void t(boolean x) {} static void t(double x) {} static void t(String x) {} static void t(int[] x) {}"
	var accepted, refused []string
	for _, form := range pairForms {
		var good, bad []string
		for _, x := range operands {
			for _, y := range operands {
				line := fmt.Sprintf(form, x, y)
				switch _, err := linkSource("Main.java", fmt.Sprintf(typingClass, stubs, line), link.Options{Output: link.Java}); {
				case err == nil:
					good = append(good, line+restore[x])
				case !strings.Contains(err.Error(), "not supported"):
					bad = append(bad, line)
				}
			}
		}
		accepted = append(accepted, fmt.Sprintf(typingClass, probes, strings.Join(good, "\n")))
		refused = append(refused, fmt.Sprintf(typingClass, probes, strings.Join(bad, "\n")))
	}
	for n, found := range javacErrors(t, refused) {
		lines := strings.Split(refused[n], "\n")
		for i, line := range lines[1 : len(lines)-1] {
			if found[i+2] == "" && line != "" {
				t.Errorf("javac accepts %s", line)
			}
		}
	}
	results, err := randprog.Expected(t.Context(), t.TempDir(), accepted)
	if err != nil {
		t.Fatal(err)
	}
	for i, text := range accepted {
		configuration{options: link.Options{Tier: link.Direct}}.run(t, "Main.java", text, "").expect(t, results[i].Output, "")
	}
}
