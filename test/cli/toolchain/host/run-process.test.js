import { expect, test } from 'vitest';
import { runProcess } from '../../../../cli/toolchain/host/node/run-process.ts';

const node = (code, options) => runProcess(process.execPath, ['-e', code], options);
const ENDLESS = 'setInterval(() => {}, 1000)';

test('input, variables, both streams and the exit code arrive', async () => {
  const code = `process.stdin.pipe(process.stdout);
    process.stderr.write(process.env.ADDED + ' ' + process.env.VITEST);
    process.exitCode = 3;`;
  const input = 'я😀'.repeat(50_000);
  expect(await node(code, { input, env: { ADDED: 'yes', VITEST: undefined } })).toEqual({
    exitCode: 3,
    stdout: input,
    stderr: 'yes undefined',
  });
});

test('a process need not read its input', async () => {
  expect((await node('', { input: 'x'.repeat(1 << 20) })).exitCode).toBe(0);
});

test.each([
  [/^failed: .*ENOENT/, () => runProcess('no-such-program', [], {})],
  [/^was ended by SIGTERM/, () => node(ENDLESS, { signal: AbortSignal.abort() })],
  [/^was ended by SIGTERM/, () => node(ENDLESS, { signal: AbortSignal.timeout(20) })],
  [/^was ended by SIGKILL/, () => node(ENDLESS, { isTooLarge: async (pid) => pid > 0 })],
])('one that does not exit by itself has a reason: %s', async (failure, start) => {
  expect(await start()).toMatchObject({
    exitCode: undefined,
    failure: expect.stringMatching(failure),
  });
});
