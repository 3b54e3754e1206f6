#include "actors.h"
#include "../base/limitations.h"

struct actor known_actors[MAX_ACTORS];

uint32_t actor_number(struct actor actor) {
  static uint16_t numbers[2 * MAX_ACTORS];
  static uint32_t count = 1;
  uint64_t key = ((uint64_t)actor.locks << 32) + (actor.construct << 16) + (actor.thread << 2) + actor.role;
  for (uint16_t at = key * 0x9e3779b97f4a7c15 >> 48;; at++) {
    if (numbers[at] && is_same_actor(known_actors[numbers[at]], actor)) return numbers[at];
    if (numbers[at]) continue;
    if (count == MAX_ACTORS) return 0;
    if (count == MAX_ACTORS - 1) note_limitation("history");
    known_actors[count] = actor;
    return numbers[at] = count++;
  }
}
