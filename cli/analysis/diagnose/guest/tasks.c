/* The order that tasks give. A task that may be deferred is a strand of its own, whoever runs it. */
#include "openmp.h"
#include <omp.h>

/* Threads give way around a team's first tasks, so that these run on several. */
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
  /* Of an undeferred task that the program calls itself. */
  struct task *outer;
};

/* Whoever waits for any task may be waiting for an event. */
static struct clock fulfilled_events;

void learn_from_events(void) { learn_from(&fulfilled_events); }

void WATCH(omp_fulfill_event)(uint32_t event) {
  IMPORT(void, omp_fulfill_event)(uint32_t);
  publish_to(&fulfilled_events);
  SHIM(omp_fulfill_event)(event);
}

static struct task *new_task(bool may_defer, bool is_final) {
  struct strand *parent = current_strand(), *strand = new_strand(ROLE_TASK, calling_site());
  struct task *task = new_record(sizeof *task);
  task->parent = parent;
  task->context = (struct context){strand, this_thread.context.team, 0, this_thread.context.phase};
  task->dependences = take_declared_dependences();
  task->is_undeferred = !may_defer || parent->is_final;
  /* It runs on its parent's thread, as part of the same work. */
  if (task->is_undeferred) {
    strand->role = parent->role;
    strand->construct = parent->construct;
    strand->private_stack = parent->private_stack;
  }
  strand->is_final = is_final || parent->is_final;
  strand->group = parent->group;
  parent->holds++;
  lend_locks();
  publish_to(&strand->known);
  return task;
}

static void begin_task(struct task *task) {
  task->suspended = this_thread.context;
  task->context.strand->number = omp_get_thread_num();
  switch_context(task->context);
  learn_from_predecessors(task->parent, &task->dependences);
}

static void end_task(struct task *task) {
  struct context context = task->context;
  publish_to(&task->parent->finished_children);
  publish_to_barrier();
  if (context.strand->group) publish_to(&context.strand->group->finished);
  publish_to_successors(task->parent, &task->dependences);
  switch_context(task->suspended);
  if (task->is_undeferred) learn_from(&context.strand->known);
  drop_strand(context.strand);
  drop_strand(task->parent);
  __libc_free(task->dependences.items);
  __libc_free(task);
}

static void run(void *data, int is_discarded) {
  struct task *task = data;
  site call = __diagnose_call;
  bool is_spread = task->is_spread;
  begin_task(task);
  task->routine(task->data, is_discarded);
  end_task(task);
  __diagnose_call = call;
  if (is_spread) offer_turn();
}

/* Alone, a thread runs its tasks as one strand. Only an event can bring news to those. */
static void run_after_events(void *data, int is_discarded) {
  struct task task = *(struct task *)data;
  __libc_free(data);
  learn_from_events();
  task.routine(task.data, is_discarded);
}

void WATCH(GOMP_task)(token routine, token data, int may_defer, int is_final, int priority, int event) {
  struct team *team = this_thread.context.team;
  struct task *task = team ? new_task(may_defer, is_final) : new_record(sizeof *task);
  task->routine = (task_routine *)from_token(routine);
  task->data = from_token(data);
  bool is_spread = task->is_spread = team && team->tasks++ < SPREAD_TASKS;
  SHIM(GOMP_task)(to_token(team ? run : run_after_events), to_token(task), may_defer, is_final, priority, event);
  if (is_spread) offer_turn();
}

static _Thread_local struct task *undeferred;

void WATCH(task_undeferred_start)(int is_final, int event) {
  struct task *task = this_thread.context.team ? new_task(false, is_final) : 0;
  SHIM(task_undeferred_start)(is_final, event);
  if (!task) return;
  task->outer = undeferred;
  begin_task(undeferred = task);
}

void WATCH(task_undeferred_end)(void) {
  if (this_thread.context.team) {
    struct task *task = undeferred;
    undeferred = task->outer;
    end_task(task);
  }
  SHIM(task_undeferred_end)();
}

void WATCH(GOMP_taskwait)(void) {
  SHIM(GOMP_taskwait)();
  if (this_thread.context.team) learn_from(&current_strand()->finished_children);
  learn_from_events();
}

void WATCH(GOMP_taskwait_depend)(void) {
  struct dependence_list list = take_declared_dependences();
  SHIM(GOMP_taskwait_depend)();
  learn_from_predecessors(current_strand(), &list);
  learn_from_events();
  __libc_free(list.items);
}

void WATCH(GOMP_taskyield)(void) {
  spend_fuel(POLL_COST);
  SHIM(GOMP_taskyield)();
}

void WATCH(GOMP_taskgroup_start)(void) {
  struct group *group = new_record(sizeof *group);
  group->outer = current_strand()->group;
  current_strand()->group = group;
  SHIM(GOMP_taskgroup_start)();
}

token WATCH(GOMP_taskgroup_end)(void) {
  token reductions = SHIM(GOMP_taskgroup_end)();
  struct group *group = current_strand()->group;
  current_strand()->group = group->outer;
  learn_from(&group->finished);
  learn_from_events();
  clock_free(&group->finished);
  __libc_free(group);
  return reductions;
}
