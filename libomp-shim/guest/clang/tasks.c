/* Tasks. clang fills in a block that it asks for, and the shim sees only that block's address. */
#include "iterations.h"
#include "kmp.h"
#include <stdlib.h>
#include <string.h>

enum { KMP_FINAL = 2, KMP_HAS_DESTRUCTORS = 8, KMP_HAS_PRIORITY = 32 };
/* The compiler adds this flag to a task that a `taskwait` follows at once. */
enum { IS_AWAITED = 1 << 15 };
enum { KMP_IN = 1, KMP_OUT = 2, KMP_MUTEXINOUTSET = 4, KMP_INOUTSET = 8, KMP_ALL_MEMORY = 128 };
enum { KMP_GRAINSIZE = 1, KMP_NUM_TASKS = 2 };
enum { WRAPPED_GRAIN = 1 << 20 };

struct kmp_task;
typedef int kmp_entry(int thread, struct kmp_task *task);

/* The private variables follow it, and then the shared ones' addresses. */
struct kmp_task {
  void *shareds;
  kmp_entry *entry;
  int part;
  kmp_entry *destroy;
  int priority;
};

/* The runtime's data about a task. It lies just before the `kmp_task`. */
struct header {
  _Alignas(16) uint32_t size;
  int flags, event;
  bool has_begun, has_next_part;
  /* From the start of the block to here, so that clang's part is aligned. */
  uint16_t padding;
};

static struct header *header_of(struct kmp_task *task) { return (struct header *)task - 1; }

/* Most tasks are small and short-lived, so each thread caches a few blocks of one size. */
enum { USUAL_SIZE = 120, MAX_CACHED = 32 };
static _Thread_local struct header *cached_blocks[MAX_CACHED];
static _Thread_local unsigned cached_count;

/* clang doesn't say how its part must be aligned. The size is a multiple of the alignment, and with a
 * private variable that needs more than malloc gives, such as an __m256, it is at least 96. */
static inline uint16_t padding_for(uint64_t task_size) {
  enum { MAX_ALIGNMENT = 4096 };
  if (task_size < 96 || task_size % 32) return 0;
  uint64_t multiples = task_size | MAX_ALIGNMENT;
  return (multiples & -multiples) - sizeof(struct header);
}

static inline struct header *take_block(uint64_t size, uint16_t padding) {
  if (padding) return __openmp_allocate(padding + size, padding + sizeof(struct header)) + padding;
  if (size <= USUAL_SIZE && cached_count) return cached_blocks[--cached_count];
  return __openmp_allocate(size <= USUAL_SIZE ? USUAL_SIZE : size, 1);
}

static inline void give_block(struct header *header) {
  /* The fast paths are off under the race detector, which must see each block freed before its
   * reuse. */
  bool is_usual = header->size <= USUAL_SIZE && !header->padding;
  if (SHORTCUT(holder) && is_usual && cached_count < MAX_CACHED) cached_blocks[cached_count++] = header;
  else free((char *)header - header->padding);
}

void __openmp_release_task_blocks(void) {
  while (cached_count) free(cached_blocks[--cached_count]);
}

struct kmp_task *__kmpc_omp_task_alloc(CALLER, int flags, uint64_t task_size, uint64_t shareds_size,
                                       kmp_entry *entry) {
  task_size = (task_size + 7) & ~7UL;
  uint64_t size = sizeof(struct header) + task_size + shareds_size;
  uint16_t padding = padding_for(task_size);
  struct header *header = take_block(size, padding);
  *header = (struct header){.size = size, .flags = flags, .padding = padding};
  struct kmp_task *task = (struct kmp_task *)(header + 1);
  task->shareds = shareds_size ? (char *)task + task_size : 0;
  task->entry = entry;
  task->part = 0;
  return task;
}

struct kmp_task *__kmpc_omp_target_task_alloc(CALLER, int flags, uint64_t task_size,
                                              uint64_t shareds_size, kmp_entry *entry, int64_t device) {
  return __kmpc_omp_task_alloc(location, thread, flags, task_size, shareds_size, entry);
}

/* An untied task returns at each scheduling point, having submitted itself again. */
static inline __attribute__((always_inline)) void finish(struct kmp_task *task) {
  struct header *header = header_of(task);
  while (header->has_next_part) {
    header->has_next_part = false;
    task->entry(0, task);
  }
  if (header->flags & KMP_HAS_DESTRUCTORS) task->destroy(0, task);
  give_block(header);
}

static void run(void *task, int is_discarded) {
  header_of(task)->has_begun = true;
  header_of(task)->has_next_part = !is_discarded;
  finish(task);
}

static void submit(struct kmp_task *task, bool may_defer) {
  struct header *header = header_of(task);
  SHIM(GOMP_task)(to_token(run), to_token(task), may_defer, header->flags & KMP_FINAL,
                  header->flags & KMP_HAS_PRIORITY ? task->priority : 0, header->event);
}

/* A `taskwait` would begin with the newest task, so an awaited one gains nothing from the queue. */
static inline bool runs_at_once(struct header *header) {
  if (header->flags & KMP_FINAL || header->event) return false;
  return (header->flags & IS_AWAITED && SHORTCUT(runs_awaited_tasks)) || has_backlog();
}

int __kmpc_omp_task(CALLER, struct kmp_task *task) {
  struct header *header = header_of(task);
  if (header->has_begun) {
    header->has_next_part = true;
  } else if (runs_at_once(header)) {
    begin_undeferred_task(false, 0);
    run(task, false);
    end_undeferred_task();
  } else {
    submit(task, true);
  }
  return 0;
}

void __kmpc_omp_task_begin_if0(CALLER, struct kmp_task *task) {
  header_of(task)->has_begun = true;
  begin_undeferred_task(header_of(task)->flags & KMP_FINAL, header_of(task)->event);
}

void __kmpc_omp_task_complete_if0(CALLER, struct kmp_task *task) {
  finish(task);
  end_undeferred_task();
}

uintptr_t __kmpc_task_allow_completion_event(CALLER, struct kmp_task *task) {
  return header_of(task)->event = SHIM(task_event)();
}

int __kmpc_omp_reg_task_with_affinity(CALLER, struct kmp_task *task, int count, void *list) { return 0; }

/* Running `mutexinoutset` tasks in the order of their creation is one way to keep them apart. */
void __openmp_declare_dependences(int count, const struct kmp_dependence *list) {
  for (int i = 0; i < count; i++) {
    int flags = list[i].flags;
    SHIM(task_depend)(to_token(list[i].address), flags & KMP_ALL_MEMORY ? ACCESS_ALL_MEMORY
                                                 : flags == KMP_IN       ? ACCESS_IN
                                                 : flags == KMP_INOUTSET ? ACCESS_INOUTSET
                                                                         : ACCESS_OUT);
  }
}

#define DEPENDENCES int count, struct kmp_dependence *list, int more_count, struct kmp_dependence *more

int __kmpc_omp_task_with_deps(CALLER, struct kmp_task *task, DEPENDENCES) {
  __openmp_declare_dependences(count, list);
  __openmp_declare_dependences(more_count, more);
  submit(task, true);
  return 0;
}

void __kmpc_omp_wait_deps(CALLER, DEPENDENCES) {
  __openmp_declare_dependences(count, list);
  __openmp_declare_dependences(more_count, more);
  SHIM(GOMP_taskwait_depend)();
}

static void run_nothing(void *data, int is_discarded) {}

/* With `nowait` it is an empty task, which later siblings can depend on. */
void __kmpc_omp_taskwait_deps_51(CALLER, DEPENDENCES, int has_nowait) {
  __openmp_declare_dependences(count, list);
  __openmp_declare_dependences(more_count, more);
  if (has_nowait) SHIM(GOMP_task)(to_token(run_nothing), 0, true, false, 0, 0);
  else SHIM(GOMP_taskwait_depend)();
}

int __kmpc_omp_taskwait(CALLER) {
  /* A task without a record has queued no child. */
  if (!SHORTCUT(unrecorded_tasks) && !SHORTCUT(is_childless)) SHIM(GOMP_taskwait)();
  return 0;
}

int __kmpc_omp_taskyield(CALLER, int part) {
  SHIM(GOMP_taskyield)();
  return 0;
}

typedef void kmp_duplicate(struct kmp_task *copy, struct kmp_task *pattern, int is_last);

/* The address in `copy` of what `field` is in `pattern`. */
static void *same_place(struct kmp_task *copy, struct kmp_task *pattern, void *field) {
  return field ? (char *)copy + ((char *)field - (char *)pattern) : 0;
}

/* The bounds are fields of the pattern. clang puts the taskgroup around the call itself. */
void __kmpc_taskloop_5(CALLER, struct kmp_task *pattern, int may_defer, int64_t *lower, int64_t *upper,
                       int64_t step, int nogroup, int clause, uint64_t amount, int is_strict,
                       kmp_duplicate *duplicate) {
  uint64_t count = *upper < *lower ? 0 : *upper - *lower + 1, size = header_of(pattern)->size;
  struct cut cut = {clause == KMP_NUM_TASKS ? amount : 0, clause == KMP_GRAINSIZE ? amount : 0, is_strict};
  /* An `unsigned` loop with no iterations arrives with a count that has wrapped round, and only
   * the tasks' code can tell. So for counts in that range the grain is raised, to avoid billions
   * of empty tasks. */
  if (count >> 31 && count <= 1UL << 32 && cut.grain && cut.grain < WRAPPED_GRAIN) cut.grain = WRAPPED_GRAIN;
  struct span chunk;
  for (uint64_t index = 0; taskloop_chunk(count, cut, index, &chunk); index++) {
    struct header *header = memcpy(take_block(size, header_of(pattern)->padding), header_of(pattern), size);
    struct kmp_task *task = (struct kmp_task *)(header + 1);
    task->shareds = same_place(task, pattern, pattern->shareds);
    *(int64_t *)same_place(task, pattern, lower) = *lower + chunk.start;
    *(int64_t *)same_place(task, pattern, upper) = *lower + chunk.end - 1;
    if (duplicate) duplicate(task, pattern, chunk.end == count);
    submit(task, may_defer);
  }
  finish(pattern);
}

void __kmpc_taskloop(CALLER, struct kmp_task *pattern, int may_defer, int64_t *lower, int64_t *upper,
                     int64_t step, int nogroup, int clause, uint64_t amount, kmp_duplicate *duplicate) {
  __kmpc_taskloop_5(location, thread, pattern, may_defer, lower, upper, step, nogroup, clause, amount,
                    false, duplicate);
}
