/* The cost of OpenMP's constructs by EPCC's method: a loop of short delays is timed with a construct
 * around each, and without. Prints each construct's name, a tab, and its overhead in seconds. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DELAY_STEPS = 60, SAMPLES = 9, CHUNKS_PER_THREAD = 128, COLD_USES = 1000 };
static const double SAMPLE_SECONDS = 0.005, WARM_UP_SECONDS_PER_THREAD = 0.12;

static int threads;
static omp_lock_t lock;
static volatile double step = 1;

/* About 0.1 µs. */
__attribute__((noinline)) static void delay(void) {
  double sum = 0, each = step;
  for (int i = 0; i < DELAY_STEPS; i++) sum += each;
  if (sum < 0) abort();
}

static void delays(int count) {
  for (int i = 0; i < count; i++) delay();
}

static void chunks_of_delays(int count) { delays(count * CHUNKS_PER_THREAD); }
static void nothing(int count) { (void)count; }

static void parallel(int count) {
  for (int i = 0; i < count; i++) {
#pragma omp parallel
    delay();
  }
}

static void loop(int count) {
#pragma omp parallel
  for (int i = 0; i < count; i++) {
#pragma omp for
    for (int j = 0; j < threads; j++) delay();
  }
}

static void barrier(int count) {
#pragma omp parallel
  for (int i = 0; i < count; i++) {
    delay();
#pragma omp barrier
  }
}

static void single(int count) {
#pragma omp parallel
  for (int i = 0; i < count; i++) {
#pragma omp single
    delay();
  }
}

static void critical(int count) {
#pragma omp parallel
  for (int i = 0; i < count / threads; i++) {
#pragma omp critical
    delay();
  }
}

static void locks(int count) {
#pragma omp parallel
  for (int i = 0; i < count / threads; i++) {
    omp_set_lock(&lock);
    delay();
    omp_unset_lock(&lock);
  }
}

static void atomic(int count) {
  double sum = 0;
#pragma omp parallel
  for (int i = 0; i < count / threads; i++) {
#pragma omp atomic
    sum += step;
  }
  if (sum != count / threads * threads) abort();
}

static void ordered(int count) {
#pragma omp parallel for ordered schedule(static, 1)
  for (int i = 0; i < count; i++) {
#pragma omp ordered
    delay();
  }
}

static void reduction(int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) {
#pragma omp parallel reduction(+ : sum)
    {
      delay();
      sum++;
    }
  }
  if (sum != count * threads) abort();
}

static void dynamic(int count) {
#pragma omp parallel
  for (int i = 0; i < count; i++) {
#pragma omp for schedule(dynamic, 1)
    for (int j = 0; j < CHUNKS_PER_THREAD * threads; j++) delay();
  }
}

static void guided(int count) {
#pragma omp parallel
  for (int i = 0; i < count; i++) {
#pragma omp for schedule(guided, 1)
    for (int j = 0; j < CHUNKS_PER_THREAD * threads; j++) delay();
  }
}

static void tasks_from_all(int count) {
#pragma omp parallel
  for (int i = 0; i < count; i++) {
#pragma omp task
    delay();
  }
}

static void tasks_from_one(int count) {
#pragma omp parallel
#pragma omp master
  for (int i = 0; i < count * threads; i++) {
#pragma omp task
    delay();
  }
}

static void undeferred_tasks(int count) {
#pragma omp parallel
  for (int i = 0; i < count; i++) {
#pragma omp task if (step < 0)
    delay();
  }
}

static void taskwait(int count) {
#pragma omp parallel
  for (int i = 0; i < count; i++) {
#pragma omp task
    delay();
#pragma omp taskwait
  }
}

static const struct {
  const char *name;
  void (*with)(int count), (*without)(int count);
} CONSTRUCTS[] = {
    {"parallel", parallel, delays},
    {"for", loop, delays},
    {"barrier", barrier, delays},
    {"single", single, delays},
    {"critical", critical, delays},
    {"lock", locks, delays},
    {"atomic", atomic, nothing},
    {"ordered", ordered, delays},
    {"reduction", reduction, delays},
    {"dynamic chunks", dynamic, chunks_of_delays},
    {"guided chunks", guided, chunks_of_delays},
    {"tasks from all", tasks_from_all, delays},
    {"tasks from one", tasks_from_one, delays},
    {"task if(0)", undeferred_tasks, delays},
    {"taskwait", taskwait, delays},
};

static double seconds_for(void (*test)(int), int count) {
  double start = omp_get_wtime();
  test(count);
  return omp_get_wtime() - start;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The count doubles until a sample is long enough twice in a row, so one slow sample cannot stop it. */
static double seconds_each(void (*test)(int), double warm_up) {
  int count = threads;
  while (seconds_for(test, count) < SAMPLE_SECONDS || seconds_for(test, count) < SAMPLE_SECONDS) count *= 2;
  for (double start = omp_get_wtime(); omp_get_wtime() - start < warm_up;) test(count);
  while (seconds_for(test, count) < SAMPLE_SECONDS) count *= 2;
  double samples[SAMPLES];
  for (int i = 0; i < SAMPLES; i++) samples[i] = seconds_for(test, count) / count;
  qsort(samples, SAMPLES, sizeof *samples, ascending);
  return samples[SAMPLES / 2];
}

int main(int argc, char **argv) {
  threads = omp_get_max_threads();
  omp_init_lock(&lock);
  /* omp-wasm's runtime is slower until V8 has optimised it, which the warm-up would hide. */
  parallel(1);
  printf("parallel, cold\t%.4g\n", seconds_for(parallel, COLD_USES) / COLD_USES);
  printf("taskwait, cold\t%.4g\n", seconds_for(taskwait, COLD_USES) / COLD_USES);
  for (size_t i = 0; i < sizeof CONSTRUCTS / sizeof *CONSTRUCTS; i++) {
    if (argc > 1 && !strstr(CONSTRUCTS[i].name, argv[1])) continue;
    double reference = CONSTRUCTS[i].without == nothing ? 0 : seconds_each(CONSTRUCTS[i].without, 0);
    printf("%s\t%.4g\n", CONSTRUCTS[i].name, seconds_each(CONSTRUCTS[i].with, WARM_UP_SECONDS_PER_THREAD * threads) - reference);
  }
}
