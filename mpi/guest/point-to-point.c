/* Sends, receives and probes. */
#include "requests.h"
#include <stdlib.h>

static void check_envelope(struct communicator *group, int peer, int tag, bool is_send) {
  if (peer != MPI_PROC_NULL && (is_send || peer != MPI_ANY_SOURCE)) check_rank(group, peer, is_send ? "destination" : "source");
  if (tag < 0 && (is_send || tag != MPI_ANY_TAG)) fail("the tag %d is negative", tag);
}

static struct request *sending(struct data data, int to, int tag, MPI_Comm comm, bool is_synchronous) {
  struct communicator *group = communicator_of(comm);
  check_envelope(group, to, tag, true);
  return start_send(data, group, POINT_TO_POINT, to, tag, is_synchronous);
}

static struct request *receiving(struct data data, int from, int tag, MPI_Comm comm) {
  struct communicator *group = communicator_of(comm);
  check_envelope(group, from, tag, false);
  return start_receive(data, group, POINT_TO_POINT, from, tag);
}

#define DEFINE_SENDS(blocking, immediate, is_synchronous)                                          \
  int blocking(const void *data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm) {   \
    ENTER;                                                                                         \
    return finish(sending(data_at(data, count, type), to, tag, comm, is_synchronous), 0), MPI_SUCCESS; \
  }                                                                                                \
  int immediate(const void *data, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm, MPI_Request *request) { \
    ENTER;                                                                                         \
    return make_handle(sending(data_at(data, count, type), to, tag, comm, is_synchronous), request);  \
  }

DEFINE_SENDS(MPI_Send, MPI_Isend, false)
DEFINE_SENDS(MPI_Ssend, MPI_Issend, true)

int MPI_Recv(void *data, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm, MPI_Status *status) {
  ENTER;
  return finish(receiving(data_at(data, count, type), from, tag, comm), status), MPI_SUCCESS;
}

int MPI_Irecv(void *data, int count, MPI_Datatype type, int from, int tag, MPI_Comm comm, MPI_Request *request) {
  ENTER;
  return make_handle(receiving(data_at(data, count, type), from, tag, comm), request);
}

int MPI_Sendrecv(const void *out, int out_count, MPI_Datatype out_type, int to, int out_tag, void *in, int in_count,
                 MPI_Datatype in_type, int from, int in_tag, MPI_Comm comm, MPI_Status *status) {
  ENTER;
  struct request *receive = receiving(data_at(in, in_count, in_type), from, in_tag, comm);
  finish(sending(data_at(out, out_count, out_type), to, out_tag, comm, false), 0);
  return finish(receive, status), MPI_SUCCESS;
}

int MPI_Sendrecv_replace(void *data, int count, MPI_Datatype type, int to, int out_tag, int from, int in_tag,
                         MPI_Comm comm, MPI_Status *status) {
  ENTER;
  void *block;
  struct data buffer = data_at(data, count, type), copy = allocate_like(buffer, &block);
  copy_data(copy, buffer);
  MPI_Sendrecv(copy.base, count, type, to, out_tag, data, count, type, from, in_tag, comm, status);
  free(block);
  return MPI_SUCCESS;
}

/* A probe waits as a receive would, so it is described as one. */
static struct request probe_for(int from, int tag, MPI_Comm comm) {
  struct communicator *group = communicator_of(comm);
  check_envelope(group, from, tag, false);
  return (struct request){.envelope = {group->context, from, tag}, from};
}

static bool try_probe(const struct request *probe, MPI_Status *status) {
  if (probe->peer != MPI_PROC_NULL) return find_arrival(probe->envelope, status);
  if (is_wanted(status)) *status = (MPI_Status){MPI_PROC_NULL, MPI_ANY_TAG, MPI_SUCCESS, 0};
  return true;
}

static const struct request *unless_found(void *probe) { return try_probe(probe, 0) ? 0 : probe; }

int MPI_Probe(int from, int tag, MPI_Comm comm, MPI_Status *status) {
  ENTER;
  struct request probe = probe_for(from, tag, comm);
  await(unless_found, &probe);
  return try_probe(&probe, status), MPI_SUCCESS;
}

int MPI_Iprobe(int from, int tag, MPI_Comm comm, int *flag, MPI_Status *status) {
  ENTER;
  struct request probe = probe_for(from, tag, comm);
  if (!try_probe(&probe, 0)) poll_once();
  return *flag = try_probe(&probe, status), MPI_SUCCESS;
}

int MPI_Get_count(const MPI_Status *status, MPI_Datatype type, int *count) {
  ENTER;
  if (!is_wanted(status)) fail("the status is MPI_STATUS_IGNORE or null; pass the status that the receive filled in");
  long size = type_of(type)->size;
  return *count = !size ? 0 : status->__bytes % size ? MPI_UNDEFINED : status->__bytes / size, MPI_SUCCESS;
}
