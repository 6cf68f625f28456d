package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
)

// script is the lines of a file or a pipe. Looking ahead waits for them, so that what a script
// means does not depend on how fast it arrives.
type script struct {
	scanner *bufio.Scanner
	waiting []string
	begun   bool
}

func newScript(from io.Reader) *script {
	s := &script{scanner: bufio.NewScanner(from)}
	s.scanner.Buffer(nil, source.MaxSize)
	return s
}

func (s *script) ahead(n int) (string, bool) {
	for len(s.waiting) <= n {
		if s.scanner.Err() != nil || !s.scanner.Scan() {
			return "", false
		}
		line := s.scanner.Text()
		if !s.begun {
			line, s.begun = strings.TrimPrefix(line, "\ufeff"), true
		}
		s.waiting = append(s.waiting, line)
	}
	return s.waiting[n], true
}

func (s *script) read(context.Context, string) (string, error) {
	line, ok := s.ahead(0)
	switch err := s.scanner.Err(); {
	case ok:
		s.waiting = s.waiting[1:]
		return line, nil
	case errors.Is(err, bufio.ErrTooLong):
		return "", fmt.Errorf("a line of the script is longer than the limit of %d MiB", source.MaxSize>>20)
	case err != nil:
		return "", fmt.Errorf("cannot read standard input: %w", diag.Cause(err))
	}
	return "", io.EOF
}

func (*script) interruptible() (context.Context, func()) { return context.Background(), func() {} }

func (*script) freshLine() {}

func (*script) remember([]string) {}

func (*script) close() {}
