/* The collectives that only move data. */
#include "internal.h"
#include <stdlib.h>

void send_part(struct data data, struct communicator *group, int to, int tag) {
  finish(start_send(data, group, COLLECTIVE, to, tag, false), 0);
}

void receive_part(struct data data, struct communicator *group, int from, int tag) {
  finish(start_receive(data, group, COLLECTIVE, from, tag), 0);
}

int MPI_Barrier(MPI_Comm comm) {
  ENTER;
  struct communicator *group = communicator_of(comm);
  struct data nothing = data_at(0, 0, MPI_BYTE);
  for (int distance = 1; distance < group->size; distance *= 2) {
    send_part(nothing, group, (group->rank + distance) % group->size, TAG_BARRIER);
    receive_part(nothing, group, (group->rank - distance + group->size) % group->size, TAG_BARRIER);
  }
  return MPI_SUCCESS;
}

/* Down a binomial tree. */
void broadcast(struct data data, struct communicator *group, int root) {
  int size = group->size, local = (group->rank - root + size) % size, bit = 1;
  while (bit < size && !(local & bit)) bit *= 2;
  if (local) receive_part(data, group, (local - bit + root) % size, TAG_BROADCAST);
  while (bit /= 2) {
    if (local + bit < size) send_part(data, group, (local + bit + root) % size, TAG_BROADCAST);
  }
}

static struct communicator *rooted(MPI_Comm comm, int root) {
  struct communicator *group = communicator_of(comm);
  check_rank(group, root, "root");
  return group;
}

int MPI_Bcast(void *data, int count, MPI_Datatype type, int root, MPI_Comm comm) {
  ENTER;
  return broadcast(data_at(data, count, type), rooted(comm, root), root), MPI_SUCCESS;
}

/* A buffer with a part for each rank. */
struct parts {
  const void *base;
  MPI_Datatype type;
  enum { SAME_PART, EQUAL_PARTS, LISTED_PARTS } layout;
  int count;
  const int *counts, *offsets;
};

#define EQUAL(base, count, type) ((struct parts){base, type, EQUAL_PARTS, count, 0, 0})
#define LISTED(base, counts, offsets, type) ((struct parts){base, type, LISTED_PARTS, 0, counts, offsets})

static struct data part_of(struct parts parts, int rank) {
  bool is_listed = parts.layout == LISTED_PARTS;
  if (is_listed && !(parts.counts && parts.offsets)) fail("the counts or the displacements are null");
  struct data data = data_at(parts.base, is_listed ? parts.counts[rank] : parts.count, parts.type);
  long offset = is_listed ? parts.offsets[rank] : parts.layout == EQUAL_PARTS ? (long)rank * parts.count : 0;
  data.base = (char *)((uintptr_t)data.base + offset * data.type->extent);
  return data;
}

/* As in MPICH, an empty part of MPI_Scatterv or MPI_Gatherv sends no message, so a rank with no
 * data may skip the call. */
static bool is_left_out(const struct parts *parts, struct data part) { return parts->layout == LISTED_PARTS && !bytes_of(part); }

/* Sends to and receives from every other rank. The local part is copied last, so that no other
 * rank waits for it. */
static void exchange(const struct parts *out, const struct parts *in, struct communicator *group, int tag,
                     const struct data *local_from, const struct data *local_to) {
  struct request *requests[2 * MAX_RANKS];
  int count = 0;
  for (int distance = 1; distance < group->size; distance++) {
    int peer = (group->rank + distance) % group->size;
    const struct parts *one_way = in && out ? 0 : in ? in : out;
    if (one_way && is_left_out(one_way, part_of(*one_way, peer))) continue;
    if (in) requests[count++] = start_receive(part_of(*in, peer), group, COLLECTIVE, peer, tag);
    if (out) requests[count++] = start_send(part_of(*out, peer), group, COLLECTIVE, peer, tag, false);
  }
  for (int i = 0; i < count; i++) finish(requests[i], 0);
  if (local_from->base != local_to->base) copy_data(*local_to, *local_from);
}

static int scatter(struct parts out, void *in, int count, MPI_Datatype type, int root, MPI_Comm comm) {
  struct communicator *group = rooted(comm, root);
  if (group->rank != root) {
    struct data local = data_at(in, count, type);
    if (!is_left_out(&out, local)) receive_part(local, group, root, TAG_SCATTER);
    return MPI_SUCCESS;
  }
  struct data from = part_of(out, root), to = in == MPI_IN_PLACE ? from : data_at(in, count, type);
  return exchange(&out, 0, group, TAG_SCATTER, &from, &to), MPI_SUCCESS;
}

static int gather(const void *out, int count, MPI_Datatype type, struct parts in, int root, MPI_Comm comm) {
  struct communicator *group = rooted(comm, root);
  if (group->rank != root) {
    struct data local = data_at(out, count, type);
    if (!is_left_out(&in, local)) send_part(local, group, root, TAG_GATHER);
    return MPI_SUCCESS;
  }
  struct data to = part_of(in, root), from = out == MPI_IN_PLACE ? to : data_at(out, count, type);
  return exchange(0, &in, group, TAG_GATHER, &from, &to), MPI_SUCCESS;
}

static int gather_everywhere(const void *out, int count, MPI_Datatype type, struct parts in, MPI_Comm comm) {
  struct communicator *group = communicator_of(comm);
  struct data to = part_of(in, group->rank);
  /* Programs send from within the buffer that they receive into, so their own part is placed first. */
  if (out != MPI_IN_PLACE) copy_data(to, data_at(out, count, type));
  struct parts local = {to.base, in.type, SAME_PART, to.count, 0, 0};
  if (out != MPI_IN_PLACE && bytes_of(data_at(out, count, type)) != bytes_of(to)) local = (struct parts){out, type, SAME_PART, count, 0, 0};
  return exchange(&local, &in, group, TAG_EXCHANGE, &to, &to), MPI_SUCCESS;
}

/* Each pair of ranks swaps in turn, so only one part is ever copied aside. */
static void swap_in_place(struct parts parts, struct communicator *group) {
  for (int peer = 0; peer < group->size; peer++) {
    if (peer == group->rank) continue;
    void *block;
    struct data part = part_of(parts, peer), copy = allocate_like(part, &block);
    copy_data(copy, part);
    struct request *receive = start_receive(part, group, COLLECTIVE, peer, TAG_EXCHANGE);
    send_part(copy, group, peer, TAG_EXCHANGE);
    finish(receive, 0);
    free(block);
  }
}

static int all_to_all(struct parts out, struct parts in, MPI_Comm comm) {
  struct communicator *group = communicator_of(comm);
  if (out.base == MPI_IN_PLACE) return swap_in_place(in, group), MPI_SUCCESS;
  struct data from = part_of(out, group->rank), to = part_of(in, group->rank);
  return exchange(&out, &in, group, TAG_EXCHANGE, &from, &to), MPI_SUCCESS;
}

int MPI_Scatter(const void *out, int out_count, MPI_Datatype out_type, void *in, int in_count, MPI_Datatype in_type,
                int root, MPI_Comm comm) {
  ENTER;
  return scatter(EQUAL(out, out_count, out_type), in, in_count, in_type, root, comm);
}

int MPI_Scatterv(const void *out, const int *out_counts, const int *offsets, MPI_Datatype out_type, void *in,
                 int in_count, MPI_Datatype in_type, int root, MPI_Comm comm) {
  ENTER;
  return scatter(LISTED(out, out_counts, offsets, out_type), in, in_count, in_type, root, comm);
}

int MPI_Gather(const void *out, int out_count, MPI_Datatype out_type, void *in, int in_count, MPI_Datatype in_type,
               int root, MPI_Comm comm) {
  ENTER;
  return gather(out, out_count, out_type, EQUAL(in, in_count, in_type), root, comm);
}

int MPI_Gatherv(const void *out, int out_count, MPI_Datatype out_type, void *in, const int *in_counts,
                const int *offsets, MPI_Datatype in_type, int root, MPI_Comm comm) {
  ENTER;
  return gather(out, out_count, out_type, LISTED(in, in_counts, offsets, in_type), root, comm);
}

int MPI_Allgather(const void *out, int out_count, MPI_Datatype out_type, void *in, int in_count, MPI_Datatype in_type,
                  MPI_Comm comm) {
  ENTER;
  return gather_everywhere(out, out_count, out_type, EQUAL(in, in_count, in_type), comm);
}

int MPI_Allgatherv(const void *out, int out_count, MPI_Datatype out_type, void *in, const int *in_counts,
                   const int *offsets, MPI_Datatype in_type, MPI_Comm comm) {
  ENTER;
  return gather_everywhere(out, out_count, out_type, LISTED(in, in_counts, offsets, in_type), comm);
}

int MPI_Alltoall(const void *out, int out_count, MPI_Datatype out_type, void *in, int in_count, MPI_Datatype in_type,
                 MPI_Comm comm) {
  ENTER;
  return all_to_all(EQUAL(out, out_count, out_type), EQUAL(in, in_count, in_type), comm);
}

int MPI_Alltoallv(const void *out, const int *out_counts, const int *out_offsets, MPI_Datatype out_type, void *in,
                  const int *in_counts, const int *in_offsets, MPI_Datatype in_type, MPI_Comm comm) {
  ENTER;
  return all_to_all(LISTED(out, out_counts, out_offsets, out_type), LISTED(in, in_counts, in_offsets, in_type), comm);
}
