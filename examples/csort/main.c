#include <stdio.h>

#include "ranking.h"

int32_t digit_sum(int32_t value) { return value == 0 ? 0 : value % 10 + digit_sum(value / 10); }

static void show(const int32_t *values, size_t count) {
    for (size_t i = 0; i < count; i++) printf("%d%c", values[i], i + 1 < count ? ' ' : '\n');
}

int main(void) {
    int32_t values[] = {19, 200, 7, 1000, 58};
    size_t count = sizeof values / sizeof *values;

    Ranking_descending(values, count);
    show(values, count);
    Ranking_byDigits(values, count);
    show(values, count);
    printf("%d\n", Ranking_median(values, 3));

    /* Too short an array is a trap, not a stray read. */
    Ranking_median(values, 2);
    if (ranking_trap()) puts(ranking_trap());
    return 0;
}
