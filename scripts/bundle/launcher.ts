#!/usr/bin/env node
/**
 * The build copies this to dist/NAME.cjs for each command, and for the worker. It runs
 * dist/bundle/NAME.cjs from the code that the build compiled, as compiling is much of a short run.
 * Node's own compile cache needs Node 22.
 */
import fs from 'node:fs';
import path from 'node:path';
import { codeCacheOf, compileCommonJs } from './code-cache.js';

const BUNDLE = path.join(__dirname, 'bundle');
const modules = new Map<string, { exports: unknown }>();

function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

function load(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (!name.startsWith('./')) return require(name.replace(/^\.\.\//, './'));
  const known = modules.get(name);
  if (known) return known.exports;
  const module = { exports: {} };
  modules.set(name, module);
  const file = path.join(BUNDLE, name);
  const source = fs.readFileSync(file, 'utf8');
  const script = compileCommonJs(source, file, readIfPresent(codeCacheOf(file)));
  const run = script.runInThisContext() as (...parameters: unknown[]) => void;
  run.call(module.exports, module.exports, load, module, file, BUNDLE);
  return module.exports;
}

load(`./${path.basename(__filename)}`);
