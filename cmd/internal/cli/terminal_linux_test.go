package cli

import (
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/testenv"
)

// watched is jrlink, running on a terminal of its own.
type watched struct {
	*exec.Cmd
	screen *os.File
	seen   strings.Builder
}

func watch(t *testing.T, env []string, args ...string) *watched {
	screen, terminal := testenv.Terminal(t)
	w := &watched{Cmd: exec.Command("jrlink", args...), screen: screen}
	w.Dir, w.Stdin, w.Stdout, w.Stderr = t.TempDir(), terminal, terminal, terminal
	w.Env = append([]string{"TERM=xterm", "XDG_CACHE_HOME=" + t.TempDir()}, env...)
	w.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := w.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = w.Process.Kill(), w.Wait() })
	terminal.Close()
	_ = screen.SetReadDeadline(time.Now().Add(2 * time.Minute))
	return w
}

// until reads the screen until it has shown a text, or the command has ended.
func (w *watched) until(text string) string {
	for buffer := make([]byte, 4096); !strings.Contains(w.seen.String(), text); {
		n, err := w.screen.Read(buffer)
		if w.seen.Write(buffer[:n]); err != nil {
			break
		}
	}
	return w.seen.String()
}

func (w *watched) toEnd() string { return w.until("\x00") }

func TestColour(t *testing.T) {
	for env, want := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false, "TERM=dumb": false} {
		shown := watch(t, []string{env}, "-e", "1 +").toEnd()
		if !strings.Contains(shown, "-e:1:4:") || strings.Contains(shown, "\x1b[1m-e:1:4:\x1b[0m") != want || strings.Contains(shown, "\x1b[0m") != want {
			t.Errorf("with %s, the error is %q", env, shown)
		}
	}
}

const endless = `print "begun"; fun spin n = spin (n + 1); spin 0`

func TestProgressAndInterrupt(t *testing.T) {
	w := watch(t, nil, "-e", endless, "--max-fuel", "1000T")
	if shown := w.until(" s  running meta-code"); !strings.Contains(shown, "begun\r\n") || !strings.Contains(shown, " s  running meta-code") {
		t.Fatalf("the terminal shows %q", shown)
	}
	if _, err := w.screen.WriteString("\x03"); err != nil {
		t.Fatal(err)
	}
	w.toEnd()
	_ = w.Wait()
	if status := w.ProcessState.Sys().(syscall.WaitStatus); !status.Signaled() || status.Signal() != syscall.SIGINT {
		t.Errorf("after Ctrl-C: %v", w.ProcessState)
	}
	if left, _ := os.ReadDir(w.Dir); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}

func TestProgressMakesWayForAnError(t *testing.T) {
	shown := watch(t, []string{"NO_COLOR=1"}, "-e", endless, "--max-fuel", "1000T", "--timeout", "2500ms").toEnd()
	last := shown[strings.LastIndex(shown, "\r\x1b[K")+1:]
	if !strings.HasPrefix(last, "\x1b[K") || strings.Contains(last, " s  ") || !strings.Contains(last, "--timeout raises the limit") {
		t.Errorf("the terminal shows %q", shown)
	}
}
