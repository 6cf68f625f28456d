//go:build !linux

package cli

import "errors"

func become([]byte, []string) error { return errors.New("linked programs run only on Linux") }
