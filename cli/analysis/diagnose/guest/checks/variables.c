#include "variables.h"
#include "../base/recent.h"
#include "../base/records.h"
#include "../base/shadow.h"

struct variable {
  address start;
  uint32_t size, before, after;
};

/* The globals, or the locals of one thread with the innermost last. */
struct variables {
  struct variables *next;
  uint32_t count, capacity;
  struct variable *items;
};

static struct variables globals;
static _Thread_local struct variables *locals;

static void add(struct variables *list, struct variable variable) {
  if (list->count == list->capacity) list->items = grow_array(list->items, &list->capacity, sizeof variable);
  list->items[list->count++] = variable;
  forget_recent_accesses();
  shadow_clear(variable.start, variable.size);
  shadow_forbid(variable.start - variable.before, variable.before);
  shadow_forbid(variable.start + variable.size, variable.after);
}

void __diagnose_global(void *start, size_t size) {
  add(&globals, (struct variable){address_of(start), size, 0, REDZONE_BYTES});
}

uint32_t __diagnose_enter_frame(void) {
  if (locals) return locals->count;
  locals = new_record(sizeof *locals);
  locals->next = globals.next;
  globals.next = locals;
  return 0;
}

void __diagnose_local(void *start, size_t size, int has_redzones) {
  uint32_t margin = has_redzones ? REDZONE_BYTES : 0;
  add(locals, (struct variable){address_of(start), size, margin, margin});
}

static void drop_local(void) {
  struct variable local = locals->items[--locals->count];
  shadow_clear(local.start - local.before, local.before + local.size + local.after);
}

void __diagnose_leave_frame(uint32_t outer_count) {
  while (locals->count > outer_count) drop_local();
}

/* Called at the end of a block that has a variable-length array. */
void __diagnose_restore_stack(void *top) {
  while (locals->count && locals->items[locals->count - 1].start < address_of(top)) drop_local();
}

void __diagnose_remove_redzones(void) {
  for (uint32_t i = 0; locals && i < locals->count; i++) {
    struct variable local = locals->items[i];
    shadow_clear(local.start - local.before, local.before);
    shadow_clear(local.start + local.size, local.after);
  }
}

bool find_variable(address at, struct object *found) {
  for (struct variables *list = &globals; list; list = list->next) {
    for (uint32_t i = list->count; i-- > 0;) {
      *found = (struct object){list->items[i].start, .size = list->items[i].size};
      if (is_near(*found, at, list->items[i].before, list->items[i].after)) return true;
    }
  }
  return false;
}
