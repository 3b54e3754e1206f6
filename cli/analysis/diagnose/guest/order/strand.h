/* A strand is a sequence of work that runs in program order: a thread's part of a region, a task, or
 * a pthread. This file keeps the running strand and its clock. */
#pragma once
#include "../base/clock.h"
#include "actors.h"
#include "team.h"

/* What a strand is running; detector.ts lists the roles. A unit is an iteration, a section or a
 * `single`: work that could have been given to another thread. */
enum role { ROLES };

struct strand {
  /* The steps that happen before `now`. `now` is zero until the strand next needs a step. */
  struct clock clock;
  step now;
  enum role role;
  /* The directive whose work it is running. */
  site construct;
  int number;
  /* The thread's stack below this is private to the strand. */
  address private_stack;
  /* `clock` has not changed since the current unit began. */
  bool is_plain_unit;
  bool is_final;

  /* One for the strand itself, and one for each unfinished child task. */
  uint32_t references;
  /* Links the strands that are kept for reuse. */
  struct strand *next_spare;
  struct clock finished_children;
  struct group *group;
  struct siblings *children_by_dependence;
};

/* What a thread is currently running. In a team of one thread, `team` and `member` are null. */
struct context {
  struct strand *strand;
  struct team *team;
  /* Null in a task. */
  struct member *member;
  /* How many barriers the team had passed when this work began. */
  uint32_t phase;
};

extern _Thread_local struct thread_state {
  struct context context;
  uint32_t id;
  /* A bit for each lock that it holds. */
  uint32_t locks;
  /* It has used its thread number or thread-local data, so it may index per-thread slots. */
  bool uses_thread_identity;
} this_thread;

/* The bit in `locks` that atomic operations and reductions count as holding. */
enum { ATOMIC_LOCK = 1 };

/* The site of the program's latest library call, plus RUNTIME_CALL if it called OpenMP's runtime. */
extern _Thread_local site __diagnose_call;
static inline site calling_site(void) { return __diagnose_call & ~RUNTIME_CALL; }

/* A copy of what the check of an access needs from the running strand, kept at a fixed address. */
extern struct fast_path {
  /* How many more accesses may take the fast path. Instrumented code uses it, so it comes first. */
  int32_t fuel;
  bool is_valid;
  /* No other strand exists, so accesses need not be remembered. */
  bool is_only_strand;
  step now;
  /* Steps known to happen before `now`: all up to `floor`, and the two ranges that were last
   * looked up. */
  step floor;
  struct known_steps {
    step since, span;
  } known[2];
  /* All steps up to this one precede all work. */
  step settled;
  /* An iteration begins no new unit. */
  bool ignores_iterations;
  uint32_t actor;
  step last_step;
  /* If not zero, each step from this one up to `now` was a plain unit of one iteration. Such steps
   * are added to the member's clock later, all at once. */
  step first_fast_unit;
  /* The rest of the time slice, beside `fuel`. See scheduling.h. */
  int32_t reserved_fuel;
} fast_path __asm__("__diagnose_fuel");

enum { TIME_SLICE_FUEL = 8000000 };

/* Takes the fuel away from the fast path, so that the next access takes the slow one. */
static inline void withdraw_fuel(void) {
  if (fast_path.fuel > 0) fast_path.reserved_fuel += fast_path.fuel;
  fast_path.fuel = 0;
}

/* May return false for a step that did happen before. */
static inline bool happened_before_fast(step past) {
  return past <= fast_path.floor || past == fast_path.now || past - fast_path.known[0].since <= fast_path.known[0].span ||
         past - fast_path.known[1].since <= fast_path.known[1].span;
}

struct strand *new_strand(enum role role, site construct);
void drop_strand(struct strand *strand);
struct strand *current_strand(void);
struct actor current_actor(void);
step new_step(void);
bool happened_before(step past);
/* Whether this thread is in a team, and no other team or pthread is running. */
bool is_only_team(void);
/* Whether the step happens before all that any thread may still do. May return false for one that does. */
bool precedes_all_work(step past);
/* Returns the running strand, whose next access begins a new step. */
struct strand *end_step(void);

/* Call when the context, the role or the held locks change. */
void invalidate_fast_path(void);
void refresh_fast_path(void);
void switch_context(struct context context);
/* Ends the current step, and adds the strand's clock to `clock`. All that the strand has done then
 * happens before whoever acquires from `clock`. */
void release_to(struct clock *clock);
void release_to_barrier(void);
/* Adds `clock` to the strand's clock. */
void acquire_from(const struct clock *clock);
/* Adds to the number of teams and pthreads that are running. */
void count_concurrent(int count);
