import { runCommandLine } from './parsing/dispatch.js';
import { runAsProcess } from './shared/process.js';

runAsProcess(runCommandLine, { isRun: process.argv[2] === 'run' });
