package check

import "github.com/jrlink/jrlink/internal/tree"

// slab allocates values many at a time. A typed tree lives and dies as a whole, so this wastes nothing.
type slab[T any] []T

func (s *slab[T]) add(value T) *T {
	const size = 64
	if len(*s) == cap(*s) {
		*s = make([]T, 0, size)
	}
	*s = append(*s, value)
	return &(*s)[len(*s)-1]
}

// slabs has one for each of the commonest nodes.
type slabs struct {
	localRefs slab[tree.LocalRef]
	literals  slab[tree.Const]
	binaries  slab[tree.Binary]
	indices   slab[tree.Index]
}
