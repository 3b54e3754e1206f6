/** The guests' C follows the same layers as the TypeScript: includes go down only, and form no cycle. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** The lowest first. */
const LAYERS = ['libomp-shim/guest', 'runtime-wasm/guest', 'mpi/guest'];
/** The standard C headers, such as <stdlib.h>, which every layer may include. */
const STANDARD_HEADERS = 'runtime-wasm/guest/include/';

const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(`${layer}/`));

/** By path from the project's root, with slashes. */
function readGuestFiles() {
  const files = LAYERS.flatMap((layer) =>
    fs
      .readdirSync(path.join(ROOT, layer), { recursive: true })
      .map((name) => `${layer}/${name.replaceAll(path.sep, '/')}`),
  ).filter((file) => fs.statSync(path.join(ROOT, file)).isFile());
  return new Map(files.map((file) => [file, fs.readFileSync(path.join(ROOT, file), 'utf8')]));
}

/**
 * Maps each file to the guest files that it includes. Every layer's folders are searched, so an
 * upward include is found whatever flags the build passes. `#include_next` leaves the guests.
 */
function includeGraph(files) {
  const folders = [...files.keys()].map((file) => /^.*\/(include|arch)(?=\/)/.exec(file)?.[0]);
  const searchPath = [...LAYERS, ...new Set(folders.filter(Boolean))];
  const includesOf = (file, text) =>
    [...text.matchAll(/^\s*#\s*include\s*(["<])([^">]+)/gm)].flatMap(([, quote, name]) => {
      const searched = quote === '"' ? [path.posix.dirname(file), ...searchPath] : searchPath;
      const candidates = searched.map((folder) => path.posix.join(folder, name));
      return candidates.find((candidate) => files.has(candidate)) ?? [];
    });
  return new Map([...files].map(([file, text]) => [file, includesOf(file, text)]));
}

function findUpwardIncludes(graph) {
  return [...graph].flatMap(([file, included]) =>
    included
      .filter((other) => layerOf(other) > layerOf(file) && !other.startsWith(STANDARD_HEADERS))
      .map((other) => [file, other]),
  );
}

function findCycles(graph) {
  const cycles = [];
  const finished = new Set();
  function visit(file, chain) {
    if (chain.includes(file)) cycles.push(chain.slice(chain.indexOf(file)));
    if (chain.includes(file) || finished.has(file)) return;
    for (const other of graph.get(file)) visit(other, [...chain, file]);
    finished.add(file);
  }
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

const FILES = readGuestFiles();

function graphWith(file, line) {
  return includeGraph(new Map(FILES).set(file, `${line}\n${FILES.get(file)}`));
}

test('no guest file includes one of a higher layer', () => {
  expect(findUpwardIncludes(includeGraph(FILES))).toEqual([]);
});

test('no guest files include each other in a cycle', () => {
  expect(findCycles(includeGraph(FILES))).toEqual([]);
});

test.each([
  ['libomp-shim/guest/callbacks.c', '#include "wasi.h"', 'runtime-wasm/guest/wasi.h'],
  ['runtime-wasm/guest/libc/exit.c', '#include <mpi.h>', 'mpi/guest/include/mpi.h'],
])('the check finds an upward include in %s', (file, line, included) => {
  expect(findUpwardIncludes(graphWith(file, line))).toEqual([[file, included]]);
});

test('the check finds a cycle', () => {
  const cycles = findCycles(graphWith('mpi/guest/internal.h', '#include "requests.h"'));
  expect(cycles).toEqual([['mpi/guest/internal.h', 'mpi/guest/requests.h']]);
});
