package sandbox

import (
	"context"
	"syscall"
	"time"
)

// withWorkLimit returns a context that ends once the time allowed has both passed and been
// spent computing, so that a link is not failed because the machine is busy with other work.
func withWorkLimit(parent context.Context, allowed time.Duration) (context.Context, context.CancelFunc) {
	const leastWait = 10 * time.Millisecond
	ctx, cancel := context.WithCancel(parent)
	start := processTime()
	timer := time.AfterFunc(allowed, func() {
		defer cancel()
		for ctx.Err() == nil {
			left := allowed - (processTime() - start)
			if left <= 0 {
				return
			}
			select {
			case <-ctx.Done():
			case <-time.After(max(left, leastWait)):
			}
		}
	})
	return ctx, func() {
		timer.Stop()
		cancel()
	}
}

// processTime returns the processor time that all of this process's threads have used.
func processTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for wrong arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
