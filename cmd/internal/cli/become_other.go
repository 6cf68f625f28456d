//go:build !linux

package cli

import "errors"

func become(string, []byte, []string) error { return errors.New("linked programs run only on Linux") }
