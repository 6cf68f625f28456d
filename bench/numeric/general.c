// usage: general WORK COUNT
// The work of client.jr, by loops that learn their operands at run time. They may be inlined;
// only the operands are hidden. The sparse matrix is in compressed rows.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int64_t hidden(int64_t value) { volatile int64_t v = value; return v; }
static int64_t bits(double value) { int64_t b; memcpy(&b, &value, 8); return b; }

static double weight(int64_t i, int rarity) {
    int64_t h = i * 2654435761 / 4096;
    return h % hidden(rarity) == 0 ? (h / 64 % 17 + 2) / 32.0 : 0;
}

static double power(double x, int n) {
    double result = 1;
    for (;; x *= x) {
        if (n & 1) result *= x;
        if (!(n >>= 1)) return result;
    }
}

static double polynomial(const double *c, int count, double x) {
    double sum = c[count - 1];
    for (int i = count - 2; i >= 0; i--) sum = sum * x + c[i];
    return sum;
}

#define MODPOW(name, wide)                                      \
    static uint64_t name(uint64_t x, uint64_t e, uint64_t m) {  \
        uint64_t result = 1;                                    \
        for (x %= m;; x = (wide)x * x % m) {                    \
            if (e & 1) result = (wide)result * x % m;           \
            if (!(e >>= 1)) return result;                      \
        }                                                       \
    }
MODPOW(modpow30, uint64_t)
MODPOW(modpow62, unsigned __int128)

static double dot(const double *w, const double *x, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) sum += w[i] * x[i];
    return sum;
}

static double x[200], y[200], w[200 * 200];
static int starts[201], columns[200 * 200];

static double dense(int n) {
    int size = hidden(16);
    double sum = 0;
    for (int i = 0; i < size * size; i++) w[i] = weight(i, 1);
    for (int i = 0; i < n; i++) {
        x[i & 15] += 0.5;
        for (int row = 0; row < size; row++) y[row] = dot(w + row * size, x, size);
        sum += y[i & 15];
    }
    return sum;
}

static double sparse(int n) {
    int size = hidden(200), count = 0;
    double sum = 0;
    for (int row = 0; row < size; starts[++row] = count)
        for (int j = 0; j < size; j++)
            if ((w[count] = weight(row * size + j, 40)) != 0) columns[count++] = j;
    for (int i = 0; i < n; i++) {
        x[i & 15] += 0.5;
        for (int row = 0; row < size; row++) {
            double total = 0;
            for (int k = starts[row]; k < starts[row + 1]; k++) total += w[k] * x[columns[k]];
            y[row] = total;
        }
        sum += y[i & 15];
    }
    return sum;
}

static int64_t run(const char *work, int n) {
    double sum = 0;
    int64_t digest = 0, exponent = hidden(65537);
    if (!strcmp(work, "modpow30")) {
        for (int64_t i = 0, m = hidden(1000000007); i < n; i++) digest ^= modpow30(i, exponent, m);
        return digest;
    }
    if (!strcmp(work, "modpow62")) {
        for (int64_t i = 0, m = hidden(4611686018427387847); i < n; i++) digest ^= modpow62(i, exponent, m);
        return digest;
    }
    if (!strcmp(work, "power")) {
        for (int i = 0, e = hidden(13); i < n; i++) sum += power(i * 1e-8, e);
    } else if (!strcmp(work, "polynomial")) {
        for (int i = 0; i < 13; i++) w[i] = weight(i, 1);
        for (int i = 0, count = hidden(13); i < n; i++) sum += polynomial(w, count, i * 1e-8);
    } else if (!strcmp(work, "dot")) {
        for (int i = 0; i < 64; i++) w[i] = weight(i, 4);
        for (int i = 0, count = hidden(64); i < n; i++) { x[i & 63] += 0.5; sum += dot(w, x, count); }
    } else {
        sum = strcmp(work, "dense") ? sparse(n) : dense(n);
    }
    return bits(sum);
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    for (int i = 0; i < 200; i++) x[i] = i % 7;
    printf("%lld\n", (long long)run(argv[1], atoi(argv[2])));
}
