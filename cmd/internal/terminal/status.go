package terminal

import (
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	patience = time.Second // quicker work shows nothing
	tick     = 100 * time.Millisecond

	clearLine = "\r\x1b[K"
)

// Status is a line on standard error that says what slow work is doing, and for how long it has
// run. It shows only on a terminal. It hides no cursor and sets no mode, so the process can be
// killed at any moment with nothing to restore.
type Status struct {
	mutex sync.Mutex
	start time.Time
	timer *time.Timer // nil if nothing is to be shown
	text  string
	shown bool
}

// NewStatus starts the clock. The status must be closed.
func NewStatus(text string) *Status {
	s := &Status{start: time.Now(), text: text}
	if understandsEscapes(os.Stderr) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.timer = time.AfterFunc(patience, s.draw)
	}
	return s
}

// Set changes the text, which must be ASCII with no control characters.
func (s *Status) Set(text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.text = text
}

// Show is Set for work that is worth watching from its start.
func (s *Status) Show(text string) {
	s.Set(text)
	s.draw()
}

// Write writes whole lines to standard error, above the status.
func (s *Status) Write(lines []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.erase()
	return os.Stderr.Write(lines)
}

// Close takes the line away. It may be called again.
func (s *Status) Close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.timer != nil {
		s.timer.Stop()
		s.timer = nil
	}
	s.erase()
}

func (s *Status) draw() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.timer == nil {
		return
	}
	line := fmt.Sprintf("%.1f s  %s", time.Since(s.start).Seconds(), s.text)
	// A line that wrapped could not be erased.
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 0 {
		line = line[:min(len(line), width-1)]
	}
	fmt.Fprint(os.Stderr, clearLine, line)
	s.shown = true
	s.timer.Reset(tick)
}

func (s *Status) erase() {
	if s.shown {
		fmt.Fprint(os.Stderr, clearLine)
		s.shown = false
	}
}
