/** `omp-wasm-cc` and `omp-wasm-c++`: do what gcc and g++ do with the same command line. */
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { showDiagnostics } from '../shared/messages.js';
import { saveFile } from '../../support/save-file.js';
import { checkOutputName } from '../../harness/module-files.js';
import { sysrootProgress } from '../shared/progress.js';
import { print } from '../shared/report-files.js';
import { preprocessOnly } from '../../toolchain/source/front-end.js';
import { compileAll, linkProgram, withContext } from '../../toolchain/build.js';
import type { CompileContext } from '../../toolchain/context.js';
import type { Language } from '../../toolchain/source/file-kinds.js';
import type { CompiledSource } from '../../toolchain/cache/object-cache.js';
import type { Source } from '../../toolchain/source/sources.js';
import { isSystemHeader, TARGET_FLAGS } from '../../toolchain/target.js';
import { host } from '../../toolchain/host/host.js';
import { makeRule } from '../../toolchain/make-rules.js';
import { type DriverCall, readDriverCall } from './arguments.js';

export async function drive(words: string[], driver: Language, signal: AbortSignal): Promise<void> {
  const call = readDriverCall(words, driver);
  const { stage, linked, output, question, dependencies } = call;
  const hasInput = call.sources.length + linked.length > 0;
  if (!hasInput && !question) throw new UsageError('no input files');
  if (output && stage !== 'preprocess') checkOutputName(output);
  if (output && stage === 'object' && call.sources.length > 1)
    throw new UsageError('-o names one object, and -c was given several sources');

  const options = {
    flags: call.flags,
    toolchain: call.toolchain,
    sequential: !call.usesOpenmp,
    signal,
  };
  await withContext(options, async (context) => {
    if (question && (!hasInput || question !== '-v'))
      return print('stdout', await answer(question, context));
    const sources = call.sources.map((source) => fromStandardInput(source, context));
    if (stage === 'preprocess' || dependencies.rulesOnly) return preprocess(sources, call, context);
    if (stage === 'link') {
      const extras = { linked, needsCxx: driver === 'c++', onProgress: sysrootProgress() };
      const { module, diagnostics } = await linkProgram(sources, context, extras);
      showDiagnostics(diagnostics);
      saveFile(output ?? 'a.out', module);
      if (!dependencies.rulesToo) return;
    }
    for (const compiled of await compileAll(sources, context))
      finishObject(compiled, call, context);
  });
}

async function answer(question: string, { compiler }: CompileContext): Promise<string> {
  if (question === '--help')
    return "Takes gcc's flags, and makes WebAssembly objects and modules. Run a module with omp-wasm run.\n";
  const flag = question === '-v' ? '--version' : question;
  const { stdout } = await host.runTool('clang', [...TARGET_FLAGS, flag], { compiler });
  return flag === '--version' ? `omp-wasm, with ${stdout.split('\n')[0] ?? ''}\n` : stdout;
}

function fromStandardInput(source: Source, { scratch }: CompileContext): Source {
  if (source.file !== '-') return source;
  const file = path.join(scratch, 'stdin');
  fs.writeFileSync(file, fs.readFileSync(0));
  return { ...source, file };
}

const withExtension = (file: string, extension: string): string =>
  file.slice(0, file.length - path.extname(file).length) + extension;

const objectNameOf = ({ file }: Source): string => withExtension(path.basename(file), '.o');

async function preprocess(
  sources: Source[],
  call: DriverCall,
  context: CompileContext,
): Promise<void> {
  const { rulesOnly, rulesToo, file } = call.dependencies;
  let text = '';
  for (const source of sources) {
    const { ir, dependencies } = await preprocessOnly(source, context);
    // System headers are always left out, as with -MM.
    const userFiles = dependencies.filter((each) => !isSystemHeader(each));
    const rule = makeRule(objectNameOf(source), source.file, userFiles, call.dependencies);
    text += rulesOnly ? rule : ir;
    if (rulesToo && !rulesOnly)
      saveFile(file ?? withExtension(call.output ?? objectNameOf(source), '.d'), rule);
  }
  const place = (rulesOnly ? file : undefined) ?? call.output ?? '-';
  if (sources.some((source) => path.resolve(source.file) === path.resolve(place)))
    checkOutputName(place);
  if (place === '-') await print('stdout', text);
  else saveFile(place, text);
}

function finishObject(compiled: CompiledSource, call: DriverCall, context: CompileContext): void {
  const { stage, dependencies } = call;
  const target = call.output ?? objectNameOf(compiled.source);
  if (stage !== 'link')
    showDiagnostics(
      context.flags.warnings.map((each) => `omp-wasm: warning: ${each}\n`).join('') +
        compiled.diagnostics,
    );
  if (stage === 'object') saveFile(target, fs.readFileSync(compiled.object));
  if (dependencies.rulesToo)
    saveFile(
      dependencies.file ?? withExtension(target, '.d'),
      makeRule(target, compiled.source.file, compiled.files, dependencies),
    );
}
