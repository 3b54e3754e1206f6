#include "openmp.h"

_Thread_local struct watched_thread this_thread;
_Thread_local site __diagnose_call;
struct hot_state hot_state = {.is_alone = true};

struct strand *new_strand(enum role role, site construct) {
  struct strand *strand = new_record(sizeof *strand);
  strand->role = role;
  strand->construct = construct;
  strand->holds = 1;
  return strand;
}

void drop_strand(struct strand *strand) {
  if (--strand->holds) return;
  clock_free(&strand->known);
  clock_free(&strand->finished_children);
  free_dependences(strand->dependences);
  __libc_free(strand);
}

struct strand *current_strand(void) {
  settle_quick_units();
  struct context *context = &this_thread.context;
  return context->strand ? context->strand : (context->strand = new_strand(ROLE_PTHREAD, 0));
}

step new_step(void) {
  settle_quick_units();
  if (hot_state.last_step >= LAST_STEP) stop_diagnosis("steps");
  return ++hot_state.last_step;
}

bool knows_step(step past) {
  if (is_plainly_known(past)) return true;
  const struct run *run = clock_find(&this_thread.context.strand->known, past);
  if (run) hot_state.since = run->first, hot_state.span = run->last - run->first;
  return run;
}

void warm_state(void) {
  if (hot_state.is_warm) return;
  struct strand *strand = current_strand();
  const struct clock *known = &strand->known;
  hot_state.now = strand->now ? strand->now : (strand->now = new_step());
  hot_state.floor = known->count && known->runs[0].first == 1 ? known->runs[0].last : 0;
  hot_state.since = hot_state.span = 0;
  hot_state.actor = actor_number(current_actor());
  hot_state.is_warm = true;
}

void switch_context(struct context context) {
  cool_state();
  this_thread.context = context;
}

static struct strand *end_step(void) {
  struct strand *strand = current_strand();
  cool_state();
  if (strand->now) clock_add(&strand->known, strand->now, strand->now);
  strand->now = 0;
  strand->is_plain_unit = false;
  return strand;
}

void publish_to(struct clock *clock) { clock_join(clock, &end_step()->known); }

void learn_from(const struct clock *clock) {
  if (!clock->count) return;
  struct strand *strand = current_strand();
  clock_join(&strand->known, clock);
  strand->is_plain_unit = false;
  cool_state();
}

static int company;

void add_company(int count) { hot_state.is_alone = (company += count) == 0; }

/* If there is only the one team, every step so far comes before its next barrier. */
void publish_to_barrier(void) {
  struct context context = this_thread.context;
  struct clock *arrived = &context.team->arrived[context.phase % 2];
  if (company > 1) return publish_to(arrived);
  end_step();
  clock_copy(arrived, &(struct clock){1, 1, &(struct run){1, hot_state.last_step ? hot_state.last_step : new_step()}});
}
