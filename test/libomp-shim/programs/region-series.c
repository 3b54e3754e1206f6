/* The guest runs regions that follow each other without the shim. Each case disturbs one region of a
 * long run of them, in a way that the regions after it must not notice. */
#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <unistd.h>

enum { ROUNDS = 50, DISTURBED = 40, CELLS = 70 };

static int team, wrong, turns[64];
static int kept;
#pragma omp threadprivate(kept)

#define CHECK(condition) (void)((condition) || __atomic_add_fetch(&wrong, 1, __ATOMIC_RELAXED))

static int count_members(void) {
  int members = 0;
#pragma omp parallel reduction(+ : members)
  members++;
  return members;
}

static void nothing(void) {}
static void sleep_in_primary(void) { if (omp_get_thread_num() == 0) usleep(20000); }
static void sleep_in_last(void) { if (omp_get_thread_num() == team - 1) usleep(20000); }
static void nest(void) { if (omp_get_thread_num() == team - 1) CHECK(count_members() == 1); }
static void set_threads(void) { omp_set_num_threads(77); }
static void ask_for_level(void) { CHECK(omp_get_max_threads() == team && omp_get_level() == 0); }

static void change_threads(void) {
  omp_set_num_threads(team + 1);
  CHECK(count_members() == team + 1);
  omp_set_num_threads(team);
}

static int tasks_run;

static void create_late_tasks(void) {
  if (omp_get_thread_num() != team - 1) return;
  for (int i = 0; i < 5; i++) {
#pragma omp task
    usleep(500), __atomic_add_fetch(&tasks_run, 1, __ATOMIC_RELAXED);
  }
}

/* OpenMP allows neither of these two, but under gcc they do the next region no harm. */
static void reach_single_alone(void) {
  if (omp_get_thread_num() != 0) return;
#pragma omp single nowait
  nothing();
}

static void reach_loop_alone(void) {
  if (omp_get_thread_num() != team - 1) return;
#pragma omp for schedule(dynamic) nowait
  for (int i = 0; i < 3; i++) nothing();
}

static void share_work_outside(void) {
  int count = 0;
#pragma omp for
  for (int i = 0; i < CELLS; i++) count++;
#pragma omp barrier
  CHECK(count == CELLS && omp_get_num_threads() == 1);
}

static void fork_in_task(void) {
#pragma omp task if (0)
  {
#pragma omp parallel
    nothing();
    CHECK(omp_get_level() == 0);
    omp_set_num_threads(2);
    CHECK(count_members() == 2);
  }
}

static void fork_other_size(void) {
#pragma omp parallel num_threads(team + 1)
  CHECK(omp_get_num_threads() == team + 1);
}

static void *run(void *name, void inside(void), void between(void)) {
  wrong = tasks_run = 0;
  for (int round = 0; round < ROUNDS; round++) {
    int cells[CELLS] = {0}, last = 0, singles = 0, chunks = 0, sum = 0;
#pragma omp parallel reduction(+ : sum)
    {
      int me = omp_get_thread_num();
      CHECK(omp_get_num_threads() == team && omp_get_max_threads() == team);
      CHECK(round == 0 || between == fork_in_task || between == fork_other_size || between == change_threads ||
            kept == me + round - 1);
      kept = me + round;
      turns[me] = round;
#pragma omp barrier
      CHECK(turns[(me + 1) % team] == round);
      /* These counts share a place among the plans that a thread keeps. */
#pragma omp for schedule(static, 1 + round % 2)
      for (int i = 0; i < CELLS; i++) cells[i] = i, CHECK(me == i / (1 + round % 2) % team);
#pragma omp for lastprivate(last)
      for (int i = 0; i < CELLS - 7 * (round % 3); i++) sum += last = cells[i];
      if (round % 4 == 1) {
#pragma omp single
        singles++;
#pragma omp for schedule(dynamic) nowait
        for (int i = 0; i < 9; i++) __atomic_add_fetch(&chunks, 1, __ATOMIC_RELAXED);
      }
      if (round == DISTURBED) inside();
      if (round % 2) {
#pragma omp barrier
      }
    }
    CHECK(last == CELLS - 7 * (round % 3) - 1 && sum == last * (last + 1) / 2);
    CHECK(singles == (round % 4 == 1) && chunks == 9 * singles);
    omp_set_num_threads(omp_get_max_threads());
    CHECK(tasks_run == (inside == create_late_tasks && round >= DISTURBED ? 5 : 0));
    if (round == DISTURBED) between();
  }
  printf("%s: %d wrong\n", (char *)name, wrong);
  return 0;
}

static void *run_plainly(void *name) { return run(name, nothing, nothing); }

int main(void) {
  team = omp_get_max_threads();
  run_plainly("plain");
  run("slow primary", sleep_in_primary, sleep_in_primary);
  run("slow worker", sleep_in_last, nothing);
  if (team > 1) run("nested", nest, nothing);
  run("control variable", set_threads, ask_for_level);
  run("more threads", nothing, change_threads);
  run("tasks", create_late_tasks, nothing);
  run("lone single", reach_single_alone, nothing);
  run("lone loop", reach_loop_alone, nothing);
  run("orphaned loop", nothing, share_work_outside);
  run("region in a task", nothing, fork_in_task);
  run("other size", nothing, fork_other_size);
  pthread_t thread;
  pthread_create(&thread, 0, run_plainly, "thread that ends");
  pthread_join(thread, 0);
  run_plainly("plain again");
}
