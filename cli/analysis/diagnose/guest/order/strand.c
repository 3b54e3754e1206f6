#include "strand.h"
#include "../base/limitations.h"
#include "../base/recent.h"
#include "../base/records.h"
#include "siblings.h"

_Thread_local struct thread_state this_thread;
_Thread_local site __diagnose_call;
struct fast_path fast_path = {.is_only_strand = true, .reserved_fuel = TIME_SLICE_FUEL};

/* A strand that has ended keeps the room of its clocks for the next one. */
static struct strand *spare_strands;

struct strand *new_strand(enum role role, site construct) {
  struct strand *strand = spare_strands ? spare_strands : new_record(sizeof *strand);
  spare_strands = strand->next_spare;
  struct clock clock = strand->clock, children = strand->finished_children;
  clock.count = children.count = 0;
  *strand = (struct strand){clock, .role = role, .construct = construct, .references = 1, .finished_children = children};
  return strand;
}

void drop_strand(struct strand *strand) {
  if (--strand->references) return;
  if (strand->children_by_dependence) free_siblings(strand->children_by_dependence);
  strand->next_spare = spare_strands;
  spare_strands = strand;
}

__attribute__((noinline)) static void add_fast_units(step first) {
  fast_path.first_fast_unit = 0;
  if (first < fast_path.now) clock_add(&this_thread.context.member->before_unit, first, fast_path.now - 1);
  this_thread.context.strand->now = fast_path.now;
}

static inline void record_fast_units(void) {
  if (fast_path.first_fast_unit) add_fast_units(fast_path.first_fast_unit);
}

void invalidate_fast_path(void) {
  record_fast_units();
  withdraw_fuel();
  fast_path.is_valid = fast_path.ignores_iterations = false;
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

static void note_known(const struct step_range *range) {
  fast_path.known[1] = fast_path.known[0];
  fast_path.known[0] = (struct known_steps){range->first, range->last - range->first};
}

bool happened_before(step past) {
  if (happened_before_fast(past)) return true;
  const struct step_range *range = clock_find(&this_thread.context.strand->clock, past);
  if (range) note_known(range);
  return range;
}

void refresh_fast_path(void) {
  if (fast_path.is_valid) return;
  struct strand *strand = current_strand();
  fast_path.now = strand->now ? strand->now : (strand->now = new_step());
  fast_path.floor = clock_floor(&strand->clock);
  struct context context = this_thread.context;
  fast_path.settled = is_only_team() ? clock_floor(context.member ? &context.member->at_barrier : &context.team->forked) : 0;
  fast_path.known[0] = fast_path.known[1] = (struct known_steps){0};
  if (strand->clock.count) note_known(&strand->clock.ranges[strand->clock.count - 1]);
  struct actor actor = current_actor();
  if (!fast_path.actor || !is_same_actor(known_actors[fast_path.actor], actor)) fast_path.actor = actor_number(actor);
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
