// A task's copy of a variable-length array of objects is constructed and destroyed.
#include <atomic>
#include <cstdio>
#include <memory>
#include <string>

static std::atomic<int> alive, copies;
struct Counted {
  int value = 7;
  Counted() { alive++; }
  Counted(const Counted &other) : value(other.value) { alive++, copies++; }
  ~Counted() { alive--; }
};

template <class T> static void change(int n, T value) {
  T items[n][2] = {{value}};
#pragma omp task
  items[0][0] += value;
#pragma omp taskwait
  printf("%d\n", items[0][0] == value);
}

static void work(int n) {
  Counted counted[n];
  std::string words[n] = {"a long string that needs the heap"};
  std::unique_ptr<int> owners[n];
  int seen[3] = {};
  counted[1].value = 8;
#pragma omp task shared(seen)
  seen[0] = counted[1].value + (int)(words[0] += "!").size();
  counted[1].value = 9;
#pragma omp task private(counted, owners) shared(seen)
  {
    owners[0].reset(new int(counted[1].value));
    seen[1] = *owners[0];
  }
#pragma omp taskwait
  printf("%d %d %zu %d\n", seen[0], seen[1], words[0].size(), copies.load());
#pragma omp taskloop num_tasks(2) reduction(+ : seen[2])
  for (int i = 0; i < 4; i++)
    for (Counted &each : counted) seen[2] += each.value++;
  printf("%d %d\n", seen[2], counted[1].value);
}

int main(int argc, char **) {
  int n = argc + 1, grid[n][n] = {{1, 2}, {3, 4}}, (*rows)[n] = grid, sum = 0;
  rows = rows + 1;
#pragma omp parallel
#pragma omp single
  {
#pragma omp taskloop firstprivate(grid) reduction(+ : sum)
    for (size_t i = 0; i < sizeof grid / sizeof *grid; i++) sum += 10 * grid[i][1]++ + rows[0][i];
    printf("%d %d\n", sum, grid[1][1]);
    work(argc + 2);
    change(argc, 1.5);
    change(argc, std::string("a"));
  }
  printf("%d\n", alive.load());
}
