/* Runs a plain task at once, as one with `if(0)`, and tells the meter of it. Through the shim, a
 * task would take ten times as long. Any other task goes there, and the shim reports it. */
#include "clang/kmp.h"
#include "meter.h"
#include <omp.h>

METER(task_begin) void __meter_host_task_begin(double work, int site, int is_deferred);
METER(task_end) void __meter_host_task_end(double work);
METER(task_wait) void __meter_host_task_wait(double work);

/* clang's flags, and the start of its record of a task. */
enum { TIED = 1, FINAL = 2, HAS_DESTRUCTORS = 8, DETACHABLE = 64 };
struct task {
  void *shareds;
  int (*entry)(int thread, struct task *task);
};

/* The shim queues the tasks of a longer chain, which would use up the stack. */
enum { MAX_DEPTH = 1000 };

struct task *__real___kmpc_omp_task_alloc(CALLER, int flags, uint64_t size, uint64_t shareds_size, void *entry);
int __real___kmpc_omp_task(CALLER, struct task *task), __real___kmpc_omp_taskwait(CALLER);
void __real___kmpc_omp_task_begin_if0(CALLER, struct task *task);
void __real___kmpc_omp_task_complete_if0(CALLER, struct task *task);

static _Thread_local struct {
  /* The task that was allocated last, until it is submitted. */
  struct task *latest;
  int latest_flags, depth;
  bool is_in_final;
  /* Some task of this thread's runs code of the program's while it is completed. */
  bool has_late_code;
  enum { UNKNOWN, OFF, ON } cancellation;
} state;

struct task *__wrap___kmpc_omp_task_alloc(CALLER, int flags, uint64_t size, uint64_t shareds_size, void *entry) {
  state.latest_flags = flags;
  state.has_late_code |= (flags & (TIED | HAS_DESTRUCTORS)) != TIED;
  if (state.cancellation == UNKNOWN) state.cancellation = omp_get_cancellation() ? ON : OFF;
  return state.latest = __real___kmpc_omp_task_alloc(location, thread, flags, size, shareds_size, entry);
}

/* The team's size is hidden while the shim wants to learn whether the region has tasks. */
static inline bool may_skip_shim(void) { return SHORTCUT(size) && state.cancellation == OFF; }

static inline void begin(struct task *task, bool is_deferred) {
  __meter_host_task_begin(omp_wasm_take_work(), omp_wasm_site(), is_deferred);
  state.latest = 0;
  SHORTCUT(skips_records) = may_skip_shim();
  __real___kmpc_omp_task_begin_if0(0, 0, task);
  SHORTCUT(skips_records) = false;
}

/* With a `holder` the task's block is cached, as in a plain run. But locks would then go unreported. */
static inline void end(struct task *task) {
  SHORTCUT(holder) = !state.has_late_code;
  __real___kmpc_omp_task_complete_if0(0, 0, task);
  SHORTCUT(holder) = 0;
  __meter_host_task_end(omp_wasm_take_work());
}

int __wrap___kmpc_omp_task(CALLER, struct task *task) {
  if (task != state.latest || state.latest_flags & DETACHABLE || state.depth >= MAX_DEPTH || !may_skip_shim()) {
    state.latest = 0;
    return __real___kmpc_omp_task(location, thread, task);
  }
  bool was_in_final = state.is_in_final;
  state.is_in_final |= (state.latest_flags & FINAL) != 0;
  state.depth++;
  begin(task, !was_in_final);
  task->entry(0, task);
  end(task);
  state.depth--;
  state.is_in_final = was_in_final;
  return 0;
}

void __wrap___kmpc_omp_task_begin_if0(CALLER, struct task *task) { begin(task, false); }
void __wrap___kmpc_omp_task_complete_if0(CALLER, struct task *task) { end(task); }

/* A task that the shim has no record of has queued no child. */
int __wrap___kmpc_omp_taskwait(CALLER) {
  if (!SHORTCUT(unrecorded_tasks)) return __real___kmpc_omp_taskwait(location, thread);
  __meter_host_task_wait(omp_wasm_take_work());
  return 0;
}
