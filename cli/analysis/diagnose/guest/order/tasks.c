/* The order that tasks give. A task that may be deferred is a separate strand, whichever thread runs
 * it. */
#include "../base/records.h"
#include "dependences.h"
#include "events.h"
#include "lock-order.h"
#include "scheduling.h"
#include <omp.h>

/* Threads yield around a team's first tasks, so that these run on several threads. */
enum { SPREAD_TASKS = 32 };

struct group {
  struct group *outer;
  struct clock finished;
};

struct task {
  task_routine *routine;
  void *data;
  struct strand *parent;
  struct context context, suspended;
  struct dependence_list dependences;
  bool is_undeferred, is_spread;
  /* Links the nested undeferred tasks whose bodies the program calls directly, or the spare records. */
  struct task *outer;
};

static struct task *spare_tasks;

static struct task *new_task(bool may_defer, bool is_final) {
  struct strand *parent = current_strand(), *strand = new_strand(ROLE_TASK, calling_site());
  struct task *task = spare_tasks ? spare_tasks : new_record(sizeof *task);
  spare_tasks = task->outer;
  task->parent = parent;
  task->context = (struct context){strand, this_thread.context.team, 0, this_thread.context.phase};
  task->dependences = take_declared_dependences();
  task->is_undeferred = !may_defer || parent->is_final;
  /* An undeferred task runs on its parent's thread, as part of the same work. */
  if (task->is_undeferred) {
    strand->role = parent->role;
    strand->construct = parent->construct;
    strand->private_stack = parent->private_stack;
  }
  strand->is_final = is_final || parent->is_final;
  strand->group = parent->group;
  parent->references++;
  make_held_locks_ordering();
  if (task->is_undeferred) end_step();
  else release_to(&strand->clock);
  return task;
}

/* The parent of an undeferred task waits for it, and then follows all that it did. So the task borrows
 * the parent's clock, and leaves it to the parent to pass that on to waits and barriers. */
static void swap_clocks(struct task *task) {
  struct clock parents = task->parent->clock;
  task->parent->clock = task->context.strand->clock;
  task->context.strand->clock = parents;
}

static void begin_task(struct task *task) {
  if (task->is_undeferred) swap_clocks(task);
  task->suspended = this_thread.context;
  task->context.strand->number = omp_get_thread_num();
  switch_context(task->context);
  acquire_from_predecessors(task->parent, &task->dependences);
}

static void end_task(struct task *task) {
  struct context context = task->context;
  if (task->is_undeferred) {
    end_step();
  } else {
    release_to(&task->parent->finished_children);
    release_to_barrier();
    if (context.strand->group) release_to(&context.strand->group->finished);
  }
  release_to_successors(task->parent, &task->dependences);
  switch_context(task->suspended);
  if (task->is_undeferred) swap_clocks(task);
  drop_strand(context.strand);
  drop_strand(task->parent);
  if (task->dependences.items) __libc_free(task->dependences.items);
  task->outer = spare_tasks;
  spare_tasks = task;
}

static void run(void *data, int is_discarded) {
  struct task *task = data;
  site call = __diagnose_call;
  bool is_spread = task->is_spread;
  begin_task(task);
  task->routine(task->data, is_discarded);
  end_task(task);
  __diagnose_call = call;
  if (is_spread) yield_early();
}

/* In a team of one, a thread runs its tasks as part of its strand. Only an event can order them
 * after another strand's work. */
static void run_after_events(void *data, int is_discarded) {
  struct task task = *(struct task *)data;
  __libc_free(data);
  acquire_from_events();
  task.routine(task.data, is_discarded);
}

void INTERCEPT(GOMP_task)(token routine, token data, int may_defer, int is_final, int priority, int event) {
  struct team *team = this_thread.context.team;
  struct task *task = team ? new_task(may_defer, is_final) : new_record(sizeof *task);
  task->routine = (task_routine *)from_token(routine);
  task->data = from_token(data);
  bool is_spread = task->is_spread = team && team->tasks++ < SPREAD_TASKS;
  SHIM(GOMP_task)(to_token(team ? run : run_after_events), to_token(task), may_defer, is_final, priority, event);
  if (is_spread) yield_early();
}

static _Thread_local struct task *undeferred;

void INTERCEPT(task_undeferred_start)(int is_final, int event) {
  struct task *task = this_thread.context.team ? new_task(false, is_final) : 0;
  SHIM(task_undeferred_start)(is_final, event);
  if (!task) return;
  task->outer = undeferred;
  begin_task(undeferred = task);
}

void INTERCEPT(task_undeferred_end)(void) {
  if (this_thread.context.team) {
    struct task *task = undeferred;
    undeferred = task->outer;
    end_task(task);
  }
  SHIM(task_undeferred_end)();
}

void INTERCEPT(GOMP_taskwait)(void) {
  SHIM(GOMP_taskwait)();
  if (this_thread.context.team) acquire_from(&current_strand()->finished_children);
  acquire_from_events();
}

void INTERCEPT(GOMP_taskwait_depend)(void) {
  struct dependence_list list = take_declared_dependences();
  SHIM(GOMP_taskwait_depend)();
  acquire_from_predecessors(current_strand(), &list);
  acquire_from_events();
  __libc_free(list.items);
}

void INTERCEPT(GOMP_taskyield)(void) {
  spend_fuel(POLL_COST);
  SHIM(GOMP_taskyield)();
}

void INTERCEPT(GOMP_taskgroup_start)(void) {
  struct group *group = new_record(sizeof *group);
  group->outer = current_strand()->group;
  current_strand()->group = group;
  SHIM(GOMP_taskgroup_start)();
}

token INTERCEPT(GOMP_taskgroup_end)(void) {
  token reductions = SHIM(GOMP_taskgroup_end)();
  struct group *group = current_strand()->group;
  current_strand()->group = group->outer;
  acquire_from(&group->finished);
  acquire_from_events();
  clock_free(&group->finished);
  __libc_free(group);
  return reductions;
}
