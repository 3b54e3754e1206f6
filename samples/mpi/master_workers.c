/* Rank 0 hands ranges of numbers to whichever worker is free, and the workers count the primes in them. */
#include <mpi.h>
#include <stdio.h>

enum { RANGES = 12, LENGTH = 20000 };
enum { TAG_WORK, TAG_STOP };

static int count_primes(int range) {
  int count = 0;
#pragma omp parallel for reduction(+ : count) schedule(dynamic, 500)
  for (int n = range * LENGTH; n < (range + 1) * LENGTH; n++) {
    int divisor = 2;
    while (divisor * divisor <= n && n % divisor) divisor++;
    count += n > 1 && divisor * divisor > n;
  }
  return count;
}

/* An answer is a range and its count. A worker's first answer has no range. */
static void work(void) {
  MPI_Status status;
  for (int answer[2] = {-1, 0};; answer[1] = count_primes(answer[0])) {
    MPI_Send(answer, 2, MPI_INT, 0, TAG_WORK, MPI_COMM_WORLD);
    MPI_Recv(answer, 1, MPI_INT, 0, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
    if (status.MPI_TAG == TAG_STOP) return;
  }
}

static void lead(int workers) {
  int counts[RANGES], range = 0;
  while (workers > 0) {
    int answer[2];
    MPI_Status status;
    MPI_Recv(answer, 2, MPI_INT, MPI_ANY_SOURCE, TAG_WORK, MPI_COMM_WORLD, &status);
    if (answer[0] >= 0) counts[answer[0]] = answer[1];
    MPI_Send(&range, 1, MPI_INT, status.MPI_SOURCE, range < RANGES ? TAG_WORK : TAG_STOP, MPI_COMM_WORLD);
    if (range < RANGES) range++;
    else workers--;
  }
  /* With no workers, it does the work itself. */
  for (; range < RANGES; range++) counts[range] = count_primes(range);
  for (int i = 0; i < RANGES; i++) printf("%d primes from %d\n", counts[i], i * LENGTH);
}

int main(int argc, char **argv) {
  int provided, rank, ranks;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (rank == 0) lead(ranks - 1);
  else work();
  MPI_Finalize();
}
