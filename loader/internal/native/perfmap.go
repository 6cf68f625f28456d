package native

import (
	"errors"
	"fmt"
	"os"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/image"
)

// perfMapPath returns the one place where perf looks for the names of this process's generated code.
func perfMapPath() string { return fmt.Sprintf("/tmp/perf-%d.map", os.Getpid()) }

// appendPerfMap adds a line for each function of a placed image, in one write, so that loads do not interleave.
func appendPerfMap(path string, im *image.Image) error {
	var lines []byte
	for _, f := range im.Functions {
		lines = fmt.Appendf(lines, "%x %x %s\n", im.Address(f), im.Symbols[f].Size, diag.Escape(im.Symbols[f].Name))
	}
	// The path can be guessed and anyone can write in its folder, so a link or a pipe may be lying there.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE|unix.O_NOFOLLOW|unix.O_NONBLOCK, 0o600)
	if err == nil {
		if err = checkPrivate(file); err == nil {
			_, err = file.Write(lines)
		}
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write the perf map: %w", err)
	}
	return nil
}

func checkPrivate(file *os.File) error {
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if stat := info.Sys().(*syscall.Stat_t); !info.Mode().IsRegular() || stat.Nlink != 1 || int(stat.Uid) != os.Geteuid() {
		return fmt.Errorf("%s is not a plain file of this user's with one name", file.Name())
	}
	return nil
}

// retire frees memory but keeps its addresses, since a perf map cannot take a name back. Like unmap, it ignores failure.
func retire(memory []byte) {
	_, _ = unix.MmapPtr(-1, 0, unsafe.Pointer(unsafe.SliceData(memory)), uintptr(len(memory)), unix.PROT_NONE, unix.MAP_FIXED|unix.MAP_PRIVATE|unix.MAP_ANON|unix.MAP_NORESERVE)
}
