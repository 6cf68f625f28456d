package repl

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"

	"github.com/peterh/liner"
	"golang.org/x/term"
)

// console is the lines that someone types. The terminal is in its usual mode except while the
// editor reads a line, so Ctrl-C is a signal while an input runs, and a program finds it as a shell would leave it.
type console struct {
	*keyboard
	complete liner.WordCompleter
	history  *history
	signals  chan os.Signal

	editor         *liner.State // nil until the terminal allows one
	toEditor       *os.File
	usual, editing liner.ModeApplier
}

func newConsole(complete liner.WordCompleter) (*console, error) {
	k, err := newKeyboard()
	if err != nil {
		return nil, err
	}
	c := &console{keyboard: k, complete: complete, history: openHistory(), signals: make(chan os.Signal, 1)}
	signal.Notify(c.signals, os.Interrupt)
	return c, nil
}

func (c *console) close() {
	c.closeEditor()
	c.keyboard.close()
	signal.Stop(c.signals)
}

func (c *console) closeEditor() {
	if c.editor != nil {
		c.editor.Close()
		c.toEditor.Close()
		c.editor = nil
	}
}

// width returns that of the screen, or 0 if lines cannot be edited on it.
func (*console) width() int {
	const narrowest = 20
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil || width < narrowest || !liner.TerminalSupported() {
		return 0
	}
	return width
}

func (c *console) startEditor() (err error) {
	if c.usual, err = liner.TerminalMode(); err != nil {
		return err
	}
	// The editor takes its keys from whatever os.Stdin is now, and sets modes on descriptor 0.
	terminal := os.Stdin
	defer func() { os.Stdin = terminal }()
	if os.Stdin, c.toEditor, err = os.Pipe(); err != nil {
		return err
	}
	c.editor = liner.NewLiner()
	c.editor.SetCtrlCAborts(true)
	c.editor.SetMultiLineMode(true)
	c.editor.SetBeep(false)
	c.editor.SetTabCompletionStyle(liner.TabPrints)
	c.editor.SetWordCompleter(c.complete)
	for _, entry := range c.history.entries {
		c.editor.AppendHistory(entry)
	}
	c.editing, err = liner.TerminalMode()
	return err
}

func (c *console) read(ctx context.Context, prompt string) (line string, err error) {
	if c.width() == 0 {
		line, err = c.readPlainly(ctx, prompt)
	} else {
		line, err = c.edit(ctx, prompt)
	}
	if c.width() == 0 {
		c.closeEditor() // one that has seen a narrow screen never measures it again
	}
	if err == io.EOF {
		fmt.Fprintln(os.Stderr)
	}
	return strings.ReplaceAll(line, shownTab, "\t"), err
}

func (c *console) readPlainly(ctx context.Context, prompt string) (string, error) {
	fmt.Fprint(os.Stderr, prompt)
	var line strings.Builder
	err := c.feed(ctx, &line)
	if err == errInterrupted {
		fmt.Fprintln(os.Stderr)
	}
	return strings.TrimSuffix(line.String(), "\n"), err
}

func (c *console) edit(ctx context.Context, prompt string) (string, error) {
	if c.editor == nil {
		if err := c.startEditor(); err != nil {
			return "", fmt.Errorf("cannot set up the terminal: %w", err)
		}
	}
	if err := c.editing.ApplyMode(); err != nil {
		return "", io.EOF // the terminal has hung up
	}
	defer func() { _ = c.usual.ApplyMode() }()
	fmt.Print(markPastes)
	defer fmt.Print(leavePastes)

	feeding, stop := context.WithCancel(ctx)
	var feeder sync.WaitGroup
	feeder.Go(func() {
		switch err := c.feed(feeding, c.toEditor); {
		case err != nil && err != errInterrupted:
			c.toEditor.Close()
		case err != nil && ctx.Err() != nil: // the signal has come without the key
			_, _ = c.toEditor.WriteString(ctrlC)
		}
	})
	line, err := c.editor.Prompt(prompt)
	stop()
	feeder.Wait()
	// The editor gives up with ErrInternal on a line that ends within an escape sequence.
	if err == liner.ErrPromptAborted || err == liner.ErrInternal {
		err = errInterrupted
	}
	return line, err
}

const ctrlC = "\x03"

func (c *console) interruptible() (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	done := make(chan struct{})
	go func() {
		defer close(done)
		select {
		case <-c.signals:
			cancel(errInterrupted)
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		interrupted := ctx.Err() != nil
		cancel(nil)
		if <-done; interrupted {
			c.pending = nil // the rest of a paste, as the terminal drops what was typed ahead
		}
	}
}

// freshLine writes a line of spaces, which wraps only if the cursor was not at the start.
func (c *console) freshLine() {
	if width := c.width(); width > 0 {
		fmt.Print(strings.Repeat(" ", width), "\r\x1b[K")
	}
}

func (c *console) remember(input []string) {
	for _, entry := range entriesOf(input) {
		if c.history.add(entry); c.editor != nil {
			c.editor.AppendHistory(entry)
		}
	}
}
