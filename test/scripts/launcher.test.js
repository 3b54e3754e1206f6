import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, MAIN, spawn } from '../helpers/omp-wasm.js';

/** Prints, for each file that is compiled, whether V8 refused its cache. */
const WATCHER = `const vm = require('node:vm');
  vm.Script = class extends vm.Script {
    constructor(...args) { super(...args); console.error(this.cachedDataRejected); }
  };
  if (process.env.OTHER_NODE) Object.defineProperty(process, 'version', { value: 'v99.0.0' });`;

test.each([
  ['is used', [], {}, 'false'],
  ['is not given to another Node', [], { OTHER_NODE: '1' }, 'undefined'],
  ['is refused under other flags', ['--no-opt'], {}, 'true'],
])('the compiled code %s, and the command works', async (_name, flags, env, isRejected) => {
  const watcher = path.join(folderWith({ 'watcher.cjs': WATCHER }), 'watcher.cjs');
  const args = [...flags, '--require', watcher, MAIN, 'run', 'none.wasm'];
  const { stderr } = await spawn(process.execPath, args, { env });
  expect(new Set(stderr.trimEnd().split('\n'))).toEqual(
    new Set([isRejected, expect.stringMatching(/cannot read none\.wasm/)]),
  );
});
