/* The POSIX wrappers that the packaged musl sources leave out. */
#include "syscall.h"
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PROCESS_ID = 1, USER_ID = 1000 };

int close(int fd) { return syscall(SYS_close, fd); }
int dup(int fd) { return syscall(SYS_dup, fd); }
int chdir(const char *path) { return syscall(SYS_chdir, path); }
int access(const char *path, int mode) { return faccessat(AT_FDCWD, path, mode, 0); }
int unlinkat(int at, const char *path, int flags) { return syscall(SYS_unlinkat, at, path, flags); }
int unlink(const char *path) { return unlinkat(AT_FDCWD, path, 0); }
int rmdir(const char *path) { return unlinkat(AT_FDCWD, path, AT_REMOVEDIR); }

int renameat(int at, const char *path, int new_at, const char *new_path) {
  return syscall(SYS_renameat2, at, path, new_at, new_path);
}

int linkat(int at, const char *path, int new_at, const char *new_path, int flags) {
  return syscall(SYS_linkat, at, path, new_at, new_path, flags);
}

int link(const char *path, const char *new_path) {
  return linkat(AT_FDCWD, path, AT_FDCWD, new_path, 0);
}

int symlinkat(const char *target, int at, const char *path) {
  return syscall(SYS_symlinkat, target, at, path);
}

int symlink(const char *target, const char *path) { return symlinkat(target, AT_FDCWD, path); }
int pipe(int fds[2]) { return syscall(SYS_pipe2, fds, 0); }
int flock(int fd, int operation) { return syscall(SYS_flock, fd, operation); }

pid_t getpid(void) { return PROCESS_ID; }
pid_t getppid(void) { return 0; }
uid_t getuid(void) { return USER_ID; }
uid_t geteuid(void) { return USER_ID; }
gid_t getgid(void) { return USER_ID; }
gid_t getegid(void) { return USER_ID; }

/* Advice about memory and caches is accepted, and has no effect. */
#pragma clang diagnostic ignored "-Wunused-parameter"
void sync(void) {}
int madvise(void *start, size_t size, int advice) { return 0; }
int posix_madvise(void *start, size_t size, int advice) { return 0; }
int posix_fadvise(int fd, off_t offset, off_t size, int advice) { return 0; }
int mprotect(void *start, size_t size, int protection) { return 0; }
int mlock(const void *start, size_t size) { return 0; }
int munlock(const void *start, size_t size) { return 0; }
int mlockall(int flags) { return 0; }
int munlockall(void) { return 0; }
