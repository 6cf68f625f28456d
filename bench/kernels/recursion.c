/* Recursion: backtracking for queens, Takeuchi's function and counting partitions. */
#include <stdint.h>
#include <stdio.h>

static int queens(int all, int columns, int left, int right) {
    if (columns == all) return 1;
    int found = 0;
    for (int free = all & ~(columns | left | right); free != 0; free &= free - 1) {
        int bit = free & -free;
        found += queens(all, columns | bit, (left | bit) << 1, (right | bit) >> 1);
    }
    return found;
}

static int tak(int x, int y, int z) {
    return y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z;
}

static int64_t partitions(int n, int largest) {
    if (n == 0) return 1;
    if (n < 0 || largest == 0) return 0;
    return partitions(n - largest, largest) + partitions(n, largest - 1);
}

int main(void) {
    printf("%d\n", queens((1 << 13) - 1, 0, 0, 0));
    printf("%d\n", tak(28, 18, 9));
    printf("%lld\n", (long long) partitions(62, 62));
    return 0;
}
