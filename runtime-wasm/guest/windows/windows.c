/* Windows's timers and console keys. Each is weak, so that a program may have its own. */
#include <conio.h>
#include <sched.h>
#include <unistd.h>
#include <windows.h>

enum { MILLION = 1000000, BILLION = 1000000000 };

static LONGLONG nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * BILLION + now.tv_nsec;
}

weak void Sleep(DWORD milliseconds) {
  nanosleep(&(struct timespec){milliseconds / 1000, milliseconds % 1000 * MILLION}, 0);
}

weak ULONGLONG GetTickCount64(void) { return nanoseconds() / MILLION; }
weak DWORD GetTickCount(void) { return (uint32_t)GetTickCount64(); }
weak DWORD timeGetTime(void) { return GetTickCount(); }

/* Ten million a second, as on Windows, since programs multiply a count by a million. */
weak BOOL QueryPerformanceFrequency(LARGE_INTEGER *frequency) {
  frequency->QuadPart = BILLION / 100;
  return TRUE;
}

weak BOOL QueryPerformanceCounter(LARGE_INTEGER *count) {
  count->QuadPart = nanoseconds() / 100;
  return TRUE;
}

weak void GetSystemTime(SYSTEMTIME *time) {
  struct timespec now;
  struct tm parts;
  clock_gettime(CLOCK_REALTIME, &now);
  gmtime_r(&now.tv_sec, &parts);
  *time = (SYSTEMTIME){parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_wday, parts.tm_mday,
                       parts.tm_hour,        parts.tm_min,     parts.tm_sec,  now.tv_nsec / MILLION};
}

weak void GetLocalTime(SYSTEMTIME *time) { GetSystemTime(time); }
weak DWORD GetCurrentThreadId(void) { return gettid(); }
weak DWORD GetCurrentProcessId(void) { return getpid(); }
weak DWORD GetCurrentProcessorNumber(void) { return sched_getcpu(); }

weak void GetSystemInfo(SYSTEM_INFO *info) {
  *info = (SYSTEM_INFO){sysconf(_SC_PAGESIZE), sysconf(_SC_NPROCESSORS_ONLN)};
}

/* On Windows this reads the keyboard, never piped input. Without a terminal it returns Enter at
 * once. */
weak int _getch(void) {
  if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) return '\r';
  int key = getchar();
  return key == '\n' || key == EOF ? '\r' : key;
}

weak int getch(void) { return _getch(); }
weak int _getche(void) { return _getch(); }
weak int getche(void) { return _getch(); }
weak int _kbhit(void) { return TRUE; }
weak int kbhit(void) { return _kbhit(); }
