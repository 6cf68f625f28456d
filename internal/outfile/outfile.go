// Package outfile writes files that appear whole or not at all.
package outfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
)

const maxLinks = 40

// Write gives path the content data, and leaves what was there before if it cannot. A
// symbolic link is followed. A device, a pipe or an open descriptor is written in place.
func Write(path string, data []byte, mode fs.FileMode) error {
	if err := write(path, data, mode); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, diag.Cause(err))
	}
	return nil
}

func write(path string, data []byte, mode fs.FileMode) error {
	for range maxLinks {
		info, err := os.Lstat(path)
		if err != nil || info.Mode().IsRegular() {
			return Replace(path, data, mode)
		}
		folder, _ := filepath.Split(path)
		if folder, err = filepath.EvalSymlinks(folder + "."); err != nil {
			return err
		}
		if info.Mode()&fs.ModeSymlink == 0 || strings.HasPrefix(folder, "/proc/") {
			return appendTo(path, data)
		}
		if path, err = os.Readlink(path); err != nil {
			return err
		}
		if !filepath.IsAbs(path) {
			path = folder + string(filepath.Separator) + path
		}
	}
	return errors.New("too many levels of symbolic links")
}

func appendTo(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return fill(file, data)
}

// Replace puts a new file at path, whatever is there.
func Replace(path string, data []byte, mode fs.FileMode) error {
	folder, _ := filepath.Split(path)
	temporary := fmt.Sprintf("%s.jrlink-%016x.tmp", folder, rand.Uint64())
	if !createWhole(folder, temporary, data, mode) {
		if err := create(temporary, data, mode); err != nil {
			return err
		}
	}
	err := os.Rename(temporary, path)
	if err != nil {
		os.Remove(temporary)
	}
	return err
}

func create(path string, data []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if err = fill(file, data); err != nil {
		os.Remove(path)
	}
	return err
}

func fill(file *os.File, data []byte) error {
	_, err := file.Write(data)
	if closing := file.Close(); err == nil {
		return closing
	}
	return err
}
