// The job of grep.jr, by PCRE2's JIT: grep ROUNDS PATTERN.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_LINES = 100000 };
static char *lines[MOST_LINES];
static size_t lengths[MOST_LINES];

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int error, total = 0, count = 0;
  PCRE2_SIZE offset;
  pcre2_code *code = pcre2_compile((PCRE2_SPTR)argv[2], PCRE2_ZERO_TERMINATED, 0, &error, &offset, NULL);
  if (!code || pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) != 0) return 1;
  pcre2_match_data *match = pcre2_match_data_create_from_pattern(code, NULL);
  for (; total < MOST_LINES; total++) {
    size_t capacity = 0;
    ssize_t length = getline(&lines[total], &capacity, stdin);
    if (length <= 0) break;
    lengths[total] = length - 1;
  }
  for (int rounds = atoi(argv[1]); rounds > 0; rounds--)
    for (int i = 0; i < total; i++) count += pcre2_jit_match(code, (PCRE2_SPTR)lines[i], lengths[i], 0, 0, match, NULL) >= 0;
  printf("%d\n", count);
}
