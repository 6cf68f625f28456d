// The job of sorting.jr, by std::sort or, given any argument, by qsort.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

static int compare(const void *p, const void *q) {
  int a = *static_cast<const int *>(p), b = *static_cast<const int *>(q);
  return (a > b) - (a < b);
}

int main(int argc, char **) {
  std::vector<int> a(1000000);
  uint64_t seed = 1, sum = 0;
  for (int round = 0; round < 3; round++) {
    for (int &item : a) item = static_cast<int>((seed = seed * 6364136223846793005u + 1442695040888963407u) >> 32);
    if (argc > 1) std::qsort(a.data(), a.size(), sizeof(int), compare);
    else std::sort(a.begin(), a.end());
    for (int item : a) sum = sum * 31 + item;
  }
  std::printf("%lld\n", static_cast<long long>(sum));
}
