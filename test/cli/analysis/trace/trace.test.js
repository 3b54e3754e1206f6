import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { browserTest, expectNoSidewaysScroll, openPage } from '../../../helpers/browser.js';
import { expand } from '../../../helpers/diagnose.js';
import { expectOneLineRefusal, folderWith, ompWasm, ROOT } from '../../../helpers/omp-wasm.js';

const TIMELINE = fs.readFileSync(path.join(ROOT, 'samples', 'loops', 'timeline.c'), 'utf8');
const COURSES = ['0001112233', '0123012301', '0011223300'];

async function traceText(source, args = [], name = 'lab.c') {
  const cwd = folderWith({ [name]: source });
  const result = await ompWasm(
    ['trace', name, '-w', '--json', '-', '--html', 'page.html', ...args],
    { cwd },
  );
  const report = JSON.parse(result.stdout);
  const spans = report.traceEvents.filter(({ ph }) => ph === 'X');
  return { ...result, report, spans, page: pathToFileURL(path.join(cwd, 'page.html')) };
}

const trace = (text, ...args) => traceText(`#include <unistd.h>\n${expand(text)}`, args);

/** For each iteration of the loop at a line, the threads that ran it. */
function assignment(spans, line) {
  const threads = [];
  for (const { args } of spans.filter(
    (span) => span.args.line === line && span.args.end > span.args.first,
  ))
    for (let start = args.first; start < args.count; start += args.stride)
      for (let at = start; at < Math.min(start + args.end - args.first, args.count); at++)
        (threads[at] ??= []).push(args.thread);
  return threads;
}

test('ten iterations on four threads are divided as in the textbooks', async () => {
  const { spans, stderr, exitCode, report } = await traceText(TIMELINE, ['-t', '4']);
  expect([11, 13, 15].map((line) => assignment(spans, line).join(''))).toEqual(COURSES);
  expect(assignment(spans, 17).map(({ length }) => length)).toEqual(Array(10).fill(1));
  expect(report.traceEvents.filter(({ ph }) => ph === 'M').map(({ args }) => args.name)).toEqual(
    [0, 1, 2, 3].map((n) => `thread ${n}`),
  );
  expect(stderr).toMatch(
    /^done\n\nline +construct +runs +time +imbalance +waiting\nlab\.c:9 +parallel +1 /,
  );
  expect(exitCode).toBe(0);
});

test('on more threads than cores, the spans of a lane nest, and every chunk is there', async () => {
  const source = `int x; int main() { for (int round = 0; round < 20; round++) { @parallel; {
    @for schedule(guided) nowait; for (int i = 0; i < 99; i++) { @critical; x++; }
    @single; for (int i = 0; i < 9; i++) { @task; { @task; usleep(9); @taskwait; } } } } }`;
  const { spans, report } = await trace(source, '-t', '9');
  const { line } = report.constructs.find(({ name }) => name.includes('guided'));
  expect(assignment(spans, line).map(({ length }) => length)).toEqual(Array(99).fill(20));
  expect(report.constructs.filter(({ name }) => name === 'task').map(({ times }) => times)).toEqual(
    [180, 180],
  );
  const nanoseconds = ({ ts, dur }) => [Math.round(ts * 1e3), Math.round((ts + dur) * 1e3)];
  for (const lane of new Set(spans.map(({ tid }) => tid))) {
    const ends = [];
    const own = spans.filter(({ tid }) => tid === lane).map(nanoseconds);
    for (const [from, to] of own.sort((left, right) => left[0] - right[0] || right[1] - left[1])) {
      while (ends.at(-1) <= from) ends.pop();
      expect(to).toBeLessThanOrEqual(ends.at(-1) ?? Infinity);
      ends.push(to);
    }
  }
});

// Sleep makes each loss far larger than any noise.
test.each([
  [
    /imbalance in the loop at lab\.c:7\. Try schedule\(dynamic\)/,
    '@parallel for; for (int i = 0; i < 4; i++) usleep(i ? 0 : 400000);',
  ],
  [
    /critical section at lab\.c:9/,
    '@parallel; for (int i = 0; i < 9; i++) { @critical; usleep(20000); }',
  ],
  [/sequential code/, 'usleep(400000); @parallel; usleep(1000);'],
  [/`single` at lab\.c:9/, '@parallel; { @single; usleep(400000); }'],
])('the main loss is %s', async (loss, body) => {
  expect((await trace(`int main() { ${body} }`, '-t', '4')).report.mainLoss).toMatch(loss);
});

test('a long run is capped, says so, and is still counted whole', async () => {
  const source =
    'long s; int main() { for (int round = 0; round < 9000; round++) { @parallel for schedule(dynamic) reduction(+: s); for (int i = 0; i < 9; i++) s++; } printf("%ld", s); }';
  const { report, spans, stderr } = await trace(source, '-t', '2');
  expect(stderr).toMatch(/^81000\n/);
  expect(report.warnings.join()).toMatch(/first 30000 chunks.*first 20000 regions/);
  expect(spans.length).toBeLessThan(70_000);
  expect(report.constructs).toMatchObject([{ times: 9000 }]);
});

test('a crash keeps what was traced, and no sources is wrong usage', async () => {
  const { report, exitCode } = await trace('int main() { @parallel; usleep(9); \n abort(); }');
  expect(report).toMatchObject({
    failure: expect.stringMatching(/abort/),
    constructs: [{ name: 'parallel' }],
  });
  expect(exitCode).toBe(1);
  expectOneLineRefusal(await ompWasm(['trace']), /name the source files/);
});

browserTest('the page shows the assignments, and works by pointer and keyboard', async () => {
  const hostile = '// </script><img src=x onerror="throw 1"><!--';
  const { page: url } = await traceText(`${TIMELINE}${hostile}\n`, ['-t', '4'], 'a&amp;b.c');
  const page = await openPage(url);
  const maps = await page
    .locator('.map')
    .evaluateAll((lists) =>
      lists.map((list) => [...list.querySelectorAll('b')].map((cell) => cell.textContent).join('')),
    );
  expect(maps.slice(0, 3)).toEqual(COURSES);
  expect(await page.title()).toBe('Trace of a&amp;b.c');
  expect(await page.locator('.source').textContent()).toContain(hostile);

  const [details, canvas] = [page.getByRole('status'), page.locator('.timeline canvas')];
  await canvas.focus();
  for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  expect(await details.textContent()).toMatch(
    /^Thread 0: iterations 0–2 in for schedule\(static\) at a&amp;b\.c:11/,
  );
  expect(await page.locator('.source .current').textContent()).toContain('schedule(static)');
  const picture = () => canvas.evaluate((node) => node.toDataURL());
  const before = await picture();
  await page.keyboard.press('+');
  expect(await picture()).not.toBe(before);
  await canvas.hover({ position: { x: 400, y: 210 } });
  expect(await details.textContent()).toMatch(/^Thread 3/);

  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe(
    'rgb(13, 17, 23)',
  );
  await page.setViewportSize({ width: 380, height: 700 });
  await expectNoSidewaysScroll(page);
});
