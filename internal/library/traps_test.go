package library_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/testenv"
)

// trapProgram returns a class whose method run(n) executes the nth statement of traps.txt, on line
// n + 2, and the exception that each statement throws.
func trapProgram(t *testing.T, main string) (program string, exceptions []string) {
	var cases strings.Builder
	for n, line := range lines(readData(t, "traps.txt")) {
		statement, exception, _ := strings.Cut(line, " => ")
		fmt.Fprintf(&cases, "case %d: %s; break;\n", n, statement)
		exceptions = append(exceptions, exception)
	}
	return `import java.util.Arrays; class Main { static void run(int n) throws Exception { ` +
		`int[] a = new int[3], none = null; char[] c = new char[3]; String s = "abc", nil = null; switch (n) {` + "\n" +
		cases.String() + "}} public static void main(String[] args) throws Exception { " + main + " }}", exceptions
}

func TestTrapMessages(t *testing.T) {
	program, exceptions := trapProgram(t, `System.out.print("kept "); run(Integer.parseInt(args[0]));`)
	app := build(t, program, link.Options{})
	for n, exception := range exceptions {
		want := fmt.Sprintf("kept Exception in thread \"main\" java.lang.%s\n\tat Main.java:%d\n", exception, n+2)
		if got := trap(t, command(t, app, fmt.Sprint(n))); got != want {
			t.Errorf("traps.txt:%d: got %q, want %q", n+1, got, want)
		}
	}
}

func TestTrapMessagesAreTheJDKs(t *testing.T) {
	jdk := testenv.Need(t, "java")
	program, exceptions := trapProgram(t, `for (int n = 0; n < Integer.parseInt(args[0]); n++) {
		try { run(n); System.out.println("nothing"); } catch (RuntimeException e) { System.out.println(e); } }`)
	path := filepath.Join(t.TempDir(), "Main.java")
	check(t, os.WriteFile(path, []byte(program), 0o600))
	got := lines(output(t, command(t, jdk, "-XX:-ShowCodeDetailsInExceptionMessages", path, fmt.Sprint(len(exceptions)))))
	for n, exception := range exceptions {
		if got[n] != "java.lang."+exception {
			t.Errorf("traps.txt:%d: the JDK throws %s", n+1, got[n])
		}
	}
}

func TestSplitRefusesWhatItCannotMatch(t *testing.T) {
	app := build(t, `"text".split(args[0]);`, link.Options{})
	for _, regex := range []string{"(a)", "a{2}", "^a", "a$", "a+?", "*", `\b`, `\`, "[a", "[a[b]]", "[a&&b]", "[z-a]", strings.Repeat("a*", 99)} {
		if got := trap(t, command(t, app, regex)); !strings.Contains(got, "split does not support the regular expression "+regex) {
			t.Errorf("%s: got %q", regex, got)
		}
	}
}
