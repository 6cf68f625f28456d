#include <signal.h>
#include <stdio.h>
#include <sys/time.h>

#include "sample.h"

// The linker puts this just below the library's stack.
static volatile char neighbour[1 << 20];
static volatile sig_atomic_t ticks;

enum { TICKS = 10000 };

// It stops by itself, in case a slow machine has no time for anything else.
static void tick(int number) { signal(number, ++ticks < TICKS ? tick : SIG_IGN); }

int main(void) {
	signal(SIGALRM, tick);
	setitimer(ITIMER_REAL, &(struct itimerval){{0, 50}, {0, 50}}, NULL);
	do huge(0); while (ticks < TICKS);
	int changed = 0;
	for (size_t i = 0; i < sizeof neighbour; i++) changed += neighbour[i] != 0;
	printf("%s\n%d bytes changed\n", sample_trap(), changed);
}
