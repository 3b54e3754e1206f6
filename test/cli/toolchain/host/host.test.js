import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { rolldown } from 'rolldown';
import { beforeAll, describe, expect, test } from 'vitest';
import * as bytes from '../../../../cli/toolchain/host/bytes.ts';
import { ensureSysroot } from '../../../../cli/toolchain/sysroot/sysroot.ts';
import { folderWith, ompWasm, ROOT } from '../../../helpers/omp-wasm.js';
import { memoryHost } from './memory-host.js';

async function bundleForBrowser(input) {
  const bundle = await rolldown({
    input,
    platform: 'browser',
    external: /^node:/,
    logLevel: 'silent',
  });
  const { output } = await bundle.generate({
    format: 'iife',
    name: 'bundled',
    codeSplitting: false,
  });
  await bundle.close();
  const [{ code, imports, dynamicImports, moduleIds, fileName }] = output;
  const missing = [...imports, ...dynamicImports].filter((name) => name !== fileName);
  return { code, missing, moduleIds };
}

describe('the toolchain, bundled for a browser', () => {
  let bundle;
  beforeAll(async () => {
    bundle = await bundleForBrowser(path.join(import.meta.dirname, 'portable-entry.js'));
  });

  /** Loads the bundle where there is no `process`, `Buffer` or `require`, with a lab in memory. */
  async function openLab(sources) {
    const root = path.join(folderWith(), 'memory');
    const host = memoryHost(root);
    const [cwd, sysroot] = [path.join(root, 'lab'), path.join(host.folder('cache'), 'sysroot')];
    [cwd, sysroot].forEach(host.files.makeFolder);
    for (const [name, text] of Object.entries(sources))
      host.files.write(path.join(cwd, name), text);
    for (const archive of await ensureSysroot({ cxx: false, stubs: false }, {}))
      host.files.write(path.join(sysroot, path.basename(archive)), fs.readFileSync(archive));
    const globals = { TextEncoder, TextDecoder, atob, crypto, setTimeout };
    const toolchain = vm.runInNewContext(`${bundle.code}; bundled`, globals);
    toolchain.installHost(host);
    return { host, root, build: () => toolchain.build({ sources: ['.'], cwd }) };
  }

  test('imports nothing of Node, unlike the Node host', async () => {
    expect(bundle.missing).toEqual([]);
    const ours = bundle.moduleIds.map((id) => path.relative(ROOT, id).split(path.sep));
    expect(ours.filter((parts) => parts.includes('node'))).toEqual([]);
    const node = await bundleForBrowser(path.join(ROOT, 'cli/toolchain/host/node/files.ts'));
    expect(node.missing).toContain('node:fs');
  });

  test('builds a program from files in memory, fixes it, and finds it in the cache', async () => {
    const main = `#include <stdio.h>
      #include "SUM.H"
      int main(void) { printf("сумма всех чисел равна %d %zu\\n", sum(100), strlen("abc")); }`;
    const { host, root, build } = await openLab({
      'main.c': iconv.encode(main, 'cp1251'),
      'sum.h': 'int sum(int last);',
      'sum.c': `int sum(int last) {
          int total = 0;
          #pragma omp parallel for reduction(+ : total)
          for (int i = 1; i <= last; i++) total += i;
          return total;
        }`,
    });
    const { module } = await build();
    expect(new Set(host.toolsRun)).toEqual(new Set(['clang', 'wasm-ld']));
    const file = path.join(folderWith({ 'lab.wasm': Buffer.from(module) }), 'lab.wasm');
    expect((await ompWasm(['run', file, '-t', '4'])).stdout).toBe(
      'сумма всех чисел равна 5050 3\n',
    );

    host.toolsRun.length = 0;
    expect(Buffer.from((await build()).module).equals(module)).toBe(true);
    expect(host.toolsRun).toEqual([]);
    expect(fs.existsSync(root)).toBe(false);
  });

  test('finds the line of a link error in a file in memory', async () => {
    const { build } = await openLab({
      'a.c': 'int lost(void);\nint main(void) { return lost(); }',
    });
    await expect(build()).rejects.toMatchObject({
      diagnostics: expect.stringContaining("a.c:2: error: undefined reference to 'lost'"),
    });
  });
});

test('the conversions of bytes agree with Buffer', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'я', '😀', '\ufeff') });
  fc.assert(
    fc.property(text, text, fc.integer({ min: -1, max: 20 }), (whole, part, count) => {
      const buffer = Buffer.from(whole);
      expect(bytes.utf8Prefix(whole, count)).toBe(buffer.toString('utf8', 0, count));
      expect(bytes.toHex(buffer)).toBe(buffer.toString('hex'));
      const wanted = `a${[...part].slice(0, 2).join('')}`;
      expect(bytes.includesText(buffer, wanted)).toBe(buffer.includes(wanted));
    }),
    { seed: 1, numRuns: 500 },
  );
});
