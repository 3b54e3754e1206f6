import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expectOneLineRefusal, folderWith, ompWasm } from '../../../helpers/omp-wasm.js';

const dataOf = (site) =>
  JSON.parse(
    /id="data">(.*)<\/script>/.exec(fs.readFileSync(path.join(site, 'index.html'), 'utf8'))[1],
  );

test('starter files stay text, and a second run replaces only its own files', async () => {
  const text = '// </script><b> привет\nint main(void) {}\n';
  const cwd = folderWith({
    'a.c': Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'site/notes.txt': 'mine',
    'lab.yaml': 'tests: [{ name: one, stdout: "1" }]',
  });
  const site = path.join(cwd, 'site');
  await ompWasm(['playground', 'site', '--spec', 'lab.yaml'], { cwd });
  const lab = path.join(site, dataOf(site).packs.lab.file);
  expect(fs.existsSync(lab)).toBe(true);

  await ompWasm(['playground', 'site', 'a.c', '-DN=3', '--title', '<i>', '--skip-samples'], {
    cwd,
  });
  const { packs, ...data } = dataOf(site);
  expect(data).toMatchObject({
    title: '<i>',
    samples: [],
    starter: [{ name: 'a.c', text }],
    flags: ['-DN=3'],
  });
  expect(fs.existsSync(lab)).toBe(false);
  expect(fs.readFileSync(path.join(site, 'notes.txt'), 'utf8')).toBe('mine');
  for (const { file, bytes } of Object.values(packs))
    expect(fs.statSync(path.join(site, file)).size).toBe(bytes);
});

test.each([
  [[], /name the site's folder/],
  [['a.c'], /playground site a\.c/],
  [['site', 'missing.c'], /cannot read missing\.c/],
  [['site', 'a.c', 'other/A.c'], /two of the files/],
  [['site', 'data.bin'], /not text/],
  [['site', 'large.txt'], /at most 100 files/],
  [['site', '--spec', 'lab.yaml', '-O1'], /spec's flags/],
])('%j is refused, and nothing is written', async (args, message) => {
  const cwd = folderWith({
    'a.c': '',
    'other/A.c': '',
    'data.bin': Buffer.from([1, 2, 3, 4, 5, 6, 0, 0, 0, 7]),
    'large.txt': 'x'.repeat(2 << 20),
  });
  expectOneLineRefusal(await ompWasm(['playground', ...args], { cwd }), message);
  expect(fs.existsSync(path.join(cwd, 'site'))).toBe(false);
});
