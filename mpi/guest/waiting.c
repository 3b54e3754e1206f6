/* Waiting for requests. A thread reads the rank's notify count before it checks for packets, and
 * whoever sends a packet or frees room raises the count afterwards. So no wake-up is lost, even if
 * another thread of the rank handles the packet. */
#include "internal.h"
#include <sched.h>
#include <stdio.h>

static int describe(const struct request *request, char *text, size_t room) {
  if (request->envelope.context % 2 == COLLECTIVE) return snprintf(text, room, "in %s", current_call());
  char peer[24] = "any rank", tag[24] = "any tag";
  if (request->peer != MPI_ANY_SOURCE) snprintf(peer, sizeof peer, "rank %d", request->peer);
  if (request->envelope.tag != MPI_ANY_TAG) snprintf(tag, sizeof tag, "tag %d", request->envelope.tag);
  const char *format = request->is_send ? "in %s for %s to receive its message with %s" : "in %s for a message from %s with %s";
  return snprintf(text, room, format, current_call(), peer, tag);
}

void await(const struct request *(*pending)(void *), void *subject) {
  for (bool is_long = false; pending(subject);) {
    int notify_count = __mpi_host_notify_count();
    if (make_progress()) {
      is_long = false;
      continue;
    }
    const struct request *request = pending(subject);
    if (!request) return;
    char cause[160];
    int size = is_long ? describe(request, cause, sizeof cause) : 0;
    unlock_rank();
    if (is_long) __mpi_host_wait_long(notify_count, to_host(cause), size);
    is_long = !is_long && !__mpi_host_wait(notify_count);
    lock_rank();
  }
}

/* A yield can cost a whole time slice, so it happens only once in many polls that find nothing. */
void poll_once(void) {
  enum { POLLS_PER_YIELD = 256 };
  static unsigned empty_polls;
  if (make_progress() || ++empty_polls % POLLS_PER_YIELD) return;
  unlock_rank();
  sched_yield();
  lock_rank();
}

static const struct request *unless_done(void *request) { return ((struct request *)request)->is_done ? 0 : request; }

void finish(struct request *request, MPI_Status *status) {
  await(unless_done, request);
  if (is_wanted(status)) *status = (MPI_Status){request->peer, request->envelope.tag, MPI_SUCCESS, request->size};
  free_request(request);
}
