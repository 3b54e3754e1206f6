/* Matches sends with receives, and moves their bytes.
 *
 * A small message is sent whole, and is buffered at its receiver (the eager protocol). A large or
 * synchronous one is first offered, and is sent in pieces once a receive has accepted it (the
 * rendezvous protocol). Packets between two ranks keep their order, and both queues below are
 * searched from their oldest entry, so messages never overtake each other, as MPI requires. */
#include "internal.h"
#include <stdlib.h>

enum packet { WHOLE, OFFER, ACCEPTANCE, PIECE };

struct header {
  int packet;
  struct envelope envelope;
  /* The requests at its two ends. */
  uint32_t from, to;
  /* The size of the message, or of the piece. */
  long size;
};
_Static_assert(sizeof(struct header) == HEADER_BYTES, "the host copies this many bytes");

/* A message that no receive has matched yet. */
struct arrival {
  struct arrival *next;
  int world_rank;
  struct header header;
  char bytes[];
};

struct queue {
  struct request *first, **end;
};

static struct queue posted, outgoing[MAX_RANKS];
static uint64_t ranks_with_outgoing;
static struct arrival *arrivals, **end_of_arrivals = &arrivals;
static _Alignas(16) char staging[PIECE_BYTES];

static void enqueue(struct queue *queue, struct request *request) {
  request->next = 0;
  *(queue->first ? queue->end : &queue->first) = request;
  queue->end = &request->next;
}

static void dequeue(struct queue *queue, struct request **link) {
  if (!(*link = (*link)->next)) queue->end = link;
}

void free_request(struct request *request) {
  release_type(request->data.type);
  free(request);
}

static void complete(struct request *request) {
  request->is_done = true;
  if (request->is_freed) free_request(request);
}

static void queue_packet(struct request *request, enum packet packet) {
  request->packet = packet;
  enqueue(&outgoing[request->world_peer], request);
  ranks_with_outgoing |= 1UL << request->world_peer;
}

/* Returns false if there is no room for it. */
static bool put_packet(struct request *request) {
  bool has_payload = request->packet == WHOLE || request->packet == PIECE;
  long left = request->size - request->moved, length = !has_payload ? 0 : left < PIECE_BYTES ? left : PIECE_BYTES;
  char *payload = length ? contiguous_bytes(request->data) : staging;
  if (!payload) pack(request->data, request->moved, payload = staging, length);
  else if (length) payload += request->moved;
  struct header header = {request->packet, request->envelope, (uintptr_t)request, request->partner,
                          has_payload ? length : request->size};
  if (!__mpi_host_put(request->world_peer, to_host(&header), to_host(payload), length)) return false;
  request->moved += length;
  return true;
}

static void put_packets(int world_rank) {
  struct queue *queue = &outgoing[world_rank];
  while (queue->first) {
    struct request *request = queue->first;
    if (!put_packet(request)) return;
    if (request->packet == PIECE && request->moved < request->size) continue;
    dequeue(queue, &queue->first);
    if (request->packet == WHOLE || request->packet == PIECE) complete(request);
  }
  ranks_with_outgoing &= ~(1UL << world_rank);
}

static bool matches(struct envelope wanted, struct envelope sent) {
  return wanted.context == sent.context && (wanted.rank == MPI_ANY_SOURCE || wanted.rank == sent.rank) &&
         (wanted.tag == MPI_ANY_TAG || wanted.tag == sent.tag);
}

static void match(struct request *receive, int world_rank, const struct header *header) {
  if (header->size > bytes_of(receive->data)) {
    fail("a message is truncated: rank %d sent %ld bytes, and %s has room for %ld", header->envelope.rank,
         header->size, receive->call, bytes_of(receive->data));
  }
  receive->envelope = header->envelope;
  receive->peer = header->envelope.rank;
  receive->world_peer = world_rank;
  receive->size = header->size;
  receive->partner = header->from;
  if (header->packet == OFFER) queue_packet(receive, ACCEPTANCE);
}

static void take_payload(struct request *receive, int world_rank, long size) {
  char *contiguous = size ? contiguous_bytes(receive->data) : 0;
  __mpi_host_take(world_rank, to_host(contiguous ? contiguous + receive->moved : staging), size);
  if (!contiguous) unpack(receive->data, receive->moved, staging, size);
  if ((receive->moved += size) == receive->size) complete(receive);
}

static void take_message(int world_rank, const struct header *header) {
  long payload = header->packet == WHOLE ? header->size : 0;
  struct request **link = &posted.first;
  while (*link && !matches((*link)->envelope, header->envelope)) link = &(*link)->next;
  struct request *receive = *link;
  if (!receive) {
    struct arrival *arrival = *end_of_arrivals = allocate(sizeof *arrival + payload);
    *arrival = (struct arrival){.world_rank = world_rank, *header};
    end_of_arrivals = &arrival->next;
    return __mpi_host_take(world_rank, to_host(arrival->bytes), payload);
  }
  dequeue(&posted, link);
  match(receive, world_rank, header);
  if (header->packet == WHOLE) take_payload(receive, world_rank, payload);
  else __mpi_host_take(world_rank, to_host(staging), 0);
}

static void take_packet(int world_rank, const struct header *header) {
  struct request *request = (struct request *)(uintptr_t)header->to;
  if (header->packet == PIECE) return take_payload(request, world_rank, header->size);
  if (header->packet != ACCEPTANCE) return take_message(world_rank, header);
  __mpi_host_take(world_rank, to_host(staging), 0);
  request->partner = header->from;
  queue_packet(request, PIECE);
}

/* The number of packets per call is limited, or a fast sender could keep the receiver from ever
 * returning. */
bool make_progress(void) {
  enum { MAX_PACKETS = 16 };
  struct header header;
  int taken = 0;
  for (int from; taken < MAX_PACKETS && (from = __mpi_host_peek(to_host(&header))) >= 0; taken++) take_packet(from, &header);
  for (uint64_t ranks = ranks_with_outgoing; ranks; ranks &= ranks - 1) put_packets(__builtin_ctzl(ranks));
  return taken;
}

static struct request *new_request(struct data data, struct envelope envelope, int peer) {
  struct request *request = allocate(sizeof *request);
  *request = (struct request){.call = current_call(), .envelope = envelope, peer, .data = data};
  data.type->references++;
  if (peer == MPI_PROC_NULL) request->is_done = true, request->envelope.tag = MPI_ANY_TAG;
  return request;
}

struct request *start_send(struct data data, struct communicator *group, enum channel channel, int to, int tag,
                           bool is_synchronous) {
  struct request *request = new_request(data, (struct envelope){group->context + channel, group->rank, tag}, to);
  request->is_send = true;
  if (request->is_done) return request;
  request->world_peer = group->world_ranks[to];
  request->size = bytes_of(data);
  queue_packet(request, is_synchronous || request->size > PIECE_BYTES ? OFFER : WHOLE);
  put_packets(request->world_peer);
  return request;
}

static struct arrival **link_to_arrival(struct envelope wanted) {
  struct arrival **link = &arrivals;
  while (*link && !matches(wanted, (*link)->header.envelope)) link = &(*link)->next;
  return link;
}

struct request *start_receive(struct data data, struct communicator *group, enum channel channel, int from, int tag) {
  struct request *request = new_request(data, (struct envelope){group->context + channel, from, tag}, from);
  if (request->is_done) return request;
  struct arrival **link = link_to_arrival(request->envelope), *arrival = *link;
  if (!arrival) return enqueue(&posted, request), request;
  if (!(*link = arrival->next)) end_of_arrivals = link;
  match(request, arrival->world_rank, &arrival->header);
  if (arrival->header.packet == WHOLE) unpack(data, 0, arrival->bytes, request->size), complete(request);
  else put_packets(request->world_peer);
  free(arrival);
  return request;
}

bool find_arrival(struct envelope wanted, MPI_Status *status) {
  struct arrival *arrival = *link_to_arrival(wanted);
  if (arrival && is_wanted(status)) {
    *status = (MPI_Status){arrival->header.envelope.rank, arrival->header.envelope.tag, MPI_SUCCESS, arrival->header.size};
  }
  return arrival;
}
