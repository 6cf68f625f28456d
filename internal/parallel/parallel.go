// Package parallel shares independent jobs among the machine's cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// minJobs is how many jobs it takes to pay for another worker.
const minJobs = 2

// For does the jobs numbered below count, until one fails or ctx ends. Each worker calls
// newWorker once, for a function with which to do its jobs.
func For(ctx context.Context, count int, newWorker func() func(job int) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var next atomic.Int64
	work := func() {
		do := newWorker()
		for job := int(next.Add(1) - 1); job < count && ctx.Err() == nil; job = int(next.Add(1) - 1) {
			if err := do(job); err != nil {
				stop(err)
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count/minJobs) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
	return context.Cause(ctx)
}
