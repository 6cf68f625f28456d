package repl

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/peterh/liner"

	"github.com/jrlink/jrlink/internal/outfile"
)

// history is a file of earlier inputs, a line each. Sessions append to it as they go, so several can
// share it and one that is killed loses nothing. It is only a convenience: every failure is ignored.
type history struct {
	path    string // or ""
	entries []string
}

const (
	maxEntry       = 4096    // bytes
	maxHistoryFile = 8 << 20 // over twice what liner.HistoryLimit entries can take
)

func historyPath() string {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		state = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(state, "jrlink", "history")
}

func openHistory() *history {
	h := &history{path: historyPath()}
	if info, err := os.Stat(h.path); err == nil && !info.Mode().IsRegular() {
		return &history{}
	}
	file, err := os.Open(h.path)
	if err != nil {
		return h
	}
	defer file.Close()
	_, _ = file.Seek(-maxHistoryFile, io.SeekEnd)
	data, _ := io.ReadAll(file)
	all := slices.DeleteFunc(strings.Split(string(data), "\n"), func(entry string) bool { return !fitsHistory(entry) })
	if h.entries = all[max(len(all)-liner.HistoryLimit, 0):]; len(all) > 2*liner.HistoryLimit {
		_ = outfile.Replace(h.path, []byte(strings.Join(h.entries, "\n")+"\n"), 0o600)
	}
	return h
}

func fitsHistory(entry string) bool {
	return strings.TrimSpace(entry) != "" && len(entry) <= maxEntry && !strings.ContainsFunc(entry, unicode.IsControl)
}

func (h *history) add(entry string) {
	if n := len(h.entries); n > 0 && h.entries[n-1] == entry {
		return
	}
	if h.entries = append(h.entries, entry); h.path == "" || os.MkdirAll(filepath.Dir(h.path), 0o700) != nil {
		return
	}
	if file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		_, _ = file.WriteString(entry + "\n")
		file.Close()
	}
}

// entriesOf returns an input as one line, so that it comes back whole, unless that might change its meaning.
func entriesOf(input []string) []string {
	var entries, trimmed []string
	for _, line := range input {
		entries = append(entries, strings.ReplaceAll(line, "\t", shownTab))
		trimmed = append(trimmed, strings.ReplaceAll(strings.TrimSpace(line), "\t", shownTab))
	}
	whole := strings.TrimSpace(strings.Join(trimmed, " "))
	if !strings.Contains(whole, "//") && !strings.Contains(whole, `"""`) && len(whole) <= maxEntry {
		entries = []string{whole}
	}
	return slices.DeleteFunc(entries, func(entry string) bool { return !fitsHistory(entry) })
}
