/* Indices as pointers: a binary search tree and a union-find forest, both held in arrays. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 99;

static int next(int bound) {
    seed = seed * 1103515245 + 12345;
    return (seed >> 8) % bound;
}

/* Links the node into the tree whose root is node 1, and returns its depth. */
static int insert(const int *key, int *left, int *right, int node) {
    int at = 1, depth = 1;
    for (;; depth++) {
        int *side = key[node] < key[at] ? left : right;
        if (side[at] == 0) {
            side[at] = node;
            return depth;
        }
        at = side[at];
    }
}

static int find(int *parent, int node) {
    while (parent[node] != node) {
        parent[node] = parent[parent[node]];
        node = parent[node];
    }
    return node;
}

int main(void) {
    int n = 20000, rounds = 120;
    int *key = calloc(n, sizeof *key), *left = calloc(n, sizeof *left), *right = calloc(n, sizeof *right);
    int *parent = calloc(n, sizeof *parent);
    int64_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < n; i++) {
            key[i] = next(1000000);
            left[i] = right[i] = 0;
            parent[i] = i;
        }
        for (int node = 2; node < n; node++) checksum += insert(key, left, right, node);
        for (int i = 0; i < 3 * n; i++) {
            int a = find(parent, next(n)), b = find(parent, next(n));
            if (a != b) parent[a] = b;
            else checksum++;
        }
    }
    printf("%lld\n", (long long) checksum);
    return 0;
}
