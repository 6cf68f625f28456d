package link_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/testenv"
)

func readDebugFile(t *testing.T, name string) string {
	data, err := os.ReadFile(filepath.Join("testdata/debug", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// debuggee links a program with debugging information, and returns its path.
func (c configuration) debuggee(t *testing.T, name, text string) string {
	c.options.Debug, c.emulator = true, ""
	path, _ := c.build(t, name, text)
	return path
}

// gdb starts a command, stopped at its first instruction, and returns what gdb prints for a script.
func (c configuration) gdb(t *testing.T, script string, command ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	folder := t.TempDir()
	debugger, start := "gdb", "starti "+strings.Join(command[1:], " ")
	if c.emulator != "" {
		socket := filepath.Join(folder, "s")
		emulator := exec.CommandContext(ctx, c.emulator, append([]string{"-g", socket}, command...)...)
		if err := emulator.Start(); err != nil {
			t.Fatal(err)
		}
		defer func() { cancel(); _ = emulator.Wait() }() // it may well be killed
		debugger, start = "gdb-multiarch", "source testdata/debug/qemu.gdb\ntarget remote "+socket
		for !listening(socket) && ctx.Err() == nil {
			time.Sleep(5 * time.Millisecond)
		}
	}
	path := filepath.Join(folder, "script")
	if err := os.WriteFile(path, []byte("directory testdata/debug\n"+start+"\necho <started>\\n\n"+script+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	said, err := exec.CommandContext(ctx, testenv.Need(t, debugger), "-nx", "-batch", "-iex", "set debuginfod enabled off", "-x", path, command[0]).CombinedOutput()
	_, output, started := strings.Cut(string(said), "<started>\n")
	if !started {
		t.Fatalf("gdb cannot start the program; does the kernel allow ptrace?\n%s", said)
	} else if err != nil {
		t.Fatalf("gdb: %v\n%s", err, said)
	}
	return output
}

// listening reports whether a Unix socket accepts connections. Trying it would use up the emulator's only one.
func listening(socket string) bool {
	const acceptsConnections = " 00010000 "
	table, _ := os.ReadFile("/proc/net/unix")
	return regexp.MustCompile(acceptsConnections + ".* " + regexp.QuoteMeta(socket) + "\n").Match(table)
}

var (
	shownLine  = regexp.MustCompile(`(?m)^(\d+)\t`)
	shownFrame = regexp.MustCompile(`(?m)^#\d+ +(?:0x\w+ in )?(.+?) \(.*\)(?: at (?:\S*/)?(\S+))?`)
)

// expectMatches compares what a pattern's groups find in gdb's output with some words.
func expectMatches(t *testing.T, output string, pattern *regexp.Regexp, want string) {
	t.Helper()
	var got []string
	for _, match := range pattern.FindAllStringSubmatch(output, -1) {
		got = append(got, match[1:]...)
	}
	if fmt.Sprint(strings.Fields(strings.Join(got, " "))) != fmt.Sprint(strings.Fields(want)) {
		t.Errorf("got %s\nwant %s\nin\n%s", got, want, output)
	}
}

func TestGDBFollowsLines(t *testing.T) {
	text := readDebugFile(t, "Lines.java")
	eachConfiguration(t, func(t *testing.T, c configuration) {
		t.Parallel()
		app := c.debuggee(t, "Lines.java", text)
		const atTrap = "rbreak Traps\\.\ncontinue\nbacktrace"
		if c.options.Tier == link.Optimising {
			// The breakpoint is in a method that has been inlined.
			output := c.gdb(t, "tbreak Lines.java:12\ncontinue\nbacktrace\n"+atTrap, app)
			expectMatches(t, output, shownFrame, "Lines.main Lines.java:12  jr:Traps.divide Lines.main Lines.java:23")
			return
		}
		output := c.gdb(t, strings.Join([]string{"break Lines.main", "continue", "next", "step", "next", "next", "next", "step",
			"next", "next", "next", "break Lines.java:6", "continue", "backtrace", "finish", "next", atTrap}, "\n"), app)
		expectMatches(t, output, shownLine, "16 17 12 13 18 19 16 17 18 21 6 7 8")
		expectMatches(t, output, shownFrame, "Lines.factorial Lines.java:6"+strings.Repeat(" Lines.factorial Lines.java:7", 3)+
			" Lines.main Lines.java:21  jr:Traps.divide Lines.main Lines.java:23")
	})
}

func TestGDBStopsAtTrapsInOddlyNamedFiles(t *testing.T) {
	const text = "class A { public static void main(String[] args) { int x = 1 / args.length; } }"
	c := configuration{options: link.Options{Tier: link.Direct}}
	for _, name := range []string{"-e", "a,b.java"} {
		output := c.gdb(t, "rbreak Traps\\.\ncontinue\nbacktrace", c.debuggee(t, name, text))
		expectMatches(t, output, shownFrame, "jr:Traps.divide A.main "+name+":1")
	}
}

// expectWalked checks that walk.py has been through some functions.
func expectWalked(t *testing.T, output string, functions ...string) {
	t.Helper()
	walked := strings.Join(regexp.MustCompile(`(?m)^walked.*`).FindAllString(output, -1), " ") + " "
	for _, name := range functions {
		if !strings.Contains(walked, " "+name+" ") {
			t.Errorf("the walk missed %s:\n%s", name, output)
		}
	}
}

const walker = "source testdata/debug/walk.py\n"

func TestBacktraceAtEveryInstruction(t *testing.T) {
	var declare, use strings.Builder
	for i := range 600 {
		fmt.Fprintf(&declare, "int v%d = cells[0]; cells[n]++;", i)
		fmt.Fprintf(&use, " ^ v%d", i)
	}
	text := strings.Replace(readDebugFile(t, "Frames.java"), "/*LARGE*/", declare.String()+"return large(n)"+use.String()+";", 1)
	from := func(function string) string { return "tbreak *'" + function + "'\ncontinue\n" }
	eachConfiguration(t, func(t *testing.T, c configuration) {
		t.Parallel()
		c.options.CollectAlways = true
		app := c.debuggee(t, "Frames.java", text)
		expectWalked(t, c.gdb(t, walker+"set backtrace past-main\npython walk('jr:Start.main')\n"+from("jr:Collector.collect")+"python walk('jr:Collector.scan')\n"+
			from("Frames.main")+"python walk('jr:Traps.index')", app, "1"),
			"jr:start", "jr:process", "jr:Collector.collect", "Frames.shapes", "Frames.leaf", "jr:Traps.index")
		overflow := "set backtrace past-main\npython fill_stack(); walk('jr:Traps.stackOverflow')"
		expectWalked(t, c.gdb(t, walker+from("Frames.endless")+overflow, app, "1", "2"), "jr:Traps.stackOverflow")
		expectWalked(t, c.gdb(t, walker+from("Frames.large")+overflow, app, "1", "2", "3"), "jr:Traps.stackOverflow")
	})
}

// The calls go from C to Java to C to Java, so there are three changes of stack, and the innermost call traps.
func TestBacktraceThroughC(t *testing.T) {
	java, text := readDebugFile(t, "Nested.java"), readDebugFile(t, "nested.c")
	const script = walker + `break main
continue
tbreak *Nested_descend
continue
python walk('jr:Traps.divide')
backtrace
tbreak *'jr:unwind'
continue
python walk(None)`
	eachConfiguration(t, func(t *testing.T, c configuration) {
		t.Parallel()
		c.options.Debug = true
		check := func(output link.Output, flags ...string) {
			p := c.cProject(t, output, java)
			said := c.gdb(t, script, p.compileC(t, text, append(flags, p.library, "-g", "-O0")...))
			expectWalked(t, said, "jr:lock", "jr:enter", "jr:call:visit", "visit", "jr:unwind")
			expectMatches(t, said, regexp.MustCompile(`(?m)^#.* at (?:\S*/)?(\S+)$`), "Sample.java:5 main.c:4 Sample.java:6 main.c:9")
		}
		check(link.Object, "-static")
		if c.options.Target == "amd64" && c.options.Tier == link.Direct {
			check(link.Shared, "-Wl,-z,now")
		}
	})
}
