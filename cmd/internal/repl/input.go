package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/source"
)

// lines is where inputs come from.
type lines interface {
	// read returns the next line, without its end. Its errors include io.EOF and errInterrupted.
	read(ctx context.Context, prompt string) (string, error)
	// ahead returns the line that is so many after the next, if it is there without anyone's typing it.
	ahead(n int) (string, bool)
	// interruptible returns a context that Ctrl-C ends, unless that is to end the process.
	interruptible() (ctx context.Context, release func())
	// freshLine leaves the cursor, if there is one, at the start of an empty line.
	freshLine()
	// remember adds an input to the history, if there is one.
	remember(input []string)
	close()
}

var errInterrupted = errors.New("interrupted")

// fileName is that of every input. Lines are numbered from the start of the session or the script.
const fileName = "repl"

const (
	firstPrompt   = "jr> "
	furtherPrompt = "... "
)

// input is JR, or a command and its argument.
type input struct {
	live.Text
	command string // with its colon
}

func (in input) argument() string { return strings.TrimSpace(in.File.Text[in.Start:]) }

// gather reads the lines of one input.
func (r *repl) gather(ctx context.Context) (in input, err error) {
	var taken []string
	defer func() {
		r.count += uint32(len(taken))
		r.lines.remember(taken)
	}()
	for prompt := firstPrompt; ; prompt = furtherPrompt {
		line, err := r.readLine(ctx, prompt)
		switch {
		case err == io.EOF && taken != nil:
			return in, nil
		case err != nil:
			return in, err
		case taken != nil && startsCommand(line):
			r.held = &line
			return in, nil
		}
		taken = append(taken, line)
		if in, err = r.join(taken); err != nil || r.isWhole(in, taken) {
			return in, err
		}
	}
}

func (r *repl) readLine(ctx context.Context, prompt string) (string, error) {
	if held := r.held; held != nil {
		r.held = nil
		return *held, nil
	}
	return r.lines.read(ctx, prompt)
}

func (r *repl) join(lines []string) (input, error) {
	text := strings.Join(lines, "\n")
	if len(text) > source.MaxSize {
		return input{}, fmt.Errorf("%s:%d: the input is larger than the limit of %d MiB", fileName, r.count+1, source.MaxSize>>20)
	}
	in := input{Text: live.Text{File: source.New(fileName, text).Below(r.count)}}
	if in.command = commandWord(text); in.command != "" {
		in.Start = indentation(text) + len(in.command)
	}
	return in, nil
}

// isWhole reports whether an input ends with the lines that it has.
func (r *repl) isWhole(in input, taken []string) bool {
	if c := findCommand(in.command); in.argument() == "" || in.command != "" && (c == nil || c.argument != anExpression) {
		return true
	}
	// Judging parses the whole input again, so it is left out where it could not change the answer.
	last := strings.TrimSpace(taken[len(taken)-1])
	closed := strings.HasSuffix(last, ";")
	if !closed && r.isContinued(taken[0]) {
		return false
	}
	switch form := r.session.Judge(in.Text); {
	case form == live.Incomplete:
		_, pasted := r.lines.ahead(0)
		return r.watched && !pasted && last == "" && strings.TrimSpace(taken[len(taken)-2]) == ""
	case form == live.Malformed && closed:
		return !r.isContinued(taken[0])
	}
	return true
}

// isContinued reports whether the next line that has come, past blanks and comments, continues an input.
func (r *repl) isContinued(first string) bool {
	for n := 0; ; n++ {
		next, ok := r.lines.ahead(n)
		if text := strings.TrimSpace(next); !ok || text != "" && !strings.HasPrefix(text, "//") {
			return ok && continues(first, next)
		}
	}
}

// continues reports whether a line belongs to the input that has a first line: whether it is indented
// further, or starts as no input can.
func continues(first, line string) bool {
	text := strings.TrimSpace(line)
	starts := func(prefix string) bool { return strings.HasPrefix(text, prefix) }
	return !startsCommand(text) && (indentation(line) > indentation(first) || starts("::") || starts(":=") ||
		strings.ContainsAny(text[:1], ")]}|&@^+*/%!=<>,.") && !starts("/*") && !starts("<<") ||
		slices.Contains([]string{"and", "then", "else", "in", "of", "end"}, firstWord(text)))
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

func inName(r rune) bool {
	return r == '_' || r == '\'' || unicode.In(r, unicode.L, unicode.Nd, unicode.M)
}

func firstWord(text string) string {
	text = strings.TrimSpace(text)
	return text[:len(text)-len(strings.TrimLeftFunc(text, inName))]
}

// commandWord returns the colon and the word that a text starts with, or "".
func commandWord(text string) string {
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, " \t"), ":")
	switch {
	case !ok || strings.HasPrefix(rest, ":") || strings.HasPrefix(rest, "="):
		return ""
	case strings.HasPrefix(rest, "?"):
		return ":?"
	}
	return ":" + rest[:len(rest)-len(strings.TrimLeftFunc(rest, inName))]
}

// startsCommand reports whether a line is a command even in the middle of an input, where Java's
// "? a\n:r" could be meant.
func startsCommand(line string) bool {
	word := commandWord(line)
	c := findCommand(word)
	return c != nil && c.name == word && strings.HasPrefix(line, word)
}
