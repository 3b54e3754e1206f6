/* The families of MPI_Wait and MPI_Test. */
#include "requests.h"

static struct handles requests = {.null = MPI_REQUEST_NULL, "request"};

int make_handle(struct request *request, MPI_Request *handle) { return *handle = add_handle(&requests, request), MPI_SUCCESS; }

struct list {
  int count;
  MPI_Request *handles;
};

static struct request *request_of(MPI_Request handle) { return handle == MPI_REQUEST_NULL ? 0 : find_handle(&requests, handle); }
static bool is_done(MPI_Request handle) { return request_of(handle) && request_of(handle)->is_done; }
static MPI_Status *status_at(MPI_Status *statuses, int index) { return is_wanted(statuses) ? statuses + index : 0; }

static const struct request *first_pending(void *subject) {
  struct list *list = subject;
  for (int i = 0; i < list->count; i++) {
    if (request_of(list->handles[i]) && !is_done(list->handles[i])) return request_of(list->handles[i]);
  }
  return 0;
}

static int first_done(const struct list *list) {
  for (int i = 0; i < list->count; i++) {
    if (is_done(list->handles[i])) return i;
  }
  return MPI_UNDEFINED;
}

static const struct request *unless_any_done(void *list) { return first_done(list) == MPI_UNDEFINED ? first_pending(list) : 0; }

/* Returns whether the wait would be over. */
static bool test(const struct request *(*pending)(void *), struct list *list) {
  if (pending(list)) poll_once();
  return !pending(list);
}

int MPI_Wait(MPI_Request *handle, MPI_Status *status) {
  ENTER;
  struct request *request = request_of(*handle);
  if (request) finish(request, status), drop_handle(&requests, handle);
  else if (is_wanted(status)) *status = (MPI_Status){MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_SUCCESS, 0};
  return MPI_SUCCESS;
}

int MPI_Waitall(int count, MPI_Request *handles, MPI_Status *statuses) {
  ENTER;
  for (int i = 0; i < count; i++) MPI_Wait(&handles[i], status_at(statuses, i));
  return MPI_SUCCESS;
}

int MPI_Waitany(int count, MPI_Request *handles, int *index, MPI_Status *status) {
  ENTER;
  struct list list = {count, handles};
  await(unless_any_done, &list);
  *index = first_done(&list);
  return MPI_Wait(*index == MPI_UNDEFINED ? &(MPI_Request){MPI_REQUEST_NULL} : &handles[*index], status);
}

int MPI_Waitsome(int count, MPI_Request *handles, int *done, int *indices, MPI_Status *statuses) {
  ENTER;
  await(unless_any_done, &(struct list){count, handles});
  int found = 0;
  for (int i = 0; i < count; i++) {
    if (!is_done(handles[i])) continue;
    MPI_Wait(&handles[i], status_at(statuses, found));
    indices[found++] = i;
  }
  return *done = found ? found : MPI_UNDEFINED, MPI_SUCCESS;
}

int MPI_Testall(int count, MPI_Request *handles, int *flag, MPI_Status *statuses) {
  ENTER;
  *flag = test(first_pending, &(struct list){count, handles});
  return *flag ? MPI_Waitall(count, handles, statuses) : MPI_SUCCESS;
}

int MPI_Test(MPI_Request *handle, int *flag, MPI_Status *status) {
  ENTER;
  return MPI_Testall(1, handle, flag, status);
}

int MPI_Testany(int count, MPI_Request *handles, int *index, int *flag, MPI_Status *status) {
  ENTER;
  *flag = test(unless_any_done, &(struct list){count, handles});
  return *flag ? MPI_Waitany(count, handles, index, status) : (*index = MPI_UNDEFINED, MPI_SUCCESS);
}

int MPI_Testsome(int count, MPI_Request *handles, int *done, int *indices, MPI_Status *statuses) {
  ENTER;
  if (test(unless_any_done, &(struct list){count, handles})) return MPI_Waitsome(count, handles, done, indices, statuses);
  return *done = 0, MPI_SUCCESS;
}

int MPI_Request_free(MPI_Request *handle) {
  ENTER;
  struct request *request = find_handle(&requests, *handle);
  drop_handle(&requests, handle);
  if (request->is_done) free_request(request);
  else request->is_freed = true;
  return MPI_SUCCESS;
}
