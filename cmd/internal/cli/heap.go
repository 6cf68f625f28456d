package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneHeap puts off the first collection until the heap is large. Most of what a command
// allocates stays live until it exits, so an earlier one would cost much and free little.
func tuneHeap() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const firstCollection, leastHeap = 512 << 20, 4 << 20 // Go scales its least heap by the percentage
	usual := debug.SetGCPercent(100 * firstCollection / leastHeap)
	// The limit bounds the heap between that collection and the cleanup that it sets off.
	unlimited := debug.SetMemoryLimit(2 * firstCollection)
	runtime.AddCleanup(new(*byte), func(struct{}) {
		debug.SetGCPercent(usual)
		debug.SetMemoryLimit(unlimited)
	}, struct{}{})
}
