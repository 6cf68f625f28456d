package cli

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// become replaces this process with a program, so that signals and the exit status are
// the program's own and no file is left behind. It returns only if it fails.
func become(program []byte, args []string) error {
	fd, err := unix.MemfdCreate("a.out", unix.MFD_CLOEXEC|unix.MFD_EXEC)
	if err == unix.EINVAL { // before Linux 6.3
		fd, err = unix.MemfdCreate("a.out", unix.MFD_CLOEXEC)
	}
	if err != nil {
		return err
	}
	file := os.NewFile(uintptr(fd), "a.out")
	defer file.Close()
	if _, err := file.Write(program); err != nil {
		return err
	}
	return unix.Exec(fmt.Sprintf("/proc/self/fd/%d", fd), append([]string{"a.out"}, args...), os.Environ())
}
