#include "sync-variables.h"
#include "../base/table.h"
#include "strand.h"

static struct table sync_variables;

struct sync_variable *find_sync_variable(address at) { return table_find(&sync_variables, at); }

struct sync_variable *sync_variable_at(const volatile void *object) {
  return table_obtain(&sync_variables, address_of(object), sizeof(struct sync_variable));
}

void acquire_at(const volatile void *object) {
  struct sync_variable *variable = find_sync_variable(address_of(object));
  if (variable) acquire_from(&variable->released);
}

void release_at(const volatile void *object) { release_to(&sync_variable_at(object)->released); }

bool is_flag(address at) {
  struct sync_variable *variable = find_sync_variable(at);
  return variable && variable->is_flag;
}
