/* Cartesian topologies. Ranks are never reordered, and the last coordinate varies fastest. */
#include "internal.h"

static struct communicator *grid_of(MPI_Comm comm) {
  struct communicator *group = communicator_of(comm);
  if (group->dimensions < 0) fail("the communicator has no Cartesian topology");
  return group;
}

static int stride_of(const struct communicator *group, int dimension) {
  int stride = 1;
  while (++dimension < group->dimensions) stride *= group->grid[dimension].length;
  return stride;
}

static int coordinate_of(const struct communicator *group, int rank, int dimension) {
  return rank / stride_of(group, dimension) % group->grid[dimension].length;
}

/* Returns -1 for a coordinate beyond the edge of a dimension that is not periodic. */
static int wrap(struct dimension dimension, long coordinate) {
  if (dimension.is_periodic) return (coordinate % dimension.length + dimension.length) % dimension.length;
  return coordinate >= 0 && coordinate < dimension.length ? coordinate : -1;
}

static struct communicator *make_grid(MPI_Comm comm, int max_dimensions) {
  struct communicator *group = communicator_of(comm);
  group->dimensions = 0;
  group->grid = allocate(max_dimensions * sizeof *group->grid);
  return group;
}

int MPI_Cart_create(MPI_Comm comm, int dimensions, const int *lengths, const int *periods, int reorders, MPI_Comm *made) {
  ENTER;
  (void)reorders;
  struct communicator *old = communicator_of(comm);
  double nodes = 1;
  for (int i = 0; i < dimensions; i++) {
    if (lengths[i] < 1) fail("dimension %d has the length %d", i, lengths[i]);
    nodes *= lengths[i];
  }
  if (nodes > old->size) fail("the grid needs %.0f ranks, and the communicator has %d", nodes, old->size);
  *made = split(comm, old->rank < nodes ? 0 : MPI_UNDEFINED, 0);
  if (*made == MPI_COMM_NULL) return MPI_SUCCESS;
  struct communicator *group = make_grid(*made, dimensions);
  for (int i = 0; i < dimensions; i++) group->grid[group->dimensions++] = (struct dimension){lengths[i], !!periods[i]};
  return MPI_SUCCESS;
}

int MPI_Cart_sub(MPI_Comm comm, const int *keeps, MPI_Comm *made) {
  ENTER;
  struct communicator *old = grid_of(comm);
  int colour = 0;
  for (int i = 0; i < old->dimensions; i++) colour += keeps[i] ? 0 : coordinate_of(old, old->rank, i) * stride_of(old, i);
  struct communicator *group = make_grid(*made = split(comm, colour, 0), old->dimensions);
  for (int i = 0; i < old->dimensions; i++) {
    if (keeps[i]) group->grid[group->dimensions++] = old->grid[i];
  }
  return MPI_SUCCESS;
}

int MPI_Cart_coords(MPI_Comm comm, int rank, int room, int *coordinates) {
  ENTER;
  struct communicator *group = grid_of(comm);
  check_rank(group, rank, "argument");
  for (int i = 0; i < group->dimensions && i < room; i++) coordinates[i] = coordinate_of(group, rank, i);
  return MPI_SUCCESS;
}

int MPI_Cart_rank(MPI_Comm comm, const int *coordinates, int *rank) {
  ENTER;
  struct communicator *group = grid_of(comm);
  *rank = 0;
  for (int i = 0; i < group->dimensions; i++) {
    int coordinate = wrap(group->grid[i], coordinates[i]);
    if (coordinate < 0) fail("the coordinate %d is outside dimension %d, which is not periodic", coordinates[i], i);
    *rank += coordinate * stride_of(group, i);
  }
  return MPI_SUCCESS;
}

static int neighbour(const struct communicator *group, int dimension, long distance) {
  int local = coordinate_of(group, group->rank, dimension), other = wrap(group->grid[dimension], local + distance);
  return other < 0 ? MPI_PROC_NULL : group->rank + (other - local) * stride_of(group, dimension);
}

int MPI_Cart_shift(MPI_Comm comm, int dimension, int distance, int *from, int *to) {
  ENTER;
  struct communicator *group = grid_of(comm);
  if (dimension < 0 || dimension >= group->dimensions) fail("the grid has no dimension %d", dimension);
  *from = neighbour(group, dimension, -(long)distance);
  *to = neighbour(group, dimension, distance);
  return MPI_SUCCESS;
}

int MPI_Cart_get(MPI_Comm comm, int room, int *lengths, int *periods, int *coordinates) {
  ENTER;
  struct communicator *group = grid_of(comm);
  for (int i = 0; i < group->dimensions && i < room; i++) lengths[i] = group->grid[i].length, periods[i] = group->grid[i].is_periodic;
  return MPI_Cart_coords(comm, group->rank, room, coordinates);
}

int MPI_Cartdim_get(MPI_Comm comm, int *dimensions) {
  ENTER;
  return *dimensions = grid_of(comm)->dimensions, MPI_SUCCESS;
}

/* Replaces the zero lengths with factors of `nodes`, in descending order and as even as possible. */
static bool factorise(int nodes, int largest, int *lengths, int *end) {
  while (lengths < end && *lengths) lengths++;
  if (lengths == end) return nodes == 1;
  for (int factor = 1; factor <= largest && factor <= nodes; factor++) {
    if (nodes % factor || !factorise(nodes / factor, factor, lengths + 1, end)) continue;
    return *lengths = factor;
  }
  return false;
}

int MPI_Dims_create(int nodes, int dimensions, int *lengths) {
  ENTER;
  int left = nodes;
  for (int i = 0; i < dimensions && left > 0; i++) {
    if (lengths[i]) left = lengths[i] > 0 && left % lengths[i] == 0 ? left / lengths[i] : 0;
  }
  if (left < 1 || !factorise(left, left, lengths, lengths + dimensions)) {
    fail("%d ranks do not fit the given lengths; set a length to 0 to let MPI choose it", nodes);
  }
  return MPI_SUCCESS;
}
