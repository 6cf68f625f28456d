package cli

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// memoryFile returns a program as a file that can be executed, and has no name.
func memoryFile(program []byte) (*os.File, error) {
	fd, err := unix.MemfdCreate("a.out", unix.MFD_CLOEXEC|unix.MFD_EXEC)
	if err == unix.EINVAL { // before Linux 6.3
		fd, err = unix.MemfdCreate("a.out", unix.MFD_CLOEXEC)
	}
	if err != nil {
		return nil, err
	}
	file := os.NewFile(uintptr(fd), "a.out")
	if _, err := file.Write(program); err != nil {
		file.Close()
		return nil, err
	}
	return file, nil
}

// become replaces this process with a program, so that signals and the exit status are
// the program's own and no file is left behind. The emulator may be "". It returns only if it fails.
func become(emulator string, program []byte, args []string) error {
	file, err := memoryFile(program)
	if err != nil {
		return err
	}
	defer file.Close()
	path := fmt.Sprintf("/proc/self/fd/%d", file.Fd())
	if emulator == "" {
		return unix.Exec(path, append([]string{"a.out"}, args...), os.Environ())
	}
	// The emulator opens the file after the exec, so the descriptor must outlast that.
	if _, err := unix.FcntlInt(file.Fd(), unix.F_SETFD, 0); err != nil {
		return err
	}
	return unix.Exec(emulator, append([]string{emulator, path}, args...), os.Environ())
}
