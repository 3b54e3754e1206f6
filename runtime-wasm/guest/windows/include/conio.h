/* Waiting for a key. In a terminal the user must press Enter; without one, the program never
 * waits. */
#pragma once
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif
int _getch(void), getch(void), _getche(void), getche(void), _kbhit(void), kbhit(void);
#ifdef __cplusplus
}
#endif

#define _putch putchar
#define _cprintf printf
static __inline__ void clrscr(void) {}
