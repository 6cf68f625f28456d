package sandbox

import (
	"fmt"
	"runtime"
	"sync"
)

const (
	// wasmStack holds 100,000 calls of over 1,300 bytes each; a usual one takes about 100.
	wasmStack = 128 << 20
	// hostStack is room for wasmtime and the host's requests below the deepest call.
	hostStack = 4 << 20
)

// threads run meta-code. Wasm uses its caller's stack, and Go's own threads have too little.
type threads struct {
	mutex sync.Mutex
	idle  []chan job
}

type job struct {
	run  func() (reuse bool)
	done chan bool
}

// run calls f on a thread with a large stack, and waits for it. F says whether the thread
// is worth keeping: one that may have used much of its stack is not.
func (t *threads) run(f func() (reuse bool)) error {
	jobs, err := t.take()
	if err != nil {
		return fmt.Errorf("cannot start a thread for meta-code: %w", err)
	}
	done := make(chan bool, 1)
	jobs <- job{f, done}
	reuse := <-done
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if reuse && len(t.idle) < runtime.GOMAXPROCS(0) {
		t.idle = append(t.idle, jobs)
	} else {
		close(jobs)
	}
	return nil
}

func (t *threads) take() (chan job, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if n := len(t.idle) - 1; n >= 0 {
		jobs := t.idle[n]
		t.idle = t.idle[:n]
		return jobs, nil
	}
	jobs := make(chan job, 1)
	return jobs, startThread(wasmStack+hostStack, func() {
		for j := range jobs {
			j.done <- j.run()
		}
	})
}

// close ends the threads, none of which may be running.
func (t *threads) close() {
	for _, jobs := range t.idle {
		close(jobs)
	}
	t.idle = nil
}
