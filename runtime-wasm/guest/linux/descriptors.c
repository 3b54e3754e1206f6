/* System calls on open files. */
#include "host.h"
#include "stdio_impl.h"
#include "libc/streams.h"
#include "wasi.h"
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

enum { MAX_PARTS = 16, MAX_TRANSFER = 0x7ffff000 };

static wasi_iovec host_part(const void *buffer, size_t size) {
  return (wasi_iovec){size ? to_host(buffer) : 0, size < MAX_TRANSFER ? size : MAX_TRANSFER};
}

/* A vector call may do less than it was asked, so parts beyond MAX_PARTS are left to the caller. */
static int host_parts(wasi_iovec *converted, const struct iovec *parts, int count) {
  if (count > MAX_PARTS) count = MAX_PARTS;
  for (int i = 0; i < count; i++) converted[i] = host_part(parts[i].iov_base, parts[i].iov_len);
  return count;
}

long __linux_readv(int fd, const struct iovec *parts, int count) {
  wasi_iovec converted[MAX_PARTS];
  uint32_t done;
  /* A prompt without a newline must be on the screen before the program waits for the answer. */
  if (fd == STDIN_FILENO) __flush_unless_busy(stdout);
  count = host_parts(converted, parts, count);
  int error = __wasi_fd_read(fd, to_host(converted), count, to_host(&done));
  return error ? __from_wasi_error(error) : done;
}

long __linux_writev(int fd, const struct iovec *parts, int count) {
  wasi_iovec converted[MAX_PARTS];
  uint32_t done;
  count = host_parts(converted, parts, count);
  int error = __wasi_fd_write(fd, to_host(converted), count, to_host(&done));
  return error ? __from_wasi_error(error) : done;
}

long __linux_read(int fd, void *buffer, size_t size) {
  return __linux_readv(fd, &(struct iovec){buffer, size}, 1);
}

long __linux_write(int fd, const void *buffer, size_t size) {
  return __linux_writev(fd, &(struct iovec){(void *)buffer, size}, 1);
}

long __linux_pread(int fd, void *buffer, size_t size, long offset) {
  wasi_iovec part = host_part(buffer, size);
  uint32_t done;
  int error = __wasi_fd_pread(fd, to_host(&part), 1, offset, to_host(&done));
  return error ? __from_wasi_error(error) : done;
}

long __linux_pwrite(int fd, const void *buffer, size_t size, long offset) {
  wasi_iovec part = host_part(buffer, size);
  uint32_t done;
  int error = __wasi_fd_pwrite(fd, to_host(&part), 1, offset, to_host(&done));
  return error ? __from_wasi_error(error) : done;
}

long __linux_lseek(int fd, long offset, int whence) {
  long position;
  int error = __wasi_fd_seek(fd, offset, whence, to_host(&position));
  return error ? __from_wasi_error(error) : position;
}

long __linux_close(int fd) {
  return fd == WASI_WORKING_FOLDER ? -EBADF : __from_wasi_error(__wasi_fd_close(fd));
}

long __linux_ftruncate(int fd, long size) {
  return __from_wasi_error(__wasi_fd_filestat_set_size(fd, size));
}

long __linux_fsync(int fd) { return __from_wasi_error(__wasi_fd_sync(fd)); }

static long duplicate(int fd, int target, int exact) {
  int result;
  int error = __host_dup(fd, target, exact, to_host(&result));
  return error ? __from_wasi_error(error) : result;
}

long __linux_dup(int fd, int lowest) { return duplicate(fd, lowest, 0); }

long __linux_dup3(int fd, int target) {
  if (target == WASI_WORKING_FOLDER) return -EBUSY;
  long result = duplicate(fd, target, 1);
  /* If freopen has redirected stdout to a file, line buffering is not needed, and whole buffers
   * are faster. */
  if (result != STDOUT_FILENO) return result;
  stdout->lbf = __linux_lseek(result, 0, SEEK_CUR) < 0 ? '\n' : EOF;
  if (!stdout->buf_size && stdout->lbf == EOF) stdout->buf_size = BUFSIZ;
  return result;
}

long __linux_fcntl(int fd, int command, long argument) {
  if (command == F_DUPFD || command == F_DUPFD_CLOEXEC) return __linux_dup(fd, argument);
  wasi_fdstat status;
  int error = __wasi_fd_fdstat_get(fd, to_host(&status));
  if (error) return __from_wasi_error(error);
  switch (command) {
  case F_GETFD:
  case F_SETFD: return 0;
  case F_GETFL: {
    int reads = status.rights & WASI_RIGHT_READ, writes = status.rights & WASI_RIGHT_WRITE;
    int mode = !writes ? O_RDONLY : reads ? O_RDWR : O_WRONLY;
    return mode | (status.flags & WASI_APPEND ? O_APPEND : 0);
  }
  case F_SETFL:
    return __from_wasi_error(__wasi_fd_fdstat_set_flags(fd, argument & O_APPEND ? WASI_APPEND : 0));
  default: return -EINVAL;
  }
}

/* musl asks for the window's size to learn whether a file is a terminal. */
long __linux_ioctl(int fd, int request, void *argument) {
  wasi_fdstat status;
  int error = __wasi_fd_fdstat_get(fd, to_host(&status));
  if (error) return __from_wasi_error(error);
  int is_terminal = status.filetype == WASI_CHARACTER_DEVICE && !(status.rights & WASI_RIGHT_SEEK);
  if (request != TIOCGWINSZ || !is_terminal) return -ENOTTY;
  *(struct winsize *)argument = (struct winsize){.ws_row = 24, .ws_col = 80};
  return 0;
}
