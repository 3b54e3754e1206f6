/* The part of the Windows API that console labs use: timers, sleep, code pages and core counts. */
#pragma once
#include <msvc.h>
#include <stdint.h>

#define WINAPI
#define CALLBACK
#define TRUE 1
#define FALSE 0
#define INFINITE 0xffffffff
#define MAX_PATH _MAX_PATH
#define MAXINT __INT_MAX__
#define MININT (-__INT_MAX__ - 1)
#define CP_ACP 0
#define CP_UTF8 65001
#define STD_INPUT_HANDLE ((DWORD) - 10)
#define STD_OUTPUT_HANDLE ((DWORD) - 11)
#define STD_ERROR_HANDLE ((DWORD) - 12)
#define FOREGROUND_BLUE 1
#define FOREGROUND_GREEN 2
#define FOREGROUND_RED 4
#define FOREGROUND_INTENSITY 8
#define NORMAL_PRIORITY_CLASS 0x20
#define HIGH_PRIORITY_CLASS 0x80
#define REALTIME_PRIORITY_CLASS 0x100
#define TEXT(text) text
#define ZeroMemory(start, size) memset(start, 0, size)
#define CopyMemory memcpy

/* Windows makes macros of these. In C++, functions serve mixed types without breaking std::max. */
#if !defined(NOMINMAX) && !defined(__cplusplus) && !defined(min)
#define min __min
#define max __max
#elif !defined(NOMINMAX) && __cplusplus >= 201103L
/* The parameter pack makes overload resolution prefer std::min and std::max, or the program's
 * versions. */
template <class __A, class __B, class... __None>
constexpr auto min(const __A &__a, const __B &__b, __None...) -> decltype(true ? __A(__a) : __B(__b)) {
  return __min(__a, __b);
}
template <class __A, class __B, class... __None>
constexpr auto max(const __A &__a, const __B &__b, __None...) -> decltype(true ? __A(__a) : __B(__b)) {
  return __max(__a, __b);
}
#endif

typedef void VOID, *HANDLE, *LPVOID, *PVOID;
typedef char CHAR, TCHAR, *LPSTR;
typedef const char *LPCSTR;
typedef unsigned char BYTE, UCHAR;
typedef short SHORT;
typedef unsigned short WORD, USHORT;
typedef int BOOL, INT, INT32;
typedef unsigned UINT, UINT32;
typedef long LONG;
typedef unsigned long DWORD, ULONG, DWORD_PTR, SIZE_T;
typedef long long LONGLONG, INT64, LONG64;
typedef unsigned long long ULONGLONG, UINT64, DWORD64;
typedef float FLOAT;
typedef double DOUBLE;

typedef union _LARGE_INTEGER {
  __extension__ struct {
    uint32_t LowPart;
    int32_t HighPart;
  };
  LONGLONG QuadPart;
} LARGE_INTEGER, *PLARGE_INTEGER;

typedef struct _COORD {
  SHORT X, Y;
} COORD;

typedef struct _SYSTEM_INFO {
  DWORD dwPageSize, dwNumberOfProcessors;
} SYSTEM_INFO;

typedef struct _SYSTEMTIME {
  WORD wYear, wMonth, wDayOfWeek, wDay, wHour, wMinute, wSecond, wMilliseconds;
} SYSTEMTIME;

#ifdef __cplusplus
extern "C" {
#endif
void Sleep(DWORD milliseconds);
DWORD GetTickCount(void);
ULONGLONG GetTickCount64(void);
DWORD timeGetTime(void);
BOOL QueryPerformanceCounter(LARGE_INTEGER *);
BOOL QueryPerformanceFrequency(LARGE_INTEGER *);
void GetSystemTime(SYSTEMTIME *);
void GetLocalTime(SYSTEMTIME *);
void GetSystemInfo(SYSTEM_INFO *);
DWORD GetCurrentThreadId(void);
DWORD GetCurrentProcessId(void);
DWORD GetCurrentProcessorNumber(void);
#ifdef __cplusplus
}
#endif

/* Output is always UTF-8 and plain, and the host does the scheduling, so these have nothing to do. */
#define __WINDOWS_ACCEPTS(name, ...)                                                               \
  static __inline__ BOOL name(__VA_ARGS__) { return TRUE; }
__WINDOWS_ACCEPTS(SetConsoleCP, UINT __page)
__WINDOWS_ACCEPTS(SetConsoleOutputCP, UINT __page)
__WINDOWS_ACCEPTS(SetConsoleTitle, const void *__title)
__WINDOWS_ACCEPTS(SetConsoleTitleA, LPCSTR __title)
__WINDOWS_ACCEPTS(SetConsoleTextAttribute, HANDLE __console, WORD __colours)
__WINDOWS_ACCEPTS(SetConsoleCursorPosition, HANDLE __console, COORD __position)
__WINDOWS_ACCEPTS(SetPriorityClass, HANDLE __process, DWORD __priority)
__WINDOWS_ACCEPTS(SetThreadPriority, HANDLE __which, int __priority)
__WINDOWS_ACCEPTS(SetThreadAffinityMask, HANDLE __which, DWORD_PTR __mask)
__WINDOWS_ACCEPTS(SetProcessAffinityMask, HANDLE __process, DWORD_PTR __mask)
__WINDOWS_ACCEPTS(Beep, DWORD __pitch, DWORD __milliseconds)
static __inline__ UINT GetConsoleCP(void) { return CP_UTF8; }
static __inline__ UINT GetConsoleOutputCP(void) { return CP_UTF8; }
static __inline__ HANDLE GetStdHandle(DWORD __which) { return (HANDLE)__which; }
static __inline__ HANDLE GetCurrentProcess(void) { return (HANDLE)-1; }
static __inline__ HANDLE GetCurrentThread(void) { return (HANDLE)-2; }
