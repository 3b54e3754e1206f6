/* Communicators and their handles. */
#include "internal.h"
#include <stdlib.h>

static struct handles communicators = {.null = MPI_COMM_NULL, "communicator"};

/* The first rank of a new communicator chooses its context, from numbers that no other rank uses. */
static int context_count;

struct communicator *communicator_of(MPI_Comm handle) { return find_handle(&communicators, handle); }

void check_rank(const struct communicator *group, int rank, const char *role) {
  if (rank >= 0 && rank < group->size) return;
  if (group->size == 1) fail("the %s %d is not a valid rank: the communicator has only rank 0; use --ranks to start more", role, rank);
  fail("the %s %d is not a valid rank: the communicator has ranks 0 to %d", role, rank, group->size - 1);
}

struct communicator *new_communicator(int context, int size, MPI_Comm *made) {
  struct communicator *group = allocate(sizeof *group + size * sizeof *group->world_ranks);
  *group = (struct communicator){context, .size = size, .dimensions = -1};
  *made = add_handle(&communicators, group);
  return group;
}

int new_context(void) { return 2 * (++context_count * MAX_RANKS + __mpi_host_rank()); }

void start_communicators(void) {
  MPI_Comm handle;
  struct communicator *world = new_communicator(0, __mpi_host_size(), &handle);
  world->rank = __mpi_host_rank();
  for (int rank = 0; rank < world->size; rank++) world->world_ranks[rank] = rank;
  new_communicator(new_context(), 1, &handle)->world_ranks[0] = world->rank;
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
