#!/usr/bin/env node
/**
 * The build copies this to dist/NAME.cjs for each command, and for the worker. It runs
 * dist/bundle/NAME.cjs from the code that the build compiled, as compiling is much of a short run.
 * Node's own compile cache needs Node 22.
 */
import fs from 'node:fs';
import path from 'node:path';
import { SharedCode } from '../../runtime-wasm/node/shared-code.js';
import { codeCacheOf, compileCommonJs } from './code-cache.js';

const BUNDLE = path.join(__dirname, 'bundle');
const NAME = path.basename(__filename);
const modules = new Map<string, { exports: unknown }>();

function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

function findSharedCode(): SharedCode | undefined {
  if (NAME !== 'worker.cjs') return undefined;
  const threads = process.getBuiltinModule('node:worker_threads');
  const { sharedCode } = threads.workerData as { sharedCode?: SharedArrayBuffer };
  return sharedCode && new SharedCode(sharedCode);
}

function load(name: string, shared?: SharedCode): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (!name.startsWith('./')) return require(name.replace(/^\.\.\//, './'));
  const known = modules.get(name);
  if (known) return known.exports;
  const module = { exports: {} };
  modules.set(name, module);
  const file = path.join(BUNDLE, name);
  const source = fs.readFileSync(file, 'utf8');
  const script = compileCommonJs(source, file, shared?.read() ?? readIfPresent(codeCacheOf(file)));
  const run = script.runInThisContext() as (...parameters: unknown[]) => void;
  run.call(module.exports, module.exports, load, module, file, BUNDLE);
  // By now the functions that a start needs are compiled too.
  if (script.cachedDataRejected !== false) shared?.offer(() => script.createCachedData());
  return module.exports;
}

load(`./${NAME}`, findSharedCode());
