/* The operations of reductions: the predefined ones, and those from MPI_Op_create. */
#include "internal.h"
#include "predefined.h"
#include <stdlib.h>

struct operation {
  MPI_User_function *function;
  bool commutes;
};

/* Their handles follow the predefined ones. */
static struct handles operations = {.null = MPI_MINLOC, "operation"};

static bool is_predefined(MPI_Op op) { return op >= MPI_MAX && op <= MPI_MINLOC; }

bool commutes(MPI_Op op) { return is_predefined(op) || ((struct operation *)find_handle(&operations, op))->commutes; }

#define APPLY(name, result)                                                                        \
  case name:                                                                                       \
    for (long i = 0; i < count; i++) {                                                             \
      __auto_type a = left[i];                                                                     \
      __auto_type b = right[i];                                                                    \
      right[i] = result;                                                                           \
    }                                                                                              \
    return true;

#define ARITHMETIC APPLY(MPI_SUM, a + b) APPLY(MPI_PROD, a * b)
#define ORDER APPLY(MPI_MAX, a > b ? a : b) APPLY(MPI_MIN, a < b ? a : b)
#define LOGIC APPLY(MPI_LAND, a && b) APPLY(MPI_LOR, a || b) APPLY(MPI_LXOR, !a != !b)
#define BITS APPLY(MPI_BAND, a & b) APPLY(MPI_BOR, a | b) APPLY(MPI_BXOR, a ^ b)
#define LOCATION(name, wins) APPLY(name, a.value wins b.value || (a.value == b.value && a.index < b.index) ? a : b)

#define FOR_TYPE(handle, type, cases)                                                              \
  case handle: {                                                                                   \
    type *left = in, *right = inout;                                                               \
    switch (op) { cases }                                                                          \
    return false;                                                                                  \
  }

#define INTEGER(handle, type) FOR_TYPE(handle, type, ARITHMETIC ORDER LOGIC BITS)
#define REAL(handle, type) FOR_TYPE(handle, type, ARITHMETIC ORDER LOGIC)
#define COMPLEX(handle, type) FOR_TYPE(handle, type, ARITHMETIC)
#define LOCATED(handle, type) FOR_TYPE(handle, PAIR(type), LOCATION(MPI_MAXLOC, >) LOCATION(MPI_MINLOC, <))

/* Returns whether the operation is defined for the type. */
static bool apply(MPI_Op op, MPI_Datatype type, void *in, void *inout, long count) {
  switch (type) { PREDEFINED_TYPES(INTEGER, REAL, COMPLEX, LOCATED) }
  return false;
}

void combine(MPI_Op op, MPI_Datatype type, struct data in, struct data inout) {
  if (!is_predefined(op)) {
    struct operation *operation = find_handle(&operations, op);
    if (in.count) operation->function(in.base, inout.base, &(int){in.count}, &type);
  } else if (!apply(op, type, in.base, inout.base, in.count)) {
    fail("this operation is not defined for this datatype; a derived one needs MPI_Op_create");
  }
}

int MPI_Op_create(MPI_User_function *function, int commutes, MPI_Op *op) {
  ENTER;
  struct operation *operation = allocate(sizeof *operation);
  *operation = (struct operation){function, commutes};
  return *op = add_handle(&operations, operation), MPI_SUCCESS;
}

int MPI_Op_free(MPI_Op *op) {
  ENTER;
  free(find_handle(&operations, *op));
  drop_handle(&operations, op);
  return *op = MPI_OP_NULL, MPI_SUCCESS;
}
