/* Signals that a program sends to itself. Nothing arrives from outside. */
#include "host.h"
#include "linux-calls.h"
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "ksigaction.h"

static struct k_sigaction actions[_NSIG];
static _Thread_local unsigned long blocked, pending;

static unsigned long bit(int signal) { return 1UL << (signal - 1); }

static int is_ignored_by_default(int signal) {
  return signal == SIGCHLD || signal == SIGCONT || signal == SIGURG || signal == SIGWINCH;
}

static _Noreturn void end_by(int signal) {
  char message[96] = "the program raised a signal: ";
  __fail(signal == SIGABRT ? "abort() was called" : strcat(message, strsignal(signal)));
}

static void deliver(int signal) {
  struct k_sigaction action = actions[signal];
  if (action.handler == SIG_IGN) return;
  if (action.handler == SIG_DFL) {
    if (!is_ignored_by_default(signal)) end_by(signal);
    return;
  }
  if (action.flags & SA_RESETHAND) actions[signal].handler = SIG_DFL;
  if (action.flags & SA_SIGINFO) {
    siginfo_t info = {.si_signo = signal, .si_code = SI_USER};
    ((void (*)(int, siginfo_t *, void *))(void *)action.handler)(signal, &info, 0);
  } else {
    action.handler(signal);
  }
}

long __linux_sigaction(int signal, const struct k_sigaction *action, struct k_sigaction *old) {
  if (action && (signal == SIGKILL || signal == SIGSTOP)) return -EINVAL;
  if (old) *old = actions[signal];
  if (action) actions[signal] = *action;
  return 0;
}

long __linux_sigprocmask(int how, const unsigned long *set, unsigned long *old) {
  unsigned long before = blocked;
  if (set) blocked = how == SIG_BLOCK ? before | *set : how == SIG_UNBLOCK ? before & ~*set : *set;
  if (old) *old = before;
  for (unsigned long ready; (ready = pending & ~blocked);) {
    int signal = __builtin_ctzl(ready) + 1;
    pending &= ~bit(signal);
    deliver(signal);
  }
  return 0;
}

long __linux_raise(int signal) {
  if (signal < 0 || signal >= _NSIG) return -EINVAL;
  if (!signal) return 0;
  if (blocked & bit(signal) && signal != SIGKILL) pending |= bit(signal);
  else deliver(signal);
  return 0;
}

long __linux_kill(int process, int signal) {
  return process == 0 || process == getpid() ? __linux_raise(signal) : -ESRCH;
}

/* musl refers to these for returning from a handler. Here a handler returns like any function. */
void __restore(void) {}
void __restore_rt(void) {}
