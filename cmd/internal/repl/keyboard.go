package repl

import (
	"bytes"
	"context"
	"io"
	"os"

	"golang.org/x/sys/unix"
)

// The terminal puts these round pasted text, once it has been asked to.
const (
	markPastes, leavePastes = "\x1b[?2004h", "\x1b[?2004l"
	pasteStart, pasteEnd    = "\x1b[200~", "\x1b[201~"
)

// keyboard reads the terminal, and keeps what has arrived but has not been asked for.
//
// The line editor would do that itself, out of sight. But whether more lines have been pasted decides
// where an input ends, and a pasted tab must not complete a word. So the editor reads a pipe instead.
type keyboard struct {
	pending     []byte
	afterReturn bool
	wake        [2]*os.File // a pipe, which ends a wait
}

func newKeyboard() (k *keyboard, err error) {
	k = &keyboard{}
	k.wake[0], k.wake[1], err = os.Pipe()
	return k, err
}

func (k *keyboard) close() {
	k.wake[0].Close()
	k.wake[1].Close()
}

// receive waits for some bytes. A paste is taken whole.
func (k *keyboard) receive(ctx context.Context) error {
	var got []byte
	for len(got) == 0 || bytes.LastIndex(got, []byte(pasteStart)) > bytes.LastIndex(got, []byte(pasteEnd)) {
		if err := k.await(ctx); err != nil {
			if len(got) == 0 {
				return err
			}
			break
		}
		buffer := make([]byte, 1<<16)
		n, err := os.Stdin.Read(buffer)
		if got = append(got, buffer[:n]...); err != nil {
			return io.EOF // a terminal that has hung up gives EIO
		}
	}
	for len(got) > 0 {
		typed, rest, _ := bytes.Cut(got, []byte(pasteStart))
		pasted, rest, _ := bytes.Cut(rest, []byte(pasteEnd))
		k.add(typed)
		k.add(asText(pasted))
		got = rest
	}
	return nil
}

// shownTab stands for a tab in the editor, which can only take one for the key.
const shownTab = "␉"

// asText returns a paste without control characters. Tabs that indent become spaces; any other may be in a string.
func asText(pasted []byte) (text []byte) {
	indenting := true
	for _, b := range pasted {
		switch {
		case b == '\t' && indenting:
			text = append(text, indent...)
		case b == '\t':
			text = append(text, shownTab...)
		case b >= ' ' && b != '\x7f', b == '\r', b == '\n':
			text, indenting = append(text, b), b == '\r' || b == '\n' || b == ' ' && indenting
		}
	}
	return text
}

// add ends each line with one "\n".
func (k *keyboard) add(keys []byte) {
	for _, key := range keys {
		if key == '\r' {
			k.pending = append(k.pending, '\n')
		} else if key != '\n' || !k.afterReturn {
			k.pending = append(k.pending, key)
		}
		k.afterReturn = key == '\r'
	}
}

func (k *keyboard) await(ctx context.Context) error {
	defer context.AfterFunc(ctx, func() { _, _ = k.wake[1].Write([]byte{0}) })()
	for ctx.Err() == nil {
		watched := []unix.PollFd{{Fd: int32(unix.Stdin), Events: unix.POLLIN}, {Fd: int32(k.wake[0].Fd()), Events: unix.POLLIN}}
		switch _, err := unix.Poll(watched, -1); {
		case err != nil && err != unix.EINTR:
			return err
		case watched[1].Revents != 0:
			_, _ = k.wake[0].Read(make([]byte, 1))
		case watched[0].Revents != 0:
			return nil
		}
	}
	return errInterrupted
}

// feed passes keys on as they arrive, up to the end of a line.
func (k *keyboard) feed(ctx context.Context, to io.Writer) error {
	for {
		keys, rest, ends := bytes.Cut(k.pending, []byte("\n"))
		if ends {
			keys = k.pending[:len(keys)+1]
		}
		k.pending = rest
		if _, err := to.Write(keys); err != nil || ends {
			return err
		}
		if err := k.receive(ctx); err != nil {
			return err
		}
	}
}

// ahead returns a line, or the start of one, that has arrived.
func (k *keyboard) ahead(n int) (string, bool) {
	for line := range bytes.Lines(k.pending) {
		if n--; n < 0 {
			return string(bytes.TrimSuffix(line, []byte("\n"))), true
		}
	}
	return "", false
}
