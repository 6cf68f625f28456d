package native

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/jrlink/jrlink/internal/machine"
)

// watcher interrupts an instance when a context ends. It stays after a call, so that another
// with the same context costs nothing.
type watcher struct{ stop func() bool }

// watch makes the end of ctx, and of no other context, interrupt the instance.
func (in *Instance) watch(ctx context.Context) {
	done := ctx.Done()
	if done == in.watched {
		return
	}
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if in.unwatch(); !in.Closed() {
		in.setLimit(in.limit)
	}
	if in.watched = done; done != nil {
		w := &watcher{}
		in.watcher, w.stop = w, context.AfterFunc(ctx, func() {
			in.mutex.Lock()
			defer in.mutex.Unlock()
			if in.watcher == w {
				in.interrupt()
			}
		})
	}
}

func (in *Instance) unwatch() {
	if in.watcher != nil {
		in.watcher.stop()
		in.watcher = nil
	}
}

func (in *Instance) interrupt() { in.setLimit(in.top + 1) }

func (in *Instance) setLimit(limit uintptr) {
	atomic.StoreUintptr(at[uintptr](in.context+machine.ContextStackLimit), limit)
}

// interruption returns the reason that a call must end, if there is one.
func (in *Instance) interruption(ctx context.Context) error {
	switch {
	case in.Closed():
		return ErrClosed
	case ctx.Err() != nil:
		return cancellation(ctx)
	}
	return nil
}

// cancellation returns an error that is both a context's error and its cause.
func cancellation(ctx context.Context) error {
	err, cause := ctx.Err(), context.Cause(ctx)
	if errors.Is(cause, err) {
		return cause
	}
	return fmt.Errorf("%w: %w", err, cause)
}
