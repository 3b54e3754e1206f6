import { buildCommand } from './build.js';
import { cacheCommand } from './cache.js';
import { checkCommand } from './check.js';
import type { Command } from './command.js';
import { compareCommand } from './compare.js';
import { diagnoseCommand } from './diagnose.js';
import { doctorCommand } from './doctor.js';
import { initCommand } from './init.js';
import { mergeCommand } from './merge.js';
import { playgroundCommand } from './playground.js';
import { predictCommand } from './predict.js';
import { runCommand } from './run.js';
import { serveCommand } from './serve.js';
import { traceCommand } from './trace.js';

/** Every command, in the order in which the help lists them. */
export const COMMANDS: Command[] = [
  buildCommand,
  runCommand,
  compareCommand,
  diagnoseCommand,
  traceCommand,
  predictCommand,
  playgroundCommand,
  serveCommand,
  checkCommand,
  mergeCommand,
  initCommand,
  doctorCommand,
  cacheCommand,
];
