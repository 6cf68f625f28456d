package library_test

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
)

// memoryWhenDone runs a program until it prints "done" and waits for input. It returns a figure from
// the process's status, in MiB. The usage that wait reports would include the memory of this process.
func memoryWhenDone(t *testing.T, cmd *exec.Cmd, field string) int {
	t.Helper()
	stdin, err := cmd.StdinPipe()
	check(t, err)
	stdout, err := cmd.StdoutPipe()
	check(t, err)
	cmd.Stderr = cmd.Stdout
	check(t, cmd.Start())
	if line, _ := bufio.NewReader(stdout).ReadString('\n'); line != "done\n" {
		t.Fatalf("got %q, then %v", line, cmd.Wait())
	}
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
	check(t, err)
	check(t, stdin.Close())
	check(t, cmd.Wait())
	_, figure, _ := strings.Cut(string(status), field+":")
	var kib int
	_, err = fmt.Sscan(figure, &kib)
	check(t, err)
	t.Logf("%s is %d MiB", field, kib>>10)
	return kib >> 10
}

func TestResidentSizeFollowsLiveData(t *testing.T) {
	app := build(t, readData(t, "Churn.java"), link.Options{})
	for name, args := range map[string]string{
		"small":  "400 8 200",
		"medium": "1000 2000 40000",
		"large":  "1000 100000 3000000",
		"huge":   "1000 10000000 10000000",
		"mixed":  "10000 64 4000000",
		"phases": "150 8 32 5000000 9000000 100 130 4100 4100 33000 33000 600 700 8 1000000",
	} {
		t.Run(name, func(t *testing.T) {
			if peak := memoryWhenDone(t, command(t, app, strings.Fields(args)...), "VmHWM"); peak >= 60 {
				t.Errorf("%d MiB were resident", peak)
			}
		})
	}
}

func TestMemoryGoesBackToTheSystem(t *testing.T) {
	app := build(t, `
		static int[][] rows;
		static void grow() {
			rows = new int[2000][];
			for (int i = 0; i < rows.length; i++) rows[i] = new int[25000];
			for (int[] row : rows) java.util.Arrays.fill(row, 1);
			java.util.Arrays.fill(rows, null);
		}
		grow();
		for (int i = 0; i < 300000; i++) rows[0] = new int[250];
		System.out.println("done");
		System.in.read();`, link.Options{})
	if now := memoryWhenDone(t, command(t, app), "VmRSS"); now >= 24 {
		t.Errorf("%d MiB are still resident", now)
	}
}

func TestWideGraphSurvives(t *testing.T) {
	app := build(t, `
		String[][][] all = new String[300000][][];
		for (int i = 0; i < all.length; i++) all[i] = new String[][] {{"s" + i}};
		System.gc();
		for (int i = 0; i < 1000000; i++) all[0][0][0] = "s" + 0 * i;
		int intact = 0;
		for (int i = 0; i < all.length; i++) if (all[i][0][0].equals("s" + i)) intact++;
		System.out.println(intact);`, link.Options{})
	if got := output(t, command(t, app)); got != "300000\n" {
		t.Errorf("got %q", got)
	}
}

// limited runs a program with that many MiB of address space.
func limited(t *testing.T, app string, mib int) *exec.Cmd {
	return command(t, "/bin/sh", "-c", fmt.Sprintf(`ulimit -v %d && exec "$0"`, mib<<10), app)
}

func TestRunningOutOfMemory(t *testing.T) {
	const want = "kept\nException in thread \"main\" java.lang.OutOfMemoryError: Java heap space\n\tat Main.java:2\n"
	for name, statement := range map[string]string{
		"at once":    `long[] a = new long[Integer.MAX_VALUE];`,
		"small":      `int[][] a = new int[4000000][20];`,
		"large":      `int[][] a = new int[1000][1000000];`,
		"strings":    `for (String s = "x"; ; ) s += s;`,
		"in library": `"abc".repeat(Integer.MAX_VALUE);`,
	} {
		t.Run(name, func(t *testing.T) {
			app := build(t, "System.out.println(\"kept\");\n"+statement, link.Options{})
			if got := trap(t, limited(t, app, 128)); got != want {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestMostOfALimitedHeapCanStayLive(t *testing.T) {
	app := build(t, `
		byte[][] kept = new byte[80][];
		for (int i = 0; i < 800; i++) kept[i * 7 % 80] = new byte[1000000];
		System.out.println(kept[79].length);`, link.Options{})
	if got := output(t, limited(t, app, 128)); got != "1000000\n" {
		t.Errorf("got %q", got)
	}
}

// Two arrays are held only by addresses, one inside and one just past the end. The addresses of
// forty others are kept where the collector does not look, though stale words may spare a few.
func TestCollectingAlwaysSparesOnlyWhatIsPointedTo(t *testing.T) {
	app := buildFrom(t, insider, `
		long inside = Sys.address(new long[5000]) + 30000, past = Sys.address(new long[] {0, 7}) + 32;
		Sys.storeLong(inside, 7);
		long[] hidden = new long[40];
		for (int i = 0; i < 40; i++) hidden[i] = Sys.address(new long[] {0, i + 100}) + 24;
		int spoiled = 0;
		for (int i = 0; i < 40; i++) if (Sys.loadLong(hidden[i]) != i + 100) spoiled++;
		for (int i = 0; i < 9; i++) hidden = new long[5000];
		SystemOut.print(Sys.loadLong(inside) + " " + Sys.loadLong(past - 8) + " " + (spoiled > 30));`,
		link.Options{CollectAlways: true})
	if got := output(t, command(t, app)); got != "7 7 true" {
		t.Errorf("got %q", got)
	}
}
