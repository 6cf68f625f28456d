package sandbox

import (
	"testing"
	"time"
)

func TestWorkLimitCountsOnlyWork(t *testing.T) {
	const allowed = 50 * time.Millisecond
	start := processTime()
	ctx, cancel := withWorkLimit(t.Context(), allowed)
	defer cancel()
	time.Sleep(2 * allowed)
	for ctx.Err() == nil && processTime()-start < time.Minute {
	}
	if used := processTime() - start; ctx.Err() == nil || used < allowed {
		t.Errorf("the context's error is %v after %v of work", ctx.Err(), used)
	}
}
