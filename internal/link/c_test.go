package link_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/testenv"
)

// cProject is a folder that holds a library called sample, and its header.
type cProject struct {
	configuration
	folder, library string
}

func readCFile(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join("testdata/c", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func (p cProject) write(t *testing.T, name string, data []byte) string {
	path := filepath.Join(p.folder, name)
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func (c configuration) cProject(t *testing.T, output link.Output, java string) cProject {
	var header []byte
	c.options.Output, c.options.Name, c.options.Header = output, "sample", &header
	library, err := linkSource("Sample.java", java, c.options)
	if err != nil {
		t.Fatal(err)
	}
	p := cProject{configuration: c, folder: t.TempDir()}
	p.write(t, "sample.h", header)
	p.library = p.write(t, map[link.Output]string{link.Object: "sample.o", link.Shared: "libsample.so"}[output], library)
	return p
}

// triplet is the name that GNU tools have for an emulated target.
func (c configuration) triplet() string {
	return strings.TrimPrefix(filepath.Base(c.emulator), "qemu-") + "-linux-gnu"
}

// compileC compiles a program, which must give no warning, and returns its path.
func (p cProject) compileC(t *testing.T, text string, flags ...string) string {
	compiler, app := "gcc", filepath.Join(p.folder, "app")
	if p.emulator != "" {
		compiler = p.triplet() + "-gcc"
	}
	flags = append([]string{"-O2", "-Wall", "-Wextra", "-pthread", "-o", app, p.write(t, "main.c", []byte(text))}, flags...)
	if said, err := exec.Command(testenv.Need(t, compiler), flags...).CombinedOutput(); err != nil || len(said) > 0 {
		t.Fatalf("%s: %v\n%s", compiler, err, said)
	}
	return app
}

// runC compiles a program, and runs it with the library's path as its argument.
func (p cProject) runC(t *testing.T, text string, flags ...string) outcome {
	command := []string{p.compileC(t, text, flags...), p.library}
	if p.emulator != "" {
		command = append([]string{p.emulator, "-L", "/usr/" + p.triplet()}, command...)
	}
	return execute(t, "", command[0], command[1:]...)
}

func TestCallsFromC(t *testing.T) {
	java, text, want := readCFile(t, "Sample.java"), readCFile(t, "main.c"), readCFile(t, "main.out")
	eachConfiguration(t, func(t *testing.T, c configuration) {
		t.Parallel()
		p := c.cProject(t, link.Object, java)
		p.runC(t, text, p.library, "-fPIE", "-pie").expect(t, want, "")
		c.options.CollectAlways = true
		p = c.cProject(t, link.Object, java)
		p.runC(t, text, p.library, "-static").expect(t, want, "")
		if c.options.Target == "amd64" {
			p = c.cProject(t, link.Shared, java)
			p.runC(t, text, p.library).expect(t, want, "")
		}
	})
}

func TestDlopen(t *testing.T) {
	p := configuration{}.cProject(t, link.Shared, "static native int seed();\nstatic int x = 1 / seed();\npublic static int get() { return hidden(); }\nstatic int hidden() { return x; }")
	p.runC(t, readCFile(t, "dlopen.c"), "-rdynamic").expect(t, "0 java.lang.ArithmeticException: / by zero at Sample.java:2\n"+
		"0 java.lang.NoClassDefFoundError: initialisation failed in an earlier call at Sample.java:3\n", "")
}

// cTypes has a type in both languages, and how a random number makes a value that both spell alike.
var cTypes = []struct {
	java, c string
	value   func(int64) any
}{
	{"boolean", "bool", func(n int64) any { return n < 0 }},
	{"byte", "int8_t", func(n int64) any { return int8(n) }},
	{"short", "int16_t", func(n int64) any { return int16(n) }},
	{"char", "uint16_t", func(n int64) any { return uint16(n) }},
	{"int", "int32_t", func(n int64) any { return int32(n) }},
	{"long", "int64_t", func(n int64) any { return fmt.Sprint(n, "L") }},
	{"float", "float", func(n int64) any { return fmt.Sprint(int16(n), ".5f") }},
	{"double", "double", func(n int64) any { return fmt.Sprint(int32(n), ".25") }},
}

// signatures returns a program in which C calls Java, which calls C, with the same random
// arguments, and one of them comes back. Each step checks what it gets.
func signatures(count int) (java, c string) {
	random := rand.New(rand.NewPCG(1, 2))
	var methods, functions, calls strings.Builder
	for n := range count {
		var javaParams, cParams, names, values []string
		var javaChecks, cChecks, javaResult, cResult, returned, expected string
		for i := range 1 + random.IntN(30) {
			t, name := cTypes[random.IntN(len(cTypes))], fmt.Sprint("p", i)
			if n%3 == 0 && i%4 != 0 {
				t = cTypes[len(cTypes)-1-random.IntN(2)]
			}
			value := fmt.Sprint(t.value(int64(random.Uint64())))
			if names = append(names, name); i > 0 && random.IntN(6) == 0 {
				javaParams, cParams = append(javaParams, t.java+"[] "+name), append(cParams, fmt.Sprintf("%s *%s, size_t n%d", t.c, name, i))
				values = append(values, fmt.Sprintf("(%s[]){0, %s}, 2", t.c, value))
				javaChecks += fmt.Sprintf(" || %s.length != 2 || %[1]s[1] != %s", name, value)
				cChecks += fmt.Sprintf(" || n%d != 2 || %s[1] != %s", i, name, value)
				continue
			}
			javaParams, cParams, values = append(javaParams, t.java+" "+name), append(cParams, t.c+" "+name), append(values, value)
			javaChecks, cChecks = javaChecks+" || "+name+" != "+value, cChecks+" || "+name+" != "+value
			if random.IntN(i+1) == 0 {
				javaResult, cResult, returned, expected = t.java, t.c, name, value
			}
		}
		fmt.Fprintf(&methods, `static native %[1]s inC%[2]d(%[3]s);
			public static %[1]s inJava%[2]d(%[3]s) {
				if (false%[4]s) throw new IllegalArgumentException();
				%[1]s result = inC%[2]d(%[5]s);
				if (result != %[6]s) throw new IllegalStateException();
				return result;
			}
			`, javaResult, n, strings.Join(javaParams, ", "), javaChecks, strings.Join(names, ", "), expected)
		fmt.Fprintf(&functions, "%s inC%d(%s) { if (0%s) puts(__func__); return %s; }\n", cResult, n, strings.Join(cParams, ", "), cChecks, returned)
		fmt.Fprintf(&calls, "right += inJava%d(%s) == %s && !sample_trap();\n", n, strings.Join(values, ", "), expected)
	}
	return methods.String(), fmt.Sprintf("#include <stdio.h>\n#include \"sample.h\"\n%sint main(void) {\nint right = 0;\n%sprintf(\"%%d\", right);\n}\n", &functions, &calls)
}

func TestSignaturesAgainstGCC(t *testing.T) {
	const count = 60
	java, text := signatures(count)
	eachConfiguration(t, func(t *testing.T, c configuration) {
		t.Parallel()
		p := c.cProject(t, link.Object, java)
		p.runC(t, text, p.library).expect(t, fmt.Sprint(count), "")
	})
}

// A handler runs on whatever stack a signal finds, so the stack pointer must never leave the library's memory.
func TestSignalsWhileHugeFramesOverflow(t *testing.T) {
	var declare, use strings.Builder
	for i := range 29_000 { // the frame that does not fit would end about 190 KB past the limit
		fmt.Fprintf(&declare, "long v%d = next;", i)
		fmt.Fprintf(&use, "next ^= v%d;", i)
	}
	java := fmt.Sprintf("static long next;\npublic static void huge(int n) { if (n >= 0) huge(n + 1); %s %s }", &declare, &use)
	text := readCFile(t, "signals.c")
	eachConfiguration(t, func(t *testing.T, c configuration) {
		if t.Parallel(); c.options.Tier == link.Direct {
			p := c.cProject(t, link.Object, java)
			p.runC(t, text, p.library).expect(t, "java.lang.StackOverflowError at Sample.java:2\n0 bytes changed\n", "")
		}
	})
}
