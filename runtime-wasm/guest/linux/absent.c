/* Linux functions that are not supported. They link, and fail as they would on a system without
 * them. */
#include "libc.h"
#include <errno.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>

#pragma clang diagnostic ignored "-Wunused-parameter"

static int absent(void) {
  errno = ENOSYS;
  return -1;
}

int __clone(int (*routine)(void *), void *stack, int flags, void *argument, ...) { return -ENOSYS; }
void __synccall(void (*routine)(void *), void *argument) { routine(argument); }
int prctl(int operation, ...) { return absent(); }
int getloadavg(double *averages, int count) { return absent(); }
ssize_t sendfile(int to, int from, off_t *offset, size_t size) { return errno = EINVAL, -1; }
ssize_t copy_file_range(int from, off_t *at, int to, off_t *to_at, size_t size, unsigned flags) { return absent(); }
int shm_open(const char *name, int flags, mode_t mode) { return absent(); }
int shm_unlink(const char *name) { return absent(); }
char *__shm_mapname(const char *name, char *buffer) { return absent(), NULL; }
void *mremap(void *start, size_t size, size_t new_size, int flags, ...) { return absent(), MAP_FAILED; }

int getpwuid_r(uid_t user, struct passwd *entry, char *buffer, size_t size, struct passwd **found) {
  *found = 0;
  return 0;
}

int getpwnam_r(const char *name, struct passwd *entry, char *buffer, size_t size, struct passwd **found) {
  return getpwuid_r(0, entry, buffer, size, found);
}
