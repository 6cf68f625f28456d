//go:build !linux

package cli

import (
	"errors"
	"os"
)

var errNotLinux = errors.New("linked programs run only on Linux")

func memoryFile([]byte) (*os.File, error) { return nil, errNotLinux }

func become(string, []byte, []string) error { return errNotLinux }
