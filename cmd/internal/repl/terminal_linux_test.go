package repl

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/jrlink/jrlink/internal/testenv"
)

const (
	ctrlA, ctrlD, ctrlR = "\x01", "\x04", "\x12"
	up, left            = "\x1b[A", "\x1b[D"
)

// user sits at jr repl, on a terminal of its own.
type user struct {
	t       *testing.T
	command *exec.Cmd
	screen  *os.File
	unread  string
}

// sit starts a session whose files are in a folder, and waits for its first prompt.
func sit(t *testing.T, home, kind string, columns uint16) *user {
	screen, terminal := testenv.Terminal(t)
	if err := unix.IoctlSetWinsize(int(terminal.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: columns}); err != nil {
		t.Fatal(err)
	}
	u := &user{t: t, command: exec.Command("jr", "repl", "--max-fuel", "1000T"), screen: screen}
	c := u.command
	c.Dir, c.Stdin, c.Stdout, c.Stderr = home, terminal, terminal, terminal
	c.Env, c.SysProcAttr = []string{"TERM=" + kind, "HOME=" + home, "NO_COLOR=1"}, &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = c.Process.Kill(), c.Wait() })
	terminal.Close()
	_ = screen.SetReadDeadline(time.Now().Add(2 * time.Minute))
	u.sees(firstPrompt)
	return u
}

var escapes = regexp.MustCompile(`\x1b\[[0-9;?]*[a-zA-Z]| {80}\r|\r`)

// sees reads the screen up to a text, and returns what came before it, without escape sequences.
func (u *user) sees(text string) string {
	u.t.Helper()
	for buffer := make([]byte, 4096); ; {
		if before, after, ok := strings.Cut(escapes.ReplaceAllString(u.unread, ""), text); ok {
			u.unread = after
			return before
		}
		n, err := u.screen.Read(buffer)
		if u.unread += string(buffer[:n]); err != nil {
			u.t.Fatalf("waiting for %q, the screen shows %q: %v", text, u.unread, err)
		}
	}
}

func (u *user) types(keys string) {
	u.t.Helper()
	if _, err := u.screen.WriteString(keys); err != nil {
		u.t.Fatal(err)
	}
}

// asks types some keys, and waits for an answer of whole lines and then the prompt.
func (u *user) asks(keys, answer string) {
	u.t.Helper()
	u.types(keys)
	u.sees("\n" + answer + "\n" + firstPrompt)
}

func (u *user) leaves() {
	u.t.Helper()
	u.types(ctrlD)
	if err := u.command.Wait(); err != nil {
		u.t.Errorf("after Ctrl-D: %v", err)
	}
	if mode, err := unix.IoctlGetTermios(int(u.screen.Fd()), unix.TCGETS); err != nil || ^mode.Lflag&(unix.ECHO|unix.ICANON|unix.ISIG) != 0 {
		u.t.Errorf("the terminal is left in mode %+v: %v", mode, err)
	}
}

func TestEditingAndHistory(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	u := sit(t, home, "xterm", 80)
	u.asks("1 + 3"+left+"2"+ctrlA+"10\r", "124")
	u.asks(up+"0\r", "331")
	u.types("\x1bO\r")
	u.sees(firstPrompt)
	u.types("[1,\r")
	u.sees("\n" + furtherPrompt)
	u.asks("\t2]\r", "[1, 2]")
	u.types("(\r")
	u.sees("\n" + furtherPrompt)
	u.types("\r\r")
	u.sees("expected an expression, found the end of the file")
	u.sees(firstPrompt)
	u.leaves()

	path := filepath.Join(home, ".local/state/jrlink/history")
	if text, err := os.ReadFile(path); string(text) != "101 + 23\n101 + 230\n[1, 2]\n(\n" {
		t.Errorf("the history is %q: %v", text, err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the history's file is %v: %v", info, err)
	}
	u = sit(t, home, "xterm", 80)
	u.asks(up+up+"\r", "[1, 2]")
	u.asks(ctrlR+"230\r", "331")
	u.leaves()
}

func TestCompletion(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, "mine.jr"), []byte("val été = {inner = {deepest = 5}}; export été"), 0o666); err != nil {
		t.Fatal(err)
	}
	u := sit(t, home, "xterm", 80)
	u.asks("leng\t [1]\r", "1")
	u.asks(":tar\t\r", "amd64")
	u.asks("import min\t (é\t)\r", "import mine: été")
	u.asks("[ét\t.in\t.d\t]\r", "[5]")
	u.asks(":loa\t m\t\r", "mine.jr declares été")
	u.types("fold\t\t")
	u.sees("foldl foldr")
	u.types(ctrlC)
	u.sees("^C\n" + firstPrompt)
	u.asks("1 + \t\t2\r", "3") // more words than the editor lists unasked
	u.leaves()
}

func TestPaste(t *testing.T) {
	t.Parallel()
	u := sit(t, t.TempDir(), "xterm", 80)
	u.asks(pasteStart+"fun fact 0 = 1\r\n\t| fact n =\tn * fact (n - 1)\r\nfact 5\r\n"+pasteEnd, "120")
	u.asks(pasteStart+"chars \"a\tb\"\r"+pasteEnd, "[97, 9, 98]")
	u.asks(up+"\r", "[97, 9, 98]")
	u.asks("fun odd n = n > 0 && even (n - 1)\rand even n = n == 0 || odd (n - 1)\reven 4\r", "true")
	u.types(pasteStart + "length [" + strings.Repeat("1,\r", 200) + strings.Repeat("1, ", 2000) + "]" + pasteEnd)
	u.asks("\r", "2200")
	u.leaves()
}

func TestEditingResumesOnAWiderScreen(t *testing.T) {
	t.Parallel()
	u := sit(t, t.TempDir(), "xterm", 80)
	for _, columns := range []uint16{5, 80} {
		if err := unix.IoctlSetWinsize(int(u.screen.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: columns}); err != nil {
			t.Fatal(err)
		}
		u.asks("6 * 7\r", "42")
	}
	u.asks("leng\t [1]\r", "1")
	u.leaves()
}

func TestInterrupts(t *testing.T) {
	for name, screen := range map[string]struct {
		kind    string
		columns uint16
	}{"edited": {"xterm", 80}, "dumb": {"dumb", 80}, "of no size": {"xterm", 0}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			u := sit(t, t.TempDir(), screen.kind, screen.columns)
			u.asks("val x = 1\r", "val x = 1")

			u.types("(x := 2;\r")
			u.sees("\n" + furtherPrompt)
			u.types(ctrlC)
			u.sees("\n" + firstPrompt)
			u.asks("x\r", "1")

			if err := u.command.Process.Signal(os.Interrupt); err != nil {
				t.Fatal(err)
			}
			u.sees("\n" + firstPrompt)

			u.types(`fun spin n = spin (n + 1); x := 3; print ("be" ^ "gun"); spin 0` + "\r")
			u.sees("begun\n")
			u.types(ctrlC)
			u.sees(": interrupted\n    fun spin")
			u.sees("\n" + firstPrompt)
			u.asks("x\r", "1")

			if runtime.GOARCH == "amd64" {
				u.types(`:run <<System.out.println("key" + '?'); System.out.println(System.in.read()); while (true) {}>>` + "\r")
				u.sees("key?\n")
				u.types("A\r")
				u.sees("A\n65\n")
				u.types(ctrlC)
				u.sees("the program was interrupted\n" + firstPrompt)
				u.asks("x + 1\r", "2")
			}
			u.leaves()
		})
	}
}
