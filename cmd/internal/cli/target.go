package cli

import (
	"fmt"
	"os/exec"
	"runtime"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/targets"
)

// target is the value of --target.
type target struct{ *machine.Platform }

func (t *target) String() string { return t.Name }

func (t *target) Type() string { return "string" }

func (t *target) Set(name string) error {
	found, err := targets.Find(name)
	if err == nil {
		t.Platform = found.Platform()
	}
	return err
}

// emulator returns the path of what runs the target's programs here, or "" if they need nothing.
func (t *target) emulator() (string, error) {
	if t.GOARCH == runtime.GOARCH {
		return "", nil
	}
	for _, name := range []string{t.Emulator, t.Emulator + "-static"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("running a program for %s needs %s, which is not on the PATH: install QEMU's user-mode emulators "+
		"(on Debian or Ubuntu, apt install qemu-user)", t.Name, t.Emulator)
}
