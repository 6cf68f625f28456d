package cli

// Faulting the heap in 4 KiB at a time is a quarter of a link's work, and many systems give huge
// pages only to memory that asks for them. Go has no setting for that, but a program with cgo
// maps its heap through the C library's mmap, in multiples of 4 MiB, so the commands ask there.
// Should Go come to map it otherwise, only the saving is lost.

/*
#cgo LDFLAGS: -Wl,--wrap=mmap
#include <sys/mman.h>

void *__real_mmap(void *, size_t, int, int, int, off_t);

void *__wrap_mmap(void *address, size_t size, int protection, int flags, int descriptor, off_t offset) {
	void *mapped = __real_mmap(address, size, protection, flags, descriptor, offset);
	int heap = protection == (PROT_READ | PROT_WRITE) && flags == (MAP_ANONYMOUS | MAP_FIXED | MAP_PRIVATE) && size % (4 << 20) == 0;
	if (heap && mapped != MAP_FAILED) madvise(mapped, size, MADV_HUGEPAGE);
	return mapped;
}
*/
import "C"
