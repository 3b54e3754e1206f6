/* Communicators, and making one out of another. */
#include "internal.h"
#include <stdlib.h>
#include <string.h>

static struct handles communicators = {.null = MPI_COMM_NULL, "communicator"};

/* The rank that is first in a new communicator names its context, from numbers that are its own. */
static int contexts_named;

struct communicator *communicator_of(MPI_Comm handle) { return find_handle(&communicators, handle); }

void check_rank(const struct communicator *group, int rank, const char *role) {
  if (rank >= 0 && rank < group->size) return;
  if (group->size == 1) fail("the %s %d is no rank, as the communicator has only rank 0; --ranks starts more", role, rank);
  fail("the %s %d is no rank, as the communicator has ranks 0 to %d", role, rank, group->size - 1);
}

static struct communicator *new_communicator(int context, int size, MPI_Comm *made) {
  struct communicator *group = allocate(sizeof *group + size * sizeof *group->world_ranks);
  *group = (struct communicator){context, .size = size, .dimensions = -1};
  *made = add_handle(&communicators, group);
  return group;
}

static int name_context(void) { return 2 * (++contexts_named * MAX_RANKS + __mpi_host_rank()); }

void start_communicators(void) {
  MPI_Comm handle;
  struct communicator *world = new_communicator(0, __mpi_host_size(), &handle);
  world->rank = __mpi_host_rank();
  for (int rank = 0; rank < world->size; rank++) world->world_ranks[rank] = rank;
  new_communicator(name_context(), 1, &handle)->world_ranks[0] = world->rank;
}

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
  struct candidate all[MAX_RANKS], own = {colour, key, old->rank, name_context()};
  MPI_Allgather(&own, sizeof own, MPI_BYTE, all, sizeof own, MPI_BYTE, handle);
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

int MPI_Comm_free(MPI_Comm *comm) {
  ENTER;
  struct communicator *group = communicator_of(*comm);
  if (*comm <= MPI_COMM_SELF) fail("a predefined communicator cannot be freed");
  free(group->grid);
  free(group);
  return drop_handle(&communicators, comm), MPI_SUCCESS;
}

int MPI_Comm_rank(MPI_Comm comm, int *rank) {
  ENTER;
  return *rank = communicator_of(comm)->rank, MPI_SUCCESS;
}

int MPI_Comm_size(MPI_Comm comm, int *size) {
  ENTER;
  return *size = communicator_of(comm)->size, MPI_SUCCESS;
}
