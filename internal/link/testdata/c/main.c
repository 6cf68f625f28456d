#include <pthread.h>
#include <stdio.h>
#include "sample.h"

static void report(void) { printf("%s\n", sample_trap() ? sample_trap() : "no trap"); }

int32_t seed(void) { return 100; }
int32_t back(int32_t depth) { return Sample_nest(depth); }
void trapInside(void) { Sample_divide(1, 0); report(); }

const char *shout(const char *text, int8_t *buffer, size_t length) {
    static char loud[64];
    Sample_nest(0); /* collects garbage */
    buffer[length - 1] = -7;
    snprintf(loud, sizeof loud, "%s! %.1f ", text, 1.5);
    return loud;
}

static void *count(void *unused) {
    for (int i = 0; i < 500; i++) Sample_count();
    return unused;
}

int main(void) {
    setvbuf(stdout, NULL, _IONBF, 0);
    int32_t ints[] = {1, -5, 1 << 30};
    double doubles[] = {0.5, 0.25};
    int16_t shorts[] = {3, -1, 2};
    size_t length = 9;
    report();
    printf("%d\n", Sample_count());
    printf("%ld %g %ld\n", (long)Sample_sum_intArray(ints, 3), Sample_sum_doubleArray(doubles, 2), (long)Sample_sum_intArray(NULL, 0));
    Sample_sort(shorts, 3);
    printf("%d %d %d\n", shorts[0], shorts[1], shorts[2]);
    int64_t *squares = Sample_squares(4, &length);
    printf("%zu %ld\n", length, (long)squares[3]);
    printf("%s\n", Sample_greet("\xc3\xa9\xf0\x9f\x98\x80"));
    printf("%d\n", Sample_greet(NULL) == NULL);
    printf("%d\n", Sample_nest(40));
    printf("%d\n", Sample_survive(ints, 1)); report();

    printf("%d\n", Sample_divide(1, 0)); report();
    squares = Sample_squares(-1, &length);
    printf("%d %zu\n", squares == NULL, length); report();
    Sample_sum_intArray(NULL, 1); report();
    Sample_sum_intArray(ints, (size_t)1 << 31); report();
    Sample_keep(ints, 3);
    Sample_useKept(); report();
    Sample_deep(0); report();
    Sample_exit(3); report();
    Sample_raise("\xc3\xa9"); report();
    printf("%d\n", Sample_divide(-9, 2)); report();

    pthread_t threads[4];
    for (int i = 0; i < 4; i++) pthread_create(&threads[i], NULL, count, NULL);
    for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);
    printf("%d\n", Sample_count());
    return 0;
}
