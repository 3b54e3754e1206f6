/** Edits that leave a program's results alone. Each gives the new text, or undefined if it does not apply. */
import { callsOf, placesInMain, replaceAt, textOf } from './source.js';

const HEADERS = '#include <omp.h>\n#include <sys/time.h>\n#include <time.h>\n';

/** Expressions for the time in seconds. */
const CLOCKS = [
  'omp_get_wtime()',
  '(double)clock() / CLOCKS_PER_SEC',
  '(double)time(NULL)',
  '({ struct timeval now; gettimeofday(&now, NULL); now.tv_sec + now.tv_usec / 1e6; })',
  '({ struct timespec now; clock_gettime(CLOCK_MONOTONIC, &now); now.tv_sec + now.tv_nsec / 1e9; })',
];

const TIMER_LINES = [
  (seconds) => `"Time: %f s\\n", ${seconds}`,
  (seconds) => `"%g\\n", ${seconds}`,
  (seconds) => `"%ld\\n", (long)(1000 * ${seconds})`,
  (seconds) => `"\\nВремя работы: %.2f сек.\\n", ${seconds}`,
  (seconds) => `"elapsed=%.3e\\n", ${seconds}`,
  (seconds) => `"%ld ms\\n", (long)(1000 * ${seconds})`,
  (seconds) => `"%d threads took %.4f seconds\\n", omp_get_max_threads(), ${seconds}`,
  (seconds) => `"%d;%f\\n", omp_get_max_threads(), ${seconds}`,
];

// prettier-ignore
const WORDS = [
  'Result', 'the answer is', 'Результат', 'Відповідь', 'Ergebnis', 'résultat', '结果', '결과',
  'Task 2, value', 'L1', '\\033[1;32mOK\\033[0m', '',
];
const SEPARATORS = [' ', ': ', ' = ', '\\t', ' -> '];
const ENDINGS = ['\\n', '.\\n', ' (done)\\n', '\\n\\n', ';\\n'];

const PROMPTS = [
  'Enter the data: ',
  'Enter n (1-1000000): ',
  'Lab 3, variant 12\\n',
  'Введите 2 строки по N чисел (N <= 100):\\n',
  'Введіть кількість кроків, наприклад 500: ',
  '=== OpenMP 4.5 ===\\n1. Sum\\n2. Exit\\n> ',
  'Give \\"n\\" [10..99]:\\n',
];

export function addTimer(text, random) {
  const places = placesInMain(text);
  if (!places) return undefined;
  const [clock, name] = [random.pick(CLOCKS), `began_${random.int(1, 1e6)}`];
  const line = `  printf(${random.pick(TIMER_LINES)(`(${clock} - ${name})`)});\n`;
  const printed = replaceAt(text, random.pick(Object.values(places)), line);
  return HEADERS + replaceAt(printed, places.first, `  double ${name} = ${clock};\n`);
}

function reword(text, random) {
  const calls = callsOf(text, 'printf').filter(({ values }) => values.length > 0);
  if (calls.length === 0) return undefined;
  return calls.reduceRight((changed, call) => {
    const label = (index) => (index > 0 ? ', ' : '') + random.pick(WORDS) + random.pick(SEPARATORS);
    const words = [...call.values.map((_value, index) => label(index)), random.pick(ENDINGS)];
    return replaceAt(changed, call, textOf({ ...call, words }));
  }, text);
}

function prompt(text, random) {
  const places = placesInMain(text);
  return places && replaceAt(text, places.first, `  printf("${random.pick(PROMPTS)}");\n`);
}

/** Prints all that is read, or only the first sizes, or all but those. */
function echo(text, random) {
  const all = callsOf(text, 'f?scanf');
  const [label, ending] = random.pick([['', ' '], ['', '\\n'], ['read ', '\\n'], ['ввод: ', '; ']]); // prettier-ignore
  if (all.length === 0) {
    const places = /\bargv\b/.test(text) ? placesInMain(text) : undefined;
    const line = `  if (argc > 1) printf("${label}%s${ending}", argv[1]);\n`;
    return places && replaceAt(text, places.first, line);
  }
  const calls = random.pick([all, all.slice(0, 1), all.slice(Number(all.length > 1))]);
  return calls.reduceRight((changed, call) => {
    const values = call.values.map(({ value, conversion }) => ({
      value: `*(${value})`,
      conversion: conversion.replace(/l?f/, 'g'),
    }));
    const words = [label, ...values.slice(1).map(() => ' '), ending];
    const print = textOf({ head: 'printf(', words, values });
    return replaceAt(
      changed,
      call,
      `({ int count_read = ${textOf(call)}; ${print}; count_read; })`,
    );
  }, text);
}

/** Which changes each `match` must allow. */
export const HARMLESS = {
  text: {
    timer: addTimer,
    timers: (text, random) => addTimer(addTimer(text, random) ?? '', random),
  },
  values: {
    reworded: reword,
    prompt,
    echo,
    timer: addTimer,
    everything: (text, random) =>
      [reword, echo, prompt, addTimer].reduce((last, edit) => edit(last, random) ?? last, text),
  },
};
