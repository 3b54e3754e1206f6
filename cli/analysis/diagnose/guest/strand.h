/* A strand is work that OpenMP keeps in order: a thread's part of a region, a task, or a pthread. */
#pragma once
#include "clock.h"

/* What a strand is doing. A unit is an iteration, a section or a `single`: work that another thread
 * might have been given. evidence.ts has the names. */
enum role { ROLES };

struct strand {
  /* The steps before `now`, which is zero until the strand next needs a step. */
  struct clock known;
  step now;
  enum role role;
  /* The directive that it is working for. */
  site construct;
  int number;
  /* The thread's stack below this is private to the strand. */
  address private_stack;
  /* `known` has not changed since the unit began. */
  bool is_plain_unit;
  bool is_final;

  /* Itself and its unfinished children. */
  uint32_t holds;
  struct clock finished_children;
  struct group *group;
  struct dependences *dependences;
};

/* What a thread is in the middle of. In a team of one there is no team and no member. */
struct context {
  struct strand *strand;
  struct team *team;
  /* Null in a task. */
  struct member *member;
  /* How many barriers the team had passed when this work began. */
  uint32_t phase;
};

extern _Thread_local struct watched_thread {
  struct context context;
  uint32_t id;
  /* A bit for each lock that it holds. */
  uint32_t locks;
  /* It has used its number or its thread-local data, so it may have slots of its own. */
  bool knows_itself;
} this_thread;

/* Who made an access. */
struct actor {
  uint32_t thread, number, role, construct, locks;
};

/* Actor zero is one that nothing is known of. */
enum { MOST_ACTORS = 1 << 15 };
extern struct actor known_actors[MOST_ACTORS];
uint32_t actor_number(struct actor actor);
struct actor current_actor(void);

/* What an access needs of the running strand, kept at a fixed address. */
extern struct hot_state {
  /* How many more accesses may take the quick way. */
  int32_t fuel;
  bool is_warm;
  /* No other strand exists, so accesses need not be remembered. */
  bool is_alone;
  step now;
  /* Known steps: all up to `floor`, and the run that was last looked up. */
  step floor, since, span;
  uint32_t actor;
  step last_step;
  /* Unless zero, each step from this one up to `now` has been a plain unit of one iteration. */
  step first_quick_unit;
} hot_state;

static inline bool is_plainly_known(step past) {
  return past <= hot_state.floor || past == hot_state.now || past - hot_state.since <= hot_state.span;
}

struct strand *new_strand(enum role role, site construct);
void drop_strand(struct strand *strand);
struct strand *current_strand(void);
step new_step(void);
bool knows_step(step past);

/* Call when the context, the role or the locks change. */
void cool_state(void);
void settle_quick_units(void);
void warm_state(void);
void switch_context(struct context context);
/* What the strand has done and knows comes before whatever learns from `clock`. */
void publish_to(struct clock *clock);
void publish_to_barrier(void);
void learn_from(const struct clock *clock);
/* Counts the teams and pthreads that are running. */
void add_company(int count);

/* In accesses. A thread that has spent its fuel lets the next one run. */
enum { ATOMIC_COST = 200, LOCK_COST = 2000, POLL_COST = 20000 };
void spend_fuel(int cost);
/* Makes the thread ready for an access that could not take the quick way. */
void prepare_access(void);
/* Lets the next thread run, to get a schedule that shows more. Only so many of these are granted. */
void offer_turn(void);
void pass_turn(void);
void note_race_found(void);
