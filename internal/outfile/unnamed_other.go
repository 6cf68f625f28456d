//go:build !linux

package outfile

import "io/fs"

func createWhole(string, string, []byte, fs.FileMode) bool { return false }
