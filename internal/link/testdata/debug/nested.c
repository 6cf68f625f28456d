#include "sample.h"

int32_t visit(int32_t depth, int32_t a, int32_t b, int32_t c, int32_t d, int32_t e, int32_t f) {
    return Nested_descend(depth) + a + b + c + d + e + f;
}

int main(void) {
    Nested_start();
    return Nested_descend(1) != 22;
}
