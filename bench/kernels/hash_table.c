/* Counts words in an open-addressed table: FNV-1a over bytes, a mixing function and linear probing. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t hash(const uint8_t *text, int from, int length) {
    uint64_t h = 0xcbf29ce484222325u;
    for (int i = from; i < from + length; i++) h = (h ^ text[i]) * 0x100000001b3u;
    h ^= h >> 32;
    h *= 0x9e3779b97f4a7c15u;
    return (h ^ (h >> 29)) | 1;
}

static int count(uint64_t *keys, int *counts, int slots, uint64_t key) {
    int mask = slots - 1, slot = (key >> 20) & mask;
    while (keys[slot] != 0 && keys[slot] != key) slot = (slot + 1) & mask;
    keys[slot] = key;
    return ++counts[slot];
}

int main(void) {
    int size = 20000, slots = 1 << 15, rounds = 900;
    uint8_t *text = malloc(size);
    uint32_t seed = 12345;
    for (int i = 0; i < size; i++) {
        seed = seed * 1103515245 + 12345;
        text[i] = 'a' + (seed >> 16) % 6;
    }
    uint64_t *keys = calloc(slots, sizeof *keys);
    int *counts = calloc(slots, sizeof *counts);
    int64_t checksum = 0;
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < slots; i++) {
            keys[i] = 0;
            counts[i] = 0;
        }
        int length = 3 + round % 10;
        for (int i = round; i + length <= size; i++) checksum += count(keys, counts, slots, hash(text, i, length));
    }
    printf("%lld\n", (long long) checksum);
    return 0;
}
