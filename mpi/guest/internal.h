/* The MPI library's internal declarations. One lock guards all of a rank's state, and a thread
 * releases it only to wait. The symbols have a prefix, so that they cannot clash with a program's. */
#pragma once
#include "host-address.h"
#include <mpi.h>
#include <stdbool.h>
#include <stdint.h>

#define INTERNAL(name) __asm__("__mpi_" #name)

/* calls.c. Every entry point begins with ENTER, which holds the lock until it returns. */
const char *enter_call(const char *name) INTERNAL(enter_call);
void leave_call(const char **outer) INTERNAL(leave_call);
#define ENTER __attribute__((cleanup(leave_call), unused)) const char *outer_call = enter_call(__func__)
const char *current_call(void) INTERNAL(current_call);
void unlock_rank(void) INTERNAL(unlock_rank);
void lock_rank(void) INTERNAL(lock_rank);
__attribute__((format(printf, 1, 2))) _Noreturn void fail(const char *format, ...) INTERNAL(fail);
/* Zeroed. */
void *allocate(size_t bytes) INTERNAL(allocate);

extern enum phase { PHASES } phase INTERNAL(phase);

struct handles {
  int null;
  const char *kind;
  int count, capacity, first_free;
  void **records;
};
int add_handle(struct handles *handles, void *record) INTERNAL(add_handle);
void *find_handle(const struct handles *handles, int handle) INTERNAL(find_handle);
void drop_handle(struct handles *handles, int *handle) INTERNAL(drop_handle);

/* types.c. A datatype is stored flat: as the runs of bytes in one item, in the order in which they
 * are sent. */
struct type {
  int references;
  bool is_committed, has_stated_bounds;
  /* The one predefined type that it is made of, or zero. */
  MPI_Datatype basic;
  long size, lower, extent, alignment;
  long run_count;
  struct run {
    long offset, length, bytes_before;
  } *runs;
};

/* Some items in the program's memory. */
struct data {
  char *base;
  long count;
  struct type *type;
};

void start_types(void) INTERNAL(start_types);
struct type *type_of(MPI_Datatype handle) INTERNAL(type_of);
void release_type(struct type *type) INTERNAL(release_type);
struct data data_at(const void *base, int count, MPI_Datatype type) INTERNAL(data_at);
static inline long bytes_of(struct data data) { return data.count * data.type->size; }

/* packing.c. Offsets count the bytes as they are sent. */
char *contiguous_bytes(struct data data) INTERNAL(contiguous_bytes);
void pack(struct data data, long offset, char *bytes, long size) INTERNAL(pack);
void unpack(struct data data, long offset, const char *bytes, long size) INTERNAL(unpack);
void copy_data(struct data to, struct data from) INTERNAL(copy_data);
/* Allocates a buffer for as many items of the same type. `*block` receives the pointer to free. */
struct data allocate_like(struct data data, void **block) INTERNAL(allocate_like);

/* communicators.c */
struct communicator {
  /* Point-to-point messages use this context, and collectives use `context + 1`. */
  int context;
  int rank, size;
  /* The number of dimensions of a Cartesian communicator, or -1. */
  int dimensions;
  struct dimension {
    int length, is_periodic;
  } *grid;
  int world_ranks[];
};
void start_communicators(void) INTERNAL(start_communicators);
struct communicator *communicator_of(MPI_Comm handle) INTERNAL(communicator_of);
void check_rank(const struct communicator *group, int rank, const char *role) INTERNAL(check_rank);
struct communicator *new_communicator(int context, int size, MPI_Comm *made) INTERNAL(new_communicator);
int new_context(void) INTERNAL(new_context);

/* messages.c */
struct envelope {
  int context, rank, tag;
};

struct request {
  struct request *next;
  const char *call;
  bool is_send, is_done, is_freed;
  /* The kind of packet that it is to send next. */
  int packet;
  /* For a send, `rank` is the sender's and `peer` the receiver's. */
  struct envelope envelope;
  int peer, world_peer;
  struct data data;
  long size, moved;
  /* The request at the other end. */
  uint32_t partner;
};

enum channel { POINT_TO_POINT, COLLECTIVE };
struct request *start_send(struct data data, struct communicator *group, enum channel channel, int to, int tag,
                           bool is_synchronous) INTERNAL(start_send);
struct request *start_receive(struct data data, struct communicator *group, enum channel channel, int from, int tag)
    INTERNAL(start_receive);
bool find_arrival(struct envelope wanted, MPI_Status *status) INTERNAL(find_arrival);
void free_request(struct request *request) INTERNAL(free_request);
/* Receives and sends waiting packets. Returns whether any packet arrived. */
bool make_progress(void) INTERNAL(make_progress);

/* waiting.c. `pending` returns a request that is still awaited, or null once the wait is over. */
void await(const struct request *(*pending)(void *), void *subject) INTERNAL(await);
/* For MPI_Test and MPI_Iprobe. It yields now and then, so that a polling loop lets other ranks
 * run. */
void poll_once(void) INTERNAL(poll_once);
/* Waits for the request to complete, and frees it. */
void finish(struct request *request, MPI_Status *status) INTERNAL(finish);
static inline bool is_wanted(const MPI_Status *status) { return status && status != MPI_STATUS_IGNORE; }

/* collectives.c. Each operation has a tag of its own, so ranks that disagree wait, and are reported. */
enum { TAG_BARRIER, TAG_BROADCAST, TAG_SCATTER, TAG_GATHER, TAG_EXCHANGE, TAG_REDUCE, TAG_SCAN };
void send_part(struct data data, struct communicator *group, int to, int tag) INTERNAL(send_part);
void receive_part(struct data data, struct communicator *group, int from, int tag) INTERNAL(receive_part);
void broadcast(struct data data, struct communicator *group, int root) INTERNAL(broadcast);

/* split.c */
MPI_Comm split(MPI_Comm handle, int colour, int key) INTERNAL(split);

/* operations.c: inout = in op inout. */
void combine(MPI_Op op, MPI_Datatype type, struct data in, struct data inout) INTERNAL(combine);
bool commutes(MPI_Op op) INTERNAL(commutes);

/* The host's side; see entry-points.ts. */
#define HOST(name) HOST_IMPORT("mpi", #name)
HOST(rank) int __mpi_host_rank(void);
HOST(size) int __mpi_host_size(void);
HOST(enter_phase) void __mpi_host_enter_phase(int phase);
HOST(put) int __mpi_host_put(int to, host_address header, host_address payload, int size);
HOST(peek) int __mpi_host_peek(host_address header);
HOST(take) void __mpi_host_take(int from, host_address payload, int size);
/* The rank's notify count. The import's name is part of the module ABI. */
HOST(bell) int __mpi_host_notify_count(void);
HOST(wait) int __mpi_host_wait(int notify_count);
HOST(wait_long) void __mpi_host_wait_long(int notify_count, host_address cause, int size);
