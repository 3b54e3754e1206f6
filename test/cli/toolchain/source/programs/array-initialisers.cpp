// Variable-length arrays with initialisers, on a stack that is not zero.
#include <cstddef>
#include <cstdio>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#define ZEROS {0}
#define ROWS {1}, {2}
#define SHOW(array) show(#array, array, sizeof array)

__attribute__((noinline)) static void dirty() {
  volatile long junk[2048];
  for (int i = 0; i < 2048; i++) junk[i] = 0x4d4d4d4d4d4d4d4d;
  (void)junk[0];
}

__attribute__((noinline)) static void show(const char *name, const void *items, size_t bytes) {
  printf("%s:", name);
  for (size_t i = 0; i < bytes / sizeof(int); i++) printf(" %d", ((const int *)items)[i]);
  puts("");
}

static int twice(int x) { return 2 * x; }

static void numbers(int n, int m) {
  int zero[n] = {0}, empty[n] = {}, direct[n]{7}, some[n] = {1, 2,}, after = some[1], *pointer = some;
  SHOW(zero), SHOW(empty), SHOW(direct), SHOW(some);
  printf("%d %d\n", after, *pointer);
  std::size_t wide[n] = ZEROS;
  // g++ 12 leaves the rest of a variable-length row unset, so such rows are given whole.
  int grid[n][m] = {}, first[n][2] = {5}, rows[n][m] = {{1, 2, 3}, {4, 5, 6}}, tall[2][m] = {{7, 8, 9}};
  int elided[n][2] = {1, 2, 3}, hidden[n][2] = {ROWS};
  int cube[n][2][m] = {
      {{1, 2, 3}, {4, 5, 6}}, // a comment; with {braces}
      {{7, 8, 9}, {3, 2, 1}},
  };
  SHOW(wide), SHOW(grid), SHOW(first), SHOW(rows), SHOW(tall), SHOW(elided), SHOW(hidden), SHOW(cube);
  const int constant[n] = {n, m};
  int aligned[n] __attribute__((aligned(64))) = {9};
  SHOW(constant), SHOW(aligned);
  char text[n + 4] = "a;" "}", braced[n] = {"b"}, words[n][4] = {"one", "two"};
  char *pointers[n] = {text, nullptr}, *single = pointers[1];
  int (*functions[n])(int) = {twice};
  printf("%s %s %s %d %d %d %d line %d\n", text, braced, words[1], words[2][0], !single,
         functions[0](4), !functions[1], __LINE__);
}

static void sideEffects(int n) {
  int calls = 0;
  int once[n++] = {++calls, ++calls};
  std::string strings[n++] = {"x"};
  SHOW(once);
  printf("%d %d %zu\n", n, calls, sizeof strings / sizeof *strings);
}

struct Cell {
  int distance = 999, parent;
};
struct Point {
  int x, y;
};
struct Loud {
  int id;
  Loud(int number = -1) : id(number) {
    if (id == 13) throw std::runtime_error("unlucky");
    printf("+%d ", id);
  }
  Loud(const Loud &) = delete;
  ~Loud() { printf("-%d ", id); }
};

template <class T> static T last(int n) {
  T items[n] = {};
  return items[n - 1];
}

static void classes(int n, int m) {
  Cell cells[n] = {}, given[n][m] = {{{1, 2}}};
  Point points[n] = {{1, 2}, 3, 4};
  SHOW(cells), SHOW(given), SHOW(points);
  std::vector<int> lists[n] = {{1, 2, 3}, {4}};
  std::map<int, int> maps[n] = {}, spare;
  printf("%zu %zu %zu %zu\n", lists[0].size(), lists[2].size(), maps[1].size(), spare.size());
  for (int round = 0; round < 2; round++) {
    Loud before(100), loud[n] = {1, 2}, behind(200);
    if (round) break;
    for (Loud &each : loud) each.id += 10;
  }
  try {
    Loud loud[n] = {1, 2, 13};
  } catch (const std::exception &error) {
    puts(error.what());
  }
  printf("%d %d %zu\n", last<int>(n), last<Cell>(n).distance, last<std::string>(n).size());
}

static void inRegions(int n) {
  int bins[n] = {0};
  Cell cells[n] = {};
  std::string names[n] = {"a", "b"};
#pragma omp parallel for reduction(+ : bins[:n]) firstprivate(names)
  for (int i = 0; i < 30; i++) {
    int own[n] = {i};
    bins[i % n] += own[0] + own[1] + cells[1].distance + (int)names[1].size();
    names[0] += "!";
  }
  SHOW(bins);
  puts(names[0].c_str());
}

int main(int argc, char **) {
  void (*volatile parts[])(int, int) = {numbers, classes};
  for (auto part : parts) dirty(), part(argc + 2, argc + 2);
  dirty(), sideEffects(argc + 2);
  dirty(), inRegions(argc + 2);
}
