/* Tasks with their own copies of variable-length arrays. This is C and C++ alike. */
#include <stdio.h>
#include <string.h>

#define AT(row, column) grid[row][column]

static int total(const int *items, size_t bytes) {
  int sum = 0;
  for (size_t i = 0; i < bytes / sizeof(int); i++) sum += items[i];
  return sum;
}

static int second(int (*pairs)[2]) { return pairs[1][1]; }

static int queens(int n, int row, const int *above) {
  if (row == n) return 1;
  int board[n], found[n];
  if (row) memcpy(board, above, sizeof board);
  memset(found, 0, sizeof found);
  for (int column = 0; column < n; column++) {
    int isSafe = 1;
    for (int r = 0; r < row; r++)
      isSafe &= board[r] != column && board[r] - column != row - r && column - board[r] != row - r;
    board[row] = column;
    if (isSafe)
#pragma omp task shared(found) untied
      found[column] = queens(n, row + 1, board);
    else
      found[column] = 0;
  }
#pragma omp taskwait
  return total(found, sizeof found);
}

static void tasks(int n, int m) {
  int line[n], grid[n][m], scratch[m], seen[6] = {0}, gate = 0;
  for (int i = 0; i < n * m; i++) line[i / m] = AT(i / m, i % m) = i;
  n = m = 0;
#pragma omp task depend(out : gate) shared(gate)
  gate++;
#pragma omp task default(none) firstprivate(line, grid), private(scratch) \
    shared(seen) depend(in : gate) /* waits */
  {
    memset(scratch, 0, sizeof scratch);
    AT(1, 1) += 100;
    seen[0] = total(line, sizeof line) + total(grid[0], sizeof grid) + scratch[1];
    seen[1] = (int)(sizeof grid / sizeof grid[0]) * 1000 + __LINE__;
  }
  line[0] = 1000;
#pragma omp task shared(seen) if (0)
#pragma omp task shared(seen) if (line[1] < 0)
  seen[2] = line[0]++;
#pragma omp task shared(seen)
  {
    line[0]++;
#pragma omp task shared(line)
    line[0]++;
#pragma omp taskwait
#pragma omp task shared(seen)
    seen[3] = ++line[0];
#pragma omp taskwait
    seen[4] = line[0];
  }
  AT(1, 1) = -1;
#pragma omp taskwait
  printf("%d %d %d %d %d, %d %d\n", seen[0], seen[1], seen[2], seen[3], seen[4], line[0], AT(1, 1));
}

static void loops(int n, int m) {
  int line[n], grid[n][m], scratch[n], seen[12], sum = 0;
  for (int i = 0; i < n * m; i++) line[i / m] = AT(i / m, i % m) = i;
#pragma omp taskloop num_tasks(3) shared(seen) firstprivate(line) private(scratch) nogroup
  for (int i = 0; i < 12; i++) {
    memcpy(scratch, line, sizeof(line));
    seen[i] = ++line[0] + total(scratch, sizeof scratch);
    if (i % 2) continue;
    {
      char line[3] = {0};
      seen[i] += 100 * (int)sizeof line + line[0];
    }
  }
  line[0] = 5000;
#pragma omp taskwait
  for (int i = 0; i < 12; i++) printf("%d ", seen[i]);
#pragma omp taskloop collapse(2) reduction(+ : sum) num_tasks(2)
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < m; j++) sum += AT(i, j) + AT(0, 0)++;
  printf("%d %d %d\n", sum, line[0], AT(0, 0));
}

static void insideConstructs(int n) {
  int line[n], pairs[n][2], sum = 0, k = 0;
  for (int i = 0; i < n; i++) line[i] = pairs[i][0] = pairs[i][1] = i;
#pragma omp parallel
#pragma omp single
#pragma omp taskgroup task_reduction(+ : sum)
  for (int i = 0; i < n; i++) {
    line[0] = i;
#pragma omp task firstprivate(line, pairs) in_reduction(+ : sum)
    sum += total(line, sizeof line) + second(pairs);
  }
#pragma omp taskloop simd simdlen(2) num_tasks(1) reduction(+ : sum)
  for (k = 0; k < (int)(sizeof line / sizeof line[0]); k++) sum += line[k];
  printf("%d %d\n", sum, k);
}

int main(int argc, char **argv) {
  (void)argv;
  insideConstructs(argc + 3);
#pragma omp parallel
#pragma omp single
  {
    printf("%d\n", queens(argc + 6, 0, NULL));
    tasks(argc + 2, argc + 3);
    loops(argc + 2, argc + 3);
  }
  return 0;
}
