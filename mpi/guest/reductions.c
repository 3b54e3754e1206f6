/* Reductions and scans. An operation that does not commute is applied in the order of the ranks. */
#include "internal.h"
#include <stdlib.h>

/* Up a binomial tree. `result` means something only on the root. */
static void reduce(struct data local, struct data result, MPI_Datatype type, MPI_Op op, int root, struct communicator *group) {
  int size = group->size, top = commutes(op) ? root : 0, place = (group->rank - top + size) % size, bit = 1;
  void *blocks[2] = {0};
  struct data sum = local, buffers[2];
  for (int next = 0; bit < size && !(place & bit); bit *= 2) {
    if (place + bit >= size) continue;
    if (!blocks[next]) buffers[next] = allocate_like(local, &blocks[next]);
    receive_part(buffers[next], group, (place + bit + top) % size, TAG_REDUCE);
    combine(op, type, sum, buffers[next]);
    sum = buffers[next];
    next = !next;
  }
  if (place) send_part(sum, group, (place - bit + top) % size, TAG_REDUCE);
  if (group->rank == top && top == root) copy_data(result, sum);
  else if (group->rank == top) send_part(sum, group, root, TAG_REDUCE);
  else if (group->rank == root) receive_part(result, group, top, TAG_REDUCE);
  free(blocks[0]);
  free(blocks[1]);
}

/* Applies the operation to zero items, so that an invalid one is reported even with one rank. */
static struct data operand(const void *base, int count, MPI_Datatype type, MPI_Op op) {
  struct data data = data_at(base, count, type), none = {data.base, 0, data.type};
  combine(op, type, none, none);
  return data;
}

int MPI_Reduce(const void *out, void *in, int count, MPI_Datatype type, MPI_Op op, int root, MPI_Comm comm) {
  ENTER;
  struct communicator *group = communicator_of(comm);
  check_rank(group, root, "root");
  bool is_root = group->rank == root;
  struct data local = operand(is_root && out == MPI_IN_PLACE ? in : out, count, type, op);
  return reduce(local, is_root ? data_at(in, count, type) : local, type, op, root, group), MPI_SUCCESS;
}

int MPI_Allreduce(const void *out, void *in, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm) {
  ENTER;
  struct communicator *group = communicator_of(comm);
  struct data result = data_at(in, count, type);
  reduce(operand(out == MPI_IN_PLACE ? in : out, count, type, op), result, type, op, 0, group);
  return broadcast(result, group, 0), MPI_SUCCESS;
}

static int scan(const void *out, void *in, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm, bool is_inclusive) {
  struct communicator *group = communicator_of(comm);
  void *blocks[2];
  struct data local = operand(out == MPI_IN_PLACE ? in : out, count, type, op);
  struct data sum = allocate_like(local, &blocks[0]), before = allocate_like(local, &blocks[1]);
  copy_data(sum, local);
  if (group->rank > 0) receive_part(before, group, group->rank - 1, TAG_SCAN), combine(op, type, before, sum);
  if (group->rank + 1 < group->size) send_part(sum, group, group->rank + 1, TAG_SCAN);
  if (is_inclusive || group->rank > 0) copy_data(data_at(in, count, type), is_inclusive ? sum : before);
  free(blocks[0]);
  free(blocks[1]);
  return MPI_SUCCESS;
}

int MPI_Scan(const void *out, void *in, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm) {
  ENTER;
  return scan(out, in, count, type, op, comm, true);
}

int MPI_Exscan(const void *out, void *in, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm) {
  ENTER;
  return scan(out, in, count, type, op, comm, false);
}
