/** What gcc 12 or Visual Studio let through builds, with a warning, and does what it does there. */
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith, ompWasm, runSource } from '../../../helpers/omp-wasm.js';

const CASES = {
  'functions without their headers, implicit int, and no return': {
    'a.c': `main() { char s[9]; double t = omp_get_wtime(); memset(s, 0, 9); usleep(1000); int *p = malloc(4);
      printf("%d %g %d %d", omp_get_wtime() > t, sqrt(atof("16")), toupper('a'), INT_MAX); }`,
    prints: '1 4 65 2147483647',
    warns: /a\.c:1:\d+: warning: 'omp_get_wtime' is used without #include <omp\.h>/,
  },
  'K&R definitions, and calls above them': {
    'a.c': `#include <stdio.h>
      long twice();
      void main() { show(3); printf("%d %ld", add(1, 2, 99), twice(21)); }
      add(a, b) { return a + b; }
      long twice(x) long x; { return 2 * x; }
      void show(int n) { printf("%d ", n); }`,
    prints: '3 3 42',
    warns: /'show' is called before it is declared/,
  },
  'undeclared functions of another file, and a global defined in both': {
    'a.c':
      '#include <stdio.h>\nint n, big[1000000];\nint main() { fill(5, 1.5); printf("%d %d %d", n, big[999999], length("abc")); }',
    'b.c':
      '#include <string.h>\nint n, big[1000000];\nvoid fill(long v, double by) { n = big[999999] = v * by; }\nlong length(char *s) { return strlen(s); }',
    prints: '7 7 3',
    warns: /b\.c: warning: 'n' is also defined in a\.c/,
  },
  "the program's functions with the names of library ones": {
    'a.c': `#include <stdio.h>
      int read(void) { return 4; }
      int main() { usleep(1); printf("%d %d", read(), link(2)); }
      int link(int n) { return n + 1; }`,
    prints: '4 3',
    warns: /undeclared function 'usleep'/,
  },
  'globals and functions that the library has too': {
    'a.c': `#include <stdio.h>
      int rand(void), random(int), write; extern double time[];
      int index = 2;
      void close(void) { printf("@close "); }
      int main(void) { close(); write++; printf("%d %d %g %d", rand(), random(index), time[1], write); }`,
    'b.c': 'double time[] = {1, 2.5};\nint random(int n) { return 2 * n; }',
    prints: '@close 1804289383 4 2.5 1',
    warns: /'index' is also the name of a library function/,
  },
  'thread routines of the wrong type': {
    'a.c': `#include <pthread.h>
      #include <stdio.h>
      void bare() { printf("bare "); }
      void *counted(int n) { printf("%d", n); }
      int main() { pthread_t t; pthread_create(&t, 0, bare, 0); pthread_join(t, 0); pthread_create(&t, 0, counted, 7); pthread_join(t, 0); }`,
    prints: 'bare 7',
    warns: /incompatible/,
  },
  'a sum that was never set to zero': {
    'a.c':
      '#include <stdio.h>\nint main(int argc, char **argv) { int sum, n; for (int i = 0; i < 4 * argc; i++) sum += i; printf("%d %d", sum, n ? 1 : 2); }',
    prints: '6 2',
  },
  'main with the wrong parameters': {
    'a.c': '#include <stdio.h>\nint main(int argc, char *argv) { printf("%d", argc); }',
    prints: '1',
    warns: /second parameter of 'main' should be/,
  },
  'OpenMP that gcc takes and clang does not': {
    'a.cpp': `#include <algorithm>
      #include <cstdio>
      int main() {
        int i, sum = 0, a = 0, b = 0, c = 0;
        #pragma omp parallel for default(none) shared(i, a) reduction(+:sum) schedule(static, 0) num_threads(0)
        for (i = 0; i < 5; i++) sum += i + a;
        #pragma omp parallel sections
        { a++; a++; // {
          #pragma omp section
          if (sum) { b++; }
          #pragma omp atomic
          b += 2;
          #pragma omp section
          { c++; }
        }
        #pragma omp parallel sections
        {
          #pragma omp section
          c *= 2; c += __LINE__;
        }
        printf("%d %d %d %d %d", sum, a, b, c, std::__gcd(-4, 6));
      }`,
    prints: '10 2 3 21 2',
    warns: /'i' is the loop's variable/,
  },
  'a misspelt directive': {
    'a.c': '#include <stdio.h>\nint main() {\n#pragma omp paralel\n  printf("once");\n}',
    prints: 'once',
    warns: /a\.c:3:\d+: warning: '#pragma omp paralel' is not an OpenMP directive/,
  },
  'C++ with void main, a forgotten return and missing headers': {
    'a.cpp': `#include <iostream>
      using namespace std;
      int greet() { cout << "hi "; }
      void main(int argc, char **argv) { greet(); stringstream s; s << setw(3) << argc; cout << s.str() << (omp_get_thread_num() + DBL_DIG); if (argc) return; }`,
    prints: 'hi   115',
    warns: /'main' should return 'int'/,
  },
  "g++'s extensions, and globals named like the library's": {
    'a.cpp': `#include <iostream>
      using namespace std;
      int count = 2, array[3];
      main() {
        register int n = 3; double d = 1.5; int zeros[n][n] = {0}, more[n] = {4}, narrowed[] = {d};
        #pragma omp parallel for reduction(+:count)
        for (int i = 0; i < n; i++) count += zeros[i][i] + more[i] + array[i] + 1;
        cout << count << narrowed[0] << ' ' << hex << 'я';
      }`,
    prints: '91 d18f',
    warns: /'count' is also a name in namespace std/,
  },
  'C++20 without its flag': {
    'a.cpp':
      '#include <iostream>\n#include <numbers>\nauto twice(auto x) { return 2 * x; }\nint main() { std::cout << twice(std::numbers::pi); }',
    prints: '6.28319',
  },
  'C and C++ together': {
    'a.cpp':
      '#include <iostream>\nextern "C" int from_c(void);\nint main() { std::cout << from_c(); }',
    'b.c': "int from_c(void) { int class = sizeof 'a'; return class; }",
    prints: '4',
  },
  'C files that g++ compiled as C++': {
    'a.c': '#include <iostream>\nint helper(int);\nint main() { std::cout << helper(1); }',
    'b.c': 'int helper(int n) { return n + 1; }',
    prints: '2',
    warns: /compiled as C\+\+/,
  },
  "Visual Studio's project": {
    'a.cpp': String.raw`#include "stdafx.h"
      #include <SDKDDKVer.h>
      #include <Windows.h>
      #include <conio.h>
      #include "Lib\\Util.H"
      #include <chrono>
      #include <iostream>
      #pragma warning(disable : 4996)
      using namespace std;
      int _tmain(int argc, _TCHAR *argv[]) {
        SetConsoleOutputCP(1251); setlocale(LC_ALL, "Russian");
        LARGE_INTEGER rate, from, to; QueryPerformanceFrequency(&rate); QueryPerformanceCounter(&from);
        DWORD ticks = GetTickCount(); Sleep(30); QueryPerformanceCounter(&to);
        chrono::steady_clock::time_point now = chrono::high_resolution_clock::now();
        unsigned __int64 big; char word[4], text[40], letter; int n; FILE *file;
        sscanf_s("5000000000 abcdef 7", "%I64u %s%c%*s %d", &big, word, sizeof word, &letter, 1, &n);
        sprintf_s(text, "%I64d %s %c %d", big + ANSWER, word, letter, n); strcat_s(text, "!");
        printf_s("%s %d %d %d ", text, GetTickCount() - ticks >= 29, (to.QuadPart - from.QuadPart) * 1000 / rate.QuadPart >= 29, fopen_s(&file, "none", "r"));
        cout << max(1, 2.5) << std::max(1, 2) << " Привет "; wcout.imbue(locale("rus")); wcout << L"мир"; wprintf(L" %ls", L"ёж");
        system("pause"); _getch(); while (!_kbhit());
      }`,
    'lib/util.h': '#define ANSWER 42',
    prints: '5000000042 abc d 7! 1 1 2 2.52 Привет мир ёж',
    warns: /^a\.cpp:14:\d+: warning: high_resolution_clock is taken to be steady_clock.*\n$/,
  },
  "Visual Studio's C, with no header of its own": {
    'a.c':
      '#include "pch.h"\nvoid main() { char s[8]; strcpy_s(s, sizeof s, "ok"); printf("%s %s", s, _itoa(255, s + 3, 16)); getch(); }',
    prints: 'ok ff',
    warns: /'getch' is used without #include <conio\.h>/,
  },
  "Visual Studio's leniency with private() and pointers": {
    'a.cpp': `#include <cstdio>
      int main() {
        int sum = 0, own;
        #pragma omp parallel for private(i, own) private(j) reduction(+:sum)
        for (int i = 0; i < 4; i++) for (int j = 0; j < 2; j++) sum += own = i;
        printf("%d %d", sum, (int)(char *)7);
      }`,
    prints: '12 7',
    warns: /'i' is not declared here/,
  },
  'processes, which fail': {
    'a.c': `#include <stdio.h>
      #include <stdlib.h>
      #include <unistd.h>
      int main(void) { printf("%d %d %d %d %d", fork(), execlp("echo", "echo", "escaped", NULL), system("echo escaped"), system(0), !popen("echo", "r")); }`,
    prints: '-1 -1 -1 0 1',
  },
};

test.each(Object.entries(CASES))('%s', async (_name, { prints, warns = /^$/, ...files }) => {
  const sources = Object.keys(files).filter((name) => !name.endsWith('.h'));
  // Standard input stays open and silent, as it does under a grader.
  const { stdout, stderr, exitCode } = await ompWasm(['run', ...sources], {
    cwd: folderWith(files),
    stdin: 'pipe',
  });
  expect({ stdout, exitCode }, stderr).toEqual({ stdout: prints, exitCode: 0 });
  expect(stderr).toMatch(warns);
});

test('a real mistake is still an error, among those that are fixed', async () => {
  const { exitCode, stderr } = await runSource(
    '#include <iostream>\nvoid main() {\n  std::cout << omp_get_wtime() << totl;\n}',
    [],
    { name: 'a.cpp' },
  );
  expect(stderr.match(/error: .*/g)).toEqual(["error: use of undeclared identifier 'totl'"]);
  expect(exitCode).toBe(1);
});

const CXX_ENDINGS = [
  [
    'throw std::runtime_error("no data");',
    /the main thread crashed: uncaught exception of type std::runtime_error\n {2}what\(\): no data/,
  ],
  ['std::thread([] { throw 5; }).join();', /pthread 1 crashed: uncaught exception of type int/],
  [
    '\n#pragma omp parallel num_threads(3)\nif (omp_get_thread_num() == 2) std::vector<int>().at(1);',
    /thread 2 crashed: uncaught exception of type std::out_of_range/,
  ],
  ['std::thread([] {});', /destroyed without join/],
  [
    'try { descend(1); } catch (...) { puts("caught"); }',
    /stack overflow\n.* {4}in descend\(long\) \(a\.cpp:5\)/s,
  ],
  [
    '\n#pragma omp parallel num_threads(1)\n{ std::vector<int> kept(9); kept[descend(1)]++; }',
    /stack overflow\n.* {4}in descend/s,
  ],
  [
    'std::vector<int> *volatile none = 0; return none->size();',
    /invalid memory access.*\n {4}in size\n {4}in main \(a\.cpp:17\)/,
  ],
];

describe('C++ that ends with', () => {
  const cases = CXX_ENDINGS.map(([body], index) => `if (*argv[1] == '${index}') { ${body} }`);
  const cwd = folderWith({
    'a.cpp': `#include <omp.h>\n#include <stdexcept>\n#include <thread>\n#include <vector>
      long descend(long n) { return rand() < 0 ? 0 : descend(n + 1) ^ descend(n + 2) * 3; }
      int main(int, char **argv) {
        ${cases.join('\n')}
      }`,
  });
  beforeAll(() => ompWasm(['build', 'a.cpp'], { cwd, reject: true }));

  test.each(CXX_ENDINGS.map((ending, index) => [...ending, `${index}`]))(
    '%j is reported',
    async (_body, pattern, which) => {
      const { exitCode, stdout, stderr } = await ompWasm(['run', 'a.wasm', '--', which], { cwd });
      expect(stderr).toMatch(pattern);
      expect({ exitCode, stdout }).toEqual({ exitCode: 134, stdout: '' });
    },
  );
});
