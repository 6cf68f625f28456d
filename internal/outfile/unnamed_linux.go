package outfile

import (
	"io/fs"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// createWhole makes a file in a folder, and gives it a path there only once it is full, so that a
// process that is killed meanwhile leaves nothing. Some file systems cannot, and it needs /proc.
func createWhole(folder, path string, data []byte, mode fs.FileMode) bool {
	fd, err := unix.Open(folder+".", unix.O_TMPFILE|unix.O_WRONLY|unix.O_CLOEXEC, uint32(mode.Perm()))
	if err != nil {
		return false
	}
	file := os.NewFile(uintptr(fd), path)
	if _, err = file.Write(data); err == nil {
		err = unix.Linkat(unix.AT_FDCWD, "/proc/self/fd/"+strconv.Itoa(fd), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
	}
	if file.Close() != nil && err == nil {
		os.Remove(path)
		return false
	}
	return err == nil
}
