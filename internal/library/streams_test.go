package library_test

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
)

// copier copies its input to its output, by single bytes and by blocks larger than the buffers.
const copier = `
	byte[] block = new byte[100000];
	for (int round = 0, count = 0; count >= 0; round++) {
		for (int i = 0, b; i < 5000 && (b = System.in.read()) >= 0; i++) System.out.write(b);
		count = System.in.read(block, 3, round % 2 == 0 ? 99000 : 777);
		if (count > 0) System.out.write(block, 3, count);
	}`

func manyLines() []byte {
	var text bytes.Buffer
	for i := range 200000 {
		fmt.Fprintln(&text, i)
	}
	return text.Bytes()
}

// slowPipe returns a pipe whose end for the child is non-blocking, so that it meets EAGAIN and short writes.
func slowPipe(t *testing.T, childEnd int) (child, parent *os.File) {
	var ends [2]int
	check(t, syscall.Pipe2(ends[:], syscall.O_CLOEXEC))
	child, parent = os.NewFile(uintptr(ends[childEnd]), "child"), os.NewFile(uintptr(ends[1-childEnd]), "parent")
	check(t, syscall.SetNonblock(ends[childEnd], true))
	t.Cleanup(func() { _, _ = child.Close(), parent.Close() })
	return child, parent
}

func TestNonBlockingStreams(t *testing.T) {
	cmd := command(t, build(t, copier, link.Options{}))
	stdin, feed := slowPipe(t, 0)
	stdout, drain := slowPipe(t, 1)
	cmd.Stdin, cmd.Stdout = stdin, stdout
	check(t, cmd.Start())
	check(t, stdin.Close())
	check(t, stdout.Close())
	want := manyLines()
	go func() {
		_, _ = feed.Write(want) // a failure shows as missing output
		_ = feed.Close()
	}()
	var got []byte
	for piece := make([]byte, 100); ; {
		n, err := drain.Read(piece)
		if err != nil {
			break
		}
		got = append(got, piece[:n]...)
	}
	check(t, cmd.Wait())
	if !bytes.Equal(got, want) {
		t.Errorf("the %d bytes that came out differ from the %d that went in", len(got), len(want))
	}
}

// A read from a socket with a time limit fails with EINTR if the process is stopped and continued.
func TestInterruptedRead(t *testing.T) {
	ends, err := syscall.Socketpair(syscall.AF_UNIX, syscall.SOCK_STREAM|syscall.SOCK_CLOEXEC, 0)
	check(t, err)
	check(t, syscall.SetsockoptTimeval(ends[0], syscall.SOL_SOCKET, syscall.SO_RCVTIMEO, &syscall.Timeval{Sec: 600}))
	stdin, feed := os.NewFile(uintptr(ends[0]), "child"), os.NewFile(uintptr(ends[1]), "parent")
	defer func() { _, _ = stdin.Close(), feed.Close() }()
	cmd := command(t, build(t, `System.out.print(System.in.read());`, link.Options{}))
	var stdout bytes.Buffer
	cmd.Stdin, cmd.Stdout = stdin, &stdout
	check(t, cmd.Start())
	awaitState(t, cmd.Process.Pid, "S")
	check(t, cmd.Process.Signal(syscall.SIGSTOP))
	awaitState(t, cmd.Process.Pid, "T")
	check(t, cmd.Process.Signal(syscall.SIGCONT))
	_, err = feed.WriteString("A")
	check(t, err)
	check(t, cmd.Wait())
	if stdout.String() != "65" {
		t.Errorf("got %q", &stdout)
	}
}

func awaitState(t *testing.T, pid int, state string) {
	for {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		check(t, err)
		switch strings.Fields(string(stat))[2] {
		case state:
			return
		case "Z":
			t.Fatalf("the process ended before it reached state %s", state)
		}
	}
}

func TestClosedPipeIsIgnored(t *testing.T) {
	cmd := command(t, build(t, `
		for (int i = 0; i < 100000; i++) System.out.println(i);
		System.err.print(System.out.checkError() + " " + System.err.checkError());`, link.Options{}))
	reader, writer, err := os.Pipe()
	check(t, err)
	check(t, reader.Close())
	var stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = writer, &stderr
	check(t, cmd.Run())
	check(t, writer.Close())
	if stderr.String() != "true false" {
		t.Errorf("got %q", &stderr)
	}
}

func TestPromptComesBeforeRead(t *testing.T) {
	cmd := command(t, build(t, `System.out.print("name?"); System.out.print(System.in.read(new byte[99]));`, link.Options{}))
	stdin, err := cmd.StdinPipe()
	check(t, err)
	pipe, err := cmd.StdoutPipe()
	check(t, err)
	check(t, cmd.Start())
	stdout := bufio.NewReader(pipe)
	prompt, err := stdout.ReadString('?')
	check(t, err)
	_, err = io.WriteString(stdin, "abc")
	check(t, err)
	rest, err := io.ReadAll(stdout)
	check(t, err)
	check(t, cmd.Wait())
	if got := prompt + string(rest); got != "name?3" {
		t.Errorf("got %q", got)
	}
}

func TestOneReadTakesAWholeFile(t *testing.T) {
	path, text := filepath.Join(t.TempDir(), "input"), manyLines()
	check(t, os.WriteFile(path, text, 0o600))
	app := build(t, `System.out.print(System.in.read(new byte[1 << 22]));`, link.Options{})
	if got := output(t, command(t, "/bin/sh", "-c", `exec "$0" < "$1"`, app, path)); got != fmt.Sprint(len(text)) {
		t.Errorf("got %s bytes of %d", got, len(text))
	}
}

func TestStreamsKeepTheirOrder(t *testing.T) {
	app := build(t, `System.out.print(1); System.err.print(2.5); System.out.print('é'); System.err.println("x");
		System.out.print(3); System.exit(1);`, link.Options{})
	if got := trap(t, command(t, app)); got != "12.5éx\n3" {
		t.Errorf("got %q", got)
	}
}

func TestUnreadableInputTraps(t *testing.T) {
	app := build(t, `System.in.read();`, link.Options{})
	const want = "Exception in thread \"main\" java.io.IOException: Is a directory\n\tat Main.java:1\n"
	if got := trap(t, command(t, "/bin/sh", "-c", `exec "$0" < "$1"`, app, t.TempDir())); got != want {
		t.Errorf("got %q", got)
	}
}
