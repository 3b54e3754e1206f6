/* The order that regions and barriers give. */
#include "../base/records.h"
#include "events.h"
#include "lock-order.h"
#include "strand.h"
#include "thread-order.h"
#include "worksharing.h"
#include <omp.h>

/* A region or a `target` that the thread is in. */
static _Thread_local struct level {
  struct level *outer;
  struct context before;
  struct member member;
  struct team *started;
} *level;

/* In a team of one, the thread continues as the same strand. */
static void enter_level(void) {
  struct level *inner = new_record(sizeof *inner);
  struct strand *strand = current_strand();
  *inner = (struct level){.outer = level, .before = this_thread.context};
  level = inner;
  switch_context((struct context){.strand = strand});
}

static void leave_level(void) {
  struct level *inner = level;
  struct context context = this_thread.context;
  if (context.team) {
    __diagnose_end_work();
    release_to_barrier();
    drop_strand(context.strand);
    clock_free(&inner->member.at_barrier);
    clock_free(&inner->member.before_unit);
    clock_free(&inner->member.start);
  }
  switch_context(inner->before);
  level = inner->outer;
  __libc_free(inner);
}

static void join_team(struct team *team, void *stack) {
  if (!level->outer) this_thread.uses_thread_identity = false;
  struct strand *strand = new_strand(ROLE_THREAD, team->construct);
  strand->number = omp_get_thread_num();
  strand->private_stack = address_of(stack);
  clock_copy(&strand->clock, &team->forked);
  clock_copy(&level->member.at_barrier, &team->forked);
  switch_context((struct context){strand, team, &level->member, 0});
  start_in_order();
}

static void run_as_worker(void *data) {
  struct team *team = data;
  enter_level();
  join_team(team, __builtin_frame_address(0));
  team->routine(team->data);
  leave_level();
  __diagnose_call = RUNTIME_CALL;
}

static void start_team(token routine, token data, int threads, void *stack) {
  struct team *team = new_record(sizeof *team);
  *team = (struct team){.routine = (region_routine *)from_token(routine), from_token(data), calling_site()};
  /* This thread yields only while the team is being formed, so no worker starts before the setup
   * below is done. */
  SHIM(GOMP_parallel_start)(to_token(run_as_worker), to_token(team), threads);
  if (omp_get_num_threads() == 1) {
    __libc_free(team);
    return enter_level();
  }
  make_held_locks_ordering();
  release_to(&team->forked);
  count_concurrent(1);
  enter_level();
  level->started = team;
  join_team(team, stack);
}

void INTERCEPT(GOMP_parallel_start)(token routine, token data, int threads) { start_team(routine, data, threads, 0); }

void INTERCEPT(GOMP_parallel_end)(void) {
  struct team *team = level->started;
  __diagnose_call = RUNTIME_CALL;
  /* A team of one runs its last tasks as the same strand. */
  if (team) leave_level();
  SHIM(GOMP_parallel_end)();
  if (!team) return leave_level();

  for (int parity = 0; parity < 2; parity++) {
    acquire_from(&team->arrived[parity]);
    clock_free(&team->arrived[parity]);
  }
  acquire_from_events();
  count_concurrent(-1);
  clock_free(&team->forked);
  clock_free(&team->ordered);
  for (int i = 0; team->posted && i < DOACROSS_CLOCKS; i++) clock_free(&team->posted[i]);
  __libc_free(team->posted);
  __libc_free(team);
}

void INTERCEPT(GOMP_parallel)(token routine, token data, int threads) {
  start_team(routine, data, threads, __builtin_frame_address(0));
  ((region_routine *)from_token(routine))(from_token(data));
  INTERCEPT(GOMP_parallel_end)();
}

/* The teams of a `teams` construct. They run one after another, but nothing orders them. */
struct league {
  region_routine *routine;
  void *data;
  site construct;
  struct clock forked, finished;
};

static void run_as_team(void *data) {
  struct league *league = data;
  struct strand *strand = new_strand(ROLE_TEAM, league->construct);
  strand->number = omp_get_team_num();
  strand->private_stack = address_of(__builtin_frame_address(0));
  clock_copy(&strand->clock, &league->forked);
  enter_level();
  switch_context((struct context){.strand = strand});
  league->routine(league->data);
  release_to(&league->finished);
  leave_level();
  drop_strand(strand);
  __diagnose_call = RUNTIME_CALL;
}

void INTERCEPT(GOMP_teams_reg)(token routine, token data, int teams, int thread_limit) {
  /* By default `target` has one team, where a device would have many. */
  enum { DEFAULT_TEAMS = 3 };
  if (!teams && !omp_get_max_teams()) teams = DEFAULT_TEAMS;
  struct league league = {(region_routine *)from_token(routine), from_token(data), .construct = calling_site()};
  release_to(&league.forked);
  count_concurrent(1);
  SHIM(GOMP_teams_reg)(to_token(run_as_team), to_token(&league), teams, thread_limit);
  acquire_from(&league.finished);
  count_concurrent(-1);
  clock_free(&league.forked);
  clock_free(&league.finished);
}

void INTERCEPT(target_start)(int thread_limit) {
  enter_level();
  SHIM(target_start)(thread_limit);
}

void INTERCEPT(target_end)(void) {
  SHIM(target_end)();
  leave_level();
}

static void arrive(void) {
  if (!this_thread.context.member) return;
  __diagnose_end_work();
  release_to_barrier();
}

static void depart(void) {
  struct context *context = &this_thread.context;
  if (!context->member) return;
  acquire_from(&context->team->arrived[context->phase++ % 2]);
  acquire_from_events();
  clock_copy(&context->member->at_barrier, &context->strand->clock);
  context->member->static_loop_count = 0;
  start_in_order();
}

void INTERCEPT(GOMP_barrier)(void) {
  arrive();
  SHIM(GOMP_barrier)();
  depart();
}

int INTERCEPT(GOMP_barrier_cancel)(void) {
  arrive();
  int is_cancelled = SHIM(GOMP_barrier_cancel)();
  depart();
  return is_cancelled;
}

void INTERCEPT(GOMP_single_copy_end)(token data) {
  arrive();
  SHIM(GOMP_single_copy_end)(data);
  depart();
}

token INTERCEPT(single_copy_receive)(void) {
  arrive();
  token data = SHIM(single_copy_receive)();
  depart();
  return data;
}
