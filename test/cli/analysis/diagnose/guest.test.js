/** The detector's C stays in layers. A header and the source of the same name count as one part. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { detector } from '../../../../cli/analysis/diagnose/detector.ts';
import { Module } from '../../../../cli/toolchain/ir/model/module.ts';
import { host } from '../../../../cli/toolchain/host/host.ts';
import { ROOT } from '../../../helpers/omp-wasm.js';

const GUEST = path.join(ROOT, 'cli', 'analysis', 'diagnose', 'guest');
const LAYERS = ['base', 'order', 'checks'];

test("the detector's files use only their layer and lower ones, and form no cycle", async () => {
  const [includes, references] = [includeEdges(), await symbolEdges()];
  expect(includes).toContainEqual(['checks/accesses', 'order/strand']);
  expect(references).toContainEqual(['checks/accesses', 'checks/conflicts']);
  expect(references).toContainEqual(['checks/accesses', 'base/recent']);

  const edges = [...includes, ...references].filter(([from, to]) => from !== to);
  const layerOf = (part) => LAYERS.indexOf(part.split('/')[0]);
  expect(edges.filter(([from, to]) => layerOf(from) < layerOf(to))).toEqual([]);
  expect(new Set(edgesInCycles(edges).map((edge) => edge.join(' -> ')))).toEqual(new Set());
});

function partOf(file) {
  return path.relative(GUEST, file).replaceAll(path.sep, '/').slice(0, -'.c'.length);
}

function includeEdges() {
  return fs
    .readdirSync(GUEST, { recursive: true })
    .filter((name) => /\.[ch]$/.test(name))
    .map((name) => path.join(GUEST, name))
    .flatMap((file) =>
      [...fs.readFileSync(file, 'utf8').matchAll(/^#include "(.*)"/gm)]
        .map(([, header]) => path.resolve(path.dirname(file), header))
        .filter((header) => fs.existsSync(header))
        .map((header) => [partOf(file), partOf(header)]),
    );
}

/** From each source to those that define the functions and variables which it uses. */
async function symbolEdges() {
  const definers = new Map();
  const uses = [];
  for (const step of detector().steps()) {
    const { tool, args } = step.command('.', '-');
    const part = partOf(args.find((arg) => arg.endsWith('.c')));
    const flags = args.filter((arg) => arg !== '-c');
    const { succeeded, stdout, stderr } = await host.runTool(tool, [
      ...flags,
      '-O0',
      '-S',
      '-emit-llvm',
    ]);
    expect(succeeded, stderr).toBe(true);
    const { functions, variables } = new Module(stdout);
    for (const { name, header, isDefined } of [...functions, ...variables]) {
      if (!isDefined && !header.initialiser) uses.push([part, name]);
      else if (!['internal', 'private'].includes(header.linkage)) definers.set(name, part);
    }
  }
  return uses
    .filter(([, name]) => definers.has(name))
    .map(([part, name]) => [part, definers.get(name)]);
}

/** Repeatedly removes each edge that has no edge before it or none after it. Cycles remain. */
function edgesInCycles(edges) {
  const kept = edges.filter(
    ([from, to]) => edges.some((edge) => edge[1] === from) && edges.some((edge) => edge[0] === to),
  );
  return kept.length === edges.length ? kept : edgesInCycles(kept);
}
