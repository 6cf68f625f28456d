/* Dynamic programming: edit distance over a full table, then a knapsack over one row. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

static uint32_t seed = 7;

static int next(int bound) {
    seed = seed * 1103515245 + 12345;
    return (seed >> 16) % bound;
}

static int distance(const uint16_t *a, int m, const uint16_t *b, int n, int **d) {
    for (int i = 0; i <= m; i++) d[i][0] = i;
    for (int j = 0; j <= n; j++) d[0][j] = j;
    for (int i = 1; i <= m; i++) {
        for (int j = 1; j <= n; j++) {
            int replace = d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            int skip = MIN(d[i - 1][j], d[i][j - 1]) + 1;
            d[i][j] = MIN(replace, skip);
        }
    }
    return d[m][n];
}

static int knapsack(int *best, int capacity, int items) {
    for (int room = 0; room <= capacity; room++) best[room] = 0;
    for (int item = 0; item < items; item++) {
        int weight = 1 + next(200), value = next(1000);
        for (int room = capacity; room >= weight; room--) {
            best[room] = MAX(best[room], best[room - weight] + value);
        }
    }
    return best[capacity];
}

int main(void) {
    int n = 400, capacity = 2000, rounds = 600;
    uint16_t *a = calloc(n, sizeof *a), *b = calloc(n, sizeof *b);
    int **d = malloc((n + 1) * sizeof *d);
    for (int i = 0; i <= n; i++) d[i] = calloc(n + 1, sizeof **d);
    int *best = calloc(capacity + 1, sizeof *best);
    int64_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < n; i++) {
            a[i] = 'a' + next(4);
            b[i] = 'a' + next(4);
        }
        checksum = (checksum * 31 + distance(a, n, b, n, d)) % 1000000007;
        checksum += knapsack(best, capacity, 100);
    }
    printf("%lld\n", (long long) checksum);
    return 0;
}
