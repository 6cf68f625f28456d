package link_test

import (
	"bufio"
	"fmt"
	"os"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// openTerminal returns the two ends of a new pseudo-terminal.
func openTerminal(t *testing.T) (screen, terminal *os.File) {
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skipf("no pseudo-terminals: %v", err)
	}
	t.Cleanup(func() { screen.Close() })
	raw, err := screen.SyscallConn()
	if err != nil {
		t.Fatal(err)
	}
	number := 0
	if failed := raw.Control(func(fd uintptr) {
		if err = unix.IoctlSetPointerInt(int(fd), unix.TIOCSPTLCK, 0); err == nil {
			number, err = unix.IoctlGetInt(int(fd), unix.TIOCGPTN)
		}
	}); failed != nil || err != nil {
		t.Fatal(failed, err)
	}
	if terminal, err = os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { terminal.Close() })
	return screen, terminal
}

// The programs never end, so only the end of a line can have flushed their output.
func TestLinesAppearOnATerminal(t *testing.T) {
	eachConfiguration(t, func(t *testing.T, c configuration) {
		for _, prints := range []string{`println(7)`, `print("7\n8")`, `write(new byte[] {'7', '\n'})`} {
			screen, terminal := openTerminal(t)
			path, args := c.build(t, "Main.java", "System.out."+prints+"; while (true) {}")
			process, err := os.StartProcess(path, append([]string{path}, args...), &os.ProcAttr{Files: []*os.File{nil, terminal, nil}})
			if err != nil {
				t.Fatal(err)
			}
			_ = screen.SetReadDeadline(time.Now().Add(time.Minute))
			line, err := bufio.NewReader(screen).ReadString('\n')
			_ = process.Kill()
			_, _ = process.Wait()
			if line != "7\r\n" {
				t.Errorf("%s showed %q, %v", prints, line, err)
			}
		}
	})
}
