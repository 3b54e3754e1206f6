/* Making a communicator out of another, which is a collective operation. */
#include "internal.h"

#include <stdlib.h>
#include <string.h>

struct candidate {
  int colour, key, rank, context;
};

static int by_key(const void *left, const void *right) {
  const struct candidate *first = left, *second = right;
  return first->key != second->key ? (first->key < second->key ? -1 : 1) : first->rank - second->rank;
}

MPI_Comm split(MPI_Comm handle, int colour, int key) {
  struct communicator *old = communicator_of(handle);
  if (colour < 0 && colour != MPI_UNDEFINED) fail("the colour %d is negative", colour);
  struct candidate all[MAX_RANKS], local = {colour, key, old->rank, new_context()};
  MPI_Allgather(&local, sizeof local, MPI_BYTE, all, sizeof local, MPI_BYTE, handle);
  if (colour == MPI_UNDEFINED) return MPI_COMM_NULL;
  int size = 0;
  for (int rank = 0; rank < old->size; rank++) {
    if (all[rank].colour == colour) all[size++] = all[rank];
  }
  qsort(all, size, sizeof *all, by_key);
  MPI_Comm made;
  struct communicator *group = new_communicator(all[0].context, size, &made);
  for (int rank = 0; rank < size; rank++) {
    group->world_ranks[rank] = old->world_ranks[all[rank].rank];
    if (all[rank].rank == old->rank) group->rank = rank;
  }
  return made;
}

int MPI_Comm_split(MPI_Comm comm, int colour, int key, MPI_Comm *made) {
  ENTER;
  return *made = split(comm, colour, key), MPI_SUCCESS;
}

int MPI_Comm_dup(MPI_Comm comm, MPI_Comm *made) {
  ENTER;
  struct communicator *old = communicator_of(comm), *copy = communicator_of(*made = split(comm, 0, 0));
  size_t bytes = old->dimensions * sizeof *old->grid;
  if ((copy->dimensions = old->dimensions) >= 0) copy->grid = memcpy(allocate(bytes), old->grid, bytes);
  return MPI_SUCCESS;
}
