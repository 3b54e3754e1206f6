#include "strand.h"
#include "../base/limitations.h"
#include "../base/recent.h"
#include "../base/records.h"
#include "siblings.h"

_Thread_local struct thread_state this_thread;
_Thread_local site __diagnose_call;
struct fast_path fast_path = {.is_only_strand = true, .reserved_fuel = TIME_SLICE_FUEL};

struct strand *new_strand(enum role role, site construct) {
  struct strand *strand = new_record(sizeof *strand);
  strand->role = role;
  strand->construct = construct;
  strand->references = 1;
  return strand;
}

void drop_strand(struct strand *strand) {
  if (--strand->references) return;
  clock_free(&strand->clock);
  clock_free(&strand->finished_children);
  free_siblings(strand->children_by_dependence);
  __libc_free(strand);
}

static void record_fast_units(void) {
  step first = fast_path.first_fast_unit;
  if (!first) return;
  fast_path.first_fast_unit = 0;
  if (first < fast_path.now) clock_add(&this_thread.context.member->before_unit, first, fast_path.now - 1);
  this_thread.context.strand->now = fast_path.now;
}

void invalidate_fast_path(void) {
  record_fast_units();
  withdraw_fuel();
  fast_path.is_valid = false;
  forget_recent_accesses();
}

struct strand *current_strand(void) {
  record_fast_units();
  struct context *context = &this_thread.context;
  return context->strand ? context->strand : (context->strand = new_strand(ROLE_PTHREAD, 0));
}

struct actor current_actor(void) {
  static uint32_t threads;
  if (!this_thread.id) this_thread.id = ++threads;
  struct strand *strand = current_strand();
  return (struct actor){this_thread.id, strand->number, strand->role, strand->construct, this_thread.locks};
}

step new_step(void) {
  record_fast_units();
  if (fast_path.last_step >= LAST_STEP) stop_diagnosis("steps");
  return ++fast_path.last_step;
}

bool happened_before(step past) {
  if (happened_before_fast(past)) return true;
  const struct step_range *range = clock_find(&this_thread.context.strand->clock, past);
  if (range) fast_path.since = range->first, fast_path.span = range->last - range->first;
  return range;
}

void refresh_fast_path(void) {
  if (fast_path.is_valid) return;
  struct strand *strand = current_strand();
  const struct clock *clock = &strand->clock;
  fast_path.now = strand->now ? strand->now : (strand->now = new_step());
  fast_path.floor = clock->count && clock->ranges[0].first == 1 ? clock->ranges[0].last : 0;
  fast_path.since = fast_path.span = 0;
  fast_path.actor = actor_number(current_actor());
  fast_path.is_valid = true;
}

void switch_context(struct context context) {
  invalidate_fast_path();
  this_thread.context = context;
}

struct strand *end_step(void) {
  struct strand *strand = current_strand();
  invalidate_fast_path();
  if (strand->now) clock_add(&strand->clock, strand->now, strand->now);
  strand->now = 0;
  strand->is_plain_unit = false;
  return strand;
}

void release_to(struct clock *clock) { clock_join(clock, &end_step()->clock); }

void acquire_from(const struct clock *clock) {
  if (!clock->count) return;
  struct strand *strand = current_strand();
  clock_join(&strand->clock, clock);
  strand->is_plain_unit = false;
  invalidate_fast_path();
}

static int concurrent_count;

void count_concurrent(int count) { fast_path.is_only_strand = (concurrent_count += count) == 0; }

bool is_only_team(void) { return concurrent_count == 1 && this_thread.context.team; }

bool precedes_all_work(step past) {
  struct context context = this_thread.context;
  if (!past) return true;
  if (!is_only_team()) return false;
  return clock_find(context.member ? &context.member->at_barrier : &context.team->forked, past);
}

/* If only one team is running, every step so far happens before its next barrier. */
void release_to_barrier(void) {
  struct context context = this_thread.context;
  struct clock *arrived = &context.team->arrived[context.phase % 2];
  if (concurrent_count > 1) return release_to(arrived);
  end_step();
  clock_copy(arrived, &(struct clock){1, 1, &(struct step_range){1, fast_path.last_step ? fast_path.last_step : new_step()}});
}
