package link_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

// A program is testdata/run/NAME.java. Given NAME.in and NAME.args, it prints NAME.out. With
// NAME.err, it ends in a trap whose message includes that.
type program struct {
	name, text, input, output, trap string
	args                            []string
}

func programs(t *testing.T) []program {
	paths, _ := filepath.Glob("testdata/run/*.java")
	if len(paths) == 0 {
		t.Fatal("no programs")
	}
	var all []program
	for _, path := range paths {
		part := func(extension string) string {
			data, err := os.ReadFile(strings.TrimSuffix(path, "java") + extension)
			if err != nil && (extension == "java" || extension == "out") {
				t.Fatal(err)
			}
			return string(data)
		}
		p := program{name: filepath.Base(path), text: part("java"), input: part("in"), output: part("out"), trap: strings.TrimSpace(part("err"))}
		for line := range strings.Lines(part("args")) {
			p.args = append(p.args, strings.TrimSuffix(line, "\n"))
		}
		all = append(all, p)
	}
	return all
}

func TestPrograms(t *testing.T) {
	eachConfiguration(t, func(t *testing.T, c configuration) {
		for _, p := range programs(t) {
			t.Run(p.name, func(t *testing.T) {
				t.Parallel()
				c.run(t, p.name, p.text, p.input, p.args...).expect(t, p.output, p.trap)
			})
		}
	})
}

// A reference that the collector misses shows when it runs at every allocation.
func TestProgramsCollectingAlways(t *testing.T) {
	tooSlow := []string{"edge_references_in_registers", "gc_linked_arrays"}
	tooSlowToEmulate := []string{"big_digits", "constant_division", "lib_arrays", "lib_characters", "lib_heap", "lib_integers", "lib_strings", "lib_utf8"}
	eachConfiguration(t, func(t *testing.T, c configuration) {
		c.options.CollectAlways = true
		for _, p := range programs(t) {
			if stem := strings.TrimSuffix(p.name, ".java"); slices.Contains(tooSlow, stem) || c.emulator != "" && slices.Contains(tooSlowToEmulate, stem) {
				continue
			}
			t.Run(p.name, func(t *testing.T) {
				t.Parallel()
				c.run(t, p.name, p.text, p.input, p.args...).expect(t, p.output, p.trap)
			})
		}
	})
}

var askJDK = flag.Bool("jdk", false, "check the expected outputs in testdata/run against the JDK")

// TestProgramsOnJDK judges the test data, not jrlink. It starts a JVM for each program.
func TestProgramsOnJDK(t *testing.T) {
	if !*askJDK {
		t.Skip("needs -jdk")
	}
	java := testenv.Need(t, "java")
	t.Setenv("LC_ALL", "C.UTF-8")
	for _, p := range programs(t) {
		t.Run(p.name, func(t *testing.T) {
			folder := t.TempDir()
			if got := execute(t, "", testenv.Need(t, "javac"), "-d", folder, filepath.Join("testdata/run", p.name)); got.status != 0 {
				t.Fatal(got.stderr)
			}
			trap, _, _ := strings.Cut(p.trap, "\n") // the position is written in our own way
			execute(t, p.input, java, append([]string{"-cp", folder, "Main"}, p.args...)...).expect(t, p.output, trap)
		})
	}
}
