package sandbox

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/jrlink/jrlink/internal/outfile"
)

// cache is a folder of machine code, or "" for none. It is only ever an optimisation: every
// failure is a miss. An entry is the SHA-256 of its key and its code, then the code, which
// will run unchecked; so an entry that someone else could have written is ignored.
type cache string

type cacheKey = [sha256.Size]byte

const (
	entrySuffix  = ".native"
	maxEntrySize = 1 << 30
	maxEntryAge  = 30 * 24 * time.Hour
	trimInterval = 24 * time.Hour
)

func (c cache) path(key cacheKey) string {
	return filepath.Join(string(c), hex.EncodeToString(key[:])+entrySuffix)
}

func checksum(key cacheKey, native []byte) []byte {
	h := sha256.New()
	h.Write(key[:])
	h.Write(native)
	return h.Sum(nil)
}

func (c cache) read(key cacheKey) []byte {
	if c == "" {
		return nil
	}
	file, err := os.OpenFile(c.path(key), os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil || !isPrivate(info) || info.Size() <= sha256.Size || info.Size() > maxEntrySize {
		return nil
	}
	entry := make([]byte, info.Size())
	if _, err := io.ReadFull(file, entry); err != nil || !bytes.Equal(entry[:sha256.Size], checksum(key, entry[sha256.Size:])) {
		return nil
	}
	return entry[sha256.Size:]
}

func isPrivate(info os.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && int(stat.Uid) == os.Geteuid() && info.Mode().IsRegular() && info.Mode().Perm()&0o022 == 0
}

func (c cache) write(key cacheKey, native []byte) {
	if c == "" || os.MkdirAll(string(c), 0o700) != nil {
		return
	}
	_ = outfile.Replace(c.path(key), append(checksum(key, native), native...), 0o600)
	c.trim()
}

// trim removes old entries, at most once in a while.
func (c cache) trim() {
	marker := filepath.Join(string(c), "trimmed")
	if info, err := os.Stat(marker); err == nil && time.Since(info.ModTime()) < trimInterval {
		return
	}
	if outfile.Replace(marker, nil, 0o600) != nil {
		return
	}
	entries, _ := os.ReadDir(string(c))
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasSuffix(entry.Name(), entrySuffix) && time.Since(info.ModTime()) > maxEntryAge {
			os.Remove(filepath.Join(string(c), entry.Name()))
		}
	}
}
