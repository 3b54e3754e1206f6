#include "worksharing.h"
#include "../base/recent.h"
#include "../base/records.h"
#include "../base/report.h"
#include "scheduling.h"
#include "strand.h"
#include <omp.h>

/* A thread yields after each of its first chunks, so that every thread gets some. */
enum { SPREAD_CHUNKS = 4 };

static void begin_unit(struct member *member) {
  struct strand *strand = this_thread.context.strand;
  strand->role = ROLE_UNIT;
  strand->construct = member->construct;
  member->is_in_unit = true;
  invalidate_fast_path();
  if (member->keeps_order) return;
  release_to(&member->before_unit);
  clock_copy(&strand->clock, &member->start);
  strand->is_plain_unit = true;
}

static bool has_separate_units(const struct member *member) { return member && member->unit_length && !member->keeps_order; }

__attribute__((noinline)) static void count_iteration(void) {
  struct member *member = this_thread.context.member;
  fast_path.ignores_iterations = !has_separate_units(member);
  if (fast_path.ignores_iterations || member->left_in_unit-- > 1) return;
  member->left_in_unit = member->unit_length;
  struct strand *strand = current_strand();
  if (!strand->is_plain_unit || !fast_path.is_valid) return begin_unit(member);
  clock_add(&member->before_unit, strand->now, strand->now);
  fast_path.now = strand->now = new_step();
  forget_recent_writes();
  if (member->unit_length == 1) fast_path.first_fast_unit = strand->now;
}

void __diagnose_iteration(void) {
  if (fast_path.ignores_iterations) return;
  if (!fast_path.first_fast_unit || fast_path.last_step >= LAST_STEP) return count_iteration();
  fast_path.now = ++fast_path.last_step;
  forget_recent_writes();
}

/* Checks that the optimiser moved out of the loop stand for every iteration. So iterations that share a
 * step get one apart from what comes before and after them. */
static void separate_iterations(struct member *member) {
  member->left_in_unit = 1;
  __diagnose_iteration();
}

enum iterations prepare_iterations(uint32_t count) {
  struct member *member = this_thread.context.member;
  if (!has_separate_units(member)) return IN_ONE_UNIT;
  if (member->unit_length == 1) return separate_iterations(member), EACH_A_UNIT;
  if (member->left_in_unit <= 1) count_iteration(), member->left_in_unit++;
  return count < member->left_in_unit ? IN_ONE_UNIT : IN_SEVERAL_CHUNKS;
}

void skip_iterations(uint32_t count) {
  struct member *member = this_thread.context.member;
  if (!has_separate_units(member)) return;
  if (member->unit_length == 1) separate_iterations(member);
  else member->left_in_unit -= count;
}

/* The first unit begins before the first iteration is announced, since the optimiser may have moved
 * checks out of the loop. */
static void begin_chunk(struct member *member) {
  begin_unit(member);
  member->left_in_unit = member->unit_length + 1;
}

void __diagnose_end_work(void) {
  struct context context = this_thread.context;
  if (!context.member) return;
  context.member->unit_length = 0;
  if (!context.member->is_in_unit) return;
  context.member->is_in_unit = false;
  context.strand->role = ROLE_THREAD;
  context.strand->construct = context.team->construct;
  context.strand->is_plain_unit = false;
  invalidate_fast_path();
  acquire_from(&context.member->before_unit);
}

void keep_units_in_order(void) {
  struct member *member = this_thread.context.member;
  if (!member || member->keeps_order) return;
  member->keeps_order = true;
  invalidate_fast_path();
  acquire_from(&member->before_unit);
}

void __diagnose_uses_thread_identity(void) {
  this_thread.uses_thread_identity = true;
  keep_units_in_order();
}

static struct member *begin_work(void) {
  struct member *member = this_thread.context.member;
  if (!member) return 0;
  __diagnose_end_work();
  member->construct = calling_site();
  clock_copy(&member->start, &member->at_barrier);
  return member;
}

static bool repeats_static_loop(struct member *member, double count, double chunk) {
  for (uint32_t i = 0; i < member->static_loop_count && i < STATIC_LOOPS; i++) {
    if (member->static_loops[i].count == count && member->static_loops[i].chunk == chunk) return true;
  }
  member->static_loops[member->static_loop_count++ % STATIC_LOOPS] = (struct static_loop){count, chunk};
  return false;
}

/* If the program gives a chunk size, each chunk is one unit, since its iterations always run on one
 * thread. */
static void begin_loop(double count, double chunk, bool is_static, bool is_ordered) {
  struct member *member = begin_work();
  if (!member) return;
  member->unit_length = chunk < 1 ? 1 : chunk < INT32_MAX ? chunk : INT32_MAX;
  member->chunks = 0;
  member->is_ordered = is_ordered;
  if (is_static && repeats_static_loop(member, count, chunk)) release_to(&member->start);
  begin_chunk(member);
}

int INTERCEPT(GOMP_loop_static_start)(double count, double chunk, int is_across_teams, host_address start,
                                  host_address end, host_address stride) {
  if (!is_across_teams) begin_loop(count, chunk, true, false);
  return SHIM(GOMP_loop_static_start)(count, chunk, is_across_teams, start, end, stride);
}

host_address INTERCEPT(GOMP_loop_start)(double count, int schedule, double chunk, int is_ordered, host_address length) {
  begin_loop(count, chunk, schedule == omp_sched_static, is_ordered);
  return SHIM(GOMP_loop_start)(count, schedule, chunk, is_ordered, length);
}

int INTERCEPT(GOMP_loop_runtime_next)(host_address start, host_address end) {
  struct member *member = this_thread.context.member;
  if (member && member->chunks && member->chunks <= SPREAD_CHUNKS) yield_early();
  int exists = SHIM(GOMP_loop_runtime_next)(start, end);
  if (!exists) __diagnose_end_work();
  if (!exists || !member) return exists;
  member->chunks++;
  begin_chunk(member);
  return exists;
}

void INTERCEPT(GOMP_loop_end_nowait)(void) {
  __diagnose_end_work();
  SHIM(GOMP_loop_end_nowait)();
}

/* The primary thread lets another thread take the `single`, so that a race with a `master` block
 * shows. */
int INTERCEPT(GOMP_single_start)(void) {
  if (this_thread.context.member && this_thread.context.strand->number == 0) yield_early();
  return SHIM(GOMP_single_start)();
}

void __diagnose_single(int is_chosen) {
  struct member *member = is_chosen ? begin_work() : 0;
  if (member) begin_unit(member);
}

void INTERCEPT(GOMP_ordered_start)(void) {
  struct member *member = this_thread.context.member;
  if (member && member->unit_length && !member->is_ordered && is_new_finding(LOCK_KEYS | calling_site())) {
    report_finding("\"kind\":\"ordered\",\"site\":%u,\"loop\":%u", calling_site(), member->construct);
  }
  SHIM(GOMP_ordered_start)();
  if (this_thread.context.team) acquire_from(&this_thread.context.team->ordered);
}

void INTERCEPT(GOMP_ordered_end)(void) {
  if (this_thread.context.team) release_to(&this_thread.context.team->ordered);
  SHIM(GOMP_ordered_end)();
}

static struct clock *posted_by(struct team *team, double iteration) {
  if (!team->posted) team->posted = new_record(DOACROSS_CLOCKS * sizeof *team->posted);
  return &team->posted[(uint64_t)iteration % DOACROSS_CLOCKS];
}

void INTERCEPT(GOMP_doacross_post)(double iteration) {
  if (this_thread.context.team) release_to(posted_by(this_thread.context.team, iteration));
  SHIM(GOMP_doacross_post)(iteration);
}

void INTERCEPT(GOMP_doacross_wait)(double iteration) {
  SHIM(GOMP_doacross_wait)(iteration);
  if (this_thread.context.team) acquire_from(posted_by(this_thread.context.team, iteration));
}
