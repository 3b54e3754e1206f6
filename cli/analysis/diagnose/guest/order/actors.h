/* An actor says who made an access. Actors are numbered, so that a cell needs only 15 bits for one. */
#pragma once
#include "../base/base.h"

struct actor {
  uint32_t thread, number, role, construct, locks;
};

/* Number zero stands for an unknown actor. It is returned once the table is full. */
enum { MAX_ACTORS = 1 << 15 };
extern struct actor known_actors[MAX_ACTORS];
uint32_t actor_number(struct actor actor);

static inline bool is_same_actor(struct actor left, struct actor right) {
  return left.thread == right.thread && left.number == right.number && left.role == right.role &&
         left.construct == right.construct && left.locks == right.locks;
}
