// Structured bindings inside OpenMP constructs.
#include <array>
#include <cstdio>
#include <map>
#include <string>
#include <tuple>
#include <vector>

struct Range {
  int low, high;
};

template <class Pairs> static long weigh(const Pairs &pairs) {
  long sum = 0;
  for (const auto &[weight, values] : pairs)
#pragma omp parallel for reduction(+ : sum)
    for (size_t i = 0; i < values.size(); i++) sum += weight * values[i];
  return sum;
}

static void regions() {
  Range range{2, 9};
  int pair[2] = {3, 4};
  auto [low, high] = range;
  auto &[first, second] = pair;
  auto &&[name, scale, total] = std::make_tuple(std::string("sum"), 1.5, 0L);
#pragma omp parallel for
  for (int i = low; i < high; i++) {
#pragma omp atomic
    first += i * second;
#pragma omp critical
    total += (long)(i * scale) + (long)name.size();
  }
#pragma omp parallel shared(low) firstprivate(scale)
  {
    scale = 0;
#pragma omp single
    low = -1;
  }
#pragma omp parallel for reduction(+ : total)
  for (int i = 0; i < 10; i++) total += i;
  printf("%d %d %d %ld %g [low, high] %d\n", range.low, low, pair[0], total, scale, __LINE__);
}

static void tasks() {
  std::map<std::string, int> counts{{"a", 1}, {"bb", 2}, {"ccc", 3}};
  int results[4] = {};
#pragma omp parallel
#pragma omp single
  {
    for (auto [word, count] : counts) {
#pragma omp task
      results[count] = (int)word.size() * 10 + count;
    }
    for (auto &[word, count] : counts) {
#pragma omp task
      count += 100;
#pragma omp taskwait
#pragma omp task shared(count) firstprivate(word)
      count += (int)word.size();
#pragma omp taskwait
    }
  }
  printf("%d %d %d %d\n", results[1], results[2], results[3], counts["ccc"]);
}

static void loopsOverPairs() {
  std::vector<std::pair<int, int>> edges(200);
  for (int i = 0; i < 200; i++) edges[i] = {i, 2 * i};
  long sum = 0;
#pragma omp parallel for reduction(+ : sum)
  for (auto &[from, to] : edges) sum += to += from;
#pragma omp parallel for
  for (auto [from, to] : edges) {
#pragma omp task shared(sum)
#pragma omp atomic
    sum += from * to;
  }
  printf("%ld\n", sum);
}

static void lambdas() {
  auto [x, y] = std::array<int, 2>{5, 6};
  int sum = 0;
  auto byValue = [=] { return x; };
  auto withRegion = [&] {
#pragma omp parallel for reduction(+ : sum)
    for (int i = 0; i < 4; i++) sum += y;
  };
  x = 50;
  withRegion();
#pragma omp parallel for reduction(+ : sum)
  for (int i = 0; i < 4; i++) sum += [&] { return x; }() + byValue();
  printf("%d\n", sum);
}

static void statements(bool isOn) {
  int sum = 0;
  std::vector<Range> ranges{{1, 2}, {3, 4}, {5, 6}};
  if (isOn)
    for (auto [low, high] : ranges)
      if (low == 1) continue;
      else if (low == 5) break;
      else
#pragma omp parallel for reduction(+ : sum)
        for (int i = 0; i < 2; i++) sum += low * high;
  else
    sum = -1;
  if (auto [low, high] = ranges[0]; isOn) {
#pragma omp parallel num_threads(1)
    sum += 100 * low + 1000 * high;
  } else {
    sum -= low;
  }
  for (auto [at, end] = ranges[1]; at <= end; at++) {
    int high = 0;
#pragma omp parallel num_threads(1)
    high = at;
    sum += high;
  }
  switch (auto [low, high] = ranges[2]; low) {
  case 5:
#pragma omp parallel num_threads(1)
    sum += high;
  }
  printf("%d\n", sum);
}

int main() {
  printf("%ld\n", weigh(std::map<int, std::vector<int>>{{1, {1, 2, 3}}, {10, {4, 5}}}));
  printf("%ld\n", weigh(std::vector<std::tuple<long, std::string>>{{2, "ab"}}));
  regions();
  tasks();
  loopsOverPairs();
  lambdas();
  statements(true);
  statements(false);
}
