package cli

import (
	"os"
	"runtime/debug"
)

// tuneHeap trades memory for time, since most of what a command allocates stays live until
// it exits. The soft limit makes the collector work harder on a huge link.
func tuneHeap() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(800)
	debug.SetMemoryLimit(1 << 30)
}
