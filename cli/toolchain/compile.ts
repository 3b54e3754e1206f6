/** From a source file to an object file, through the cache. */
import { host, path } from './host/host.js';
import { BackEnd, flagsForChecked, TUNED_FLAGS } from './ir/back-end.js';
import { usersFunctions } from './ir/analysis/debug-info.js';
import { hasNestedSum } from './ir/analysis/nested-sums.js';
import { BuildError } from './build-error.js';
import { type CompileContext, contextOf } from './context.js';
import { translate } from './source/front-end.js';
import type { Translation } from './source/translation.js';
import { noteConstructs } from './ir/construct-notes.js';
import { hasAssembly, readFindings } from './ir/findings.js';
import { findKnownDifferences } from './ir/known-differences.js';
import { Module } from './ir/model/module.js';
import { runPasses } from './ir/passes/table.js';
import { type CompiledSource, ObjectCacheEntry } from './cache/object-cache.js';
import { translateThroughCache } from './cache/translation-cache.js';
import { replaceDefinitions } from './provided/replace-definitions.js';
import type { Source } from './source/sources.js';
import { gccFuses } from './source/x86/features.js';

export async function compile(source: Source, given: CompileContext): Promise<CompiledSource> {
  const context = contextOf(source, given);
  const entry = new ObjectCacheEntry(source, context);
  const cached = entry.load();
  if (cached) return cached;

  const translation = await translateOnce(source, context);
  const { language, diagnostics, dependencies, texts } = translation;
  const module = new Module(translation.ir);
  // The assembler can include any file, and does not go through the overlay that confines clang.
  if (context.isConfined && hasAssembly(module))
    throw new BuildError(`${source.file}: error: assembly is not allowed in a submission\n`);
  const { names, sources = [] } = context.provided ?? {};
  if (names && !sources.includes(source.file)) replaceDefinitions(module, names.provided);
  const knownDifferences = context.findsKnownDifferences
    ? findKnownDifferences(module, gccFuses(context.flags.x86))
    : [];
  const findings = { ...readFindings(module), language, diagnostics, knownDifferences };
  if (context.notesConstructs) noteConstructs(module, await translation.preprocess());

  const backEnd = new BackEnd(source, diagnostics, context);
  const { instrumentation, flags, clashingNames = [] } = context;
  const isPreoptimised = instrumentation?.optimises === true;
  const optimises = context.tuning && (/^-O[23]$/.test(flags.optimisation) || isPreoptimised);
  const mayJam = optimises && context.jamming && hasNestedSum(usersFunctions(module));
  const steps = {
    runPasses: (input: Module): void =>
      host.runBriefWork(() => runPasses(input, { optimises, clashingNames })),
    optimise: (input: Module): Promise<Module> => backEnd.optimise(input),
  };
  if (!instrumentation) steps.runPasses(module);
  let finished = (await instrumentation?.rewrite(module, texts, steps, names?.submitted)) ?? module;
  if (mayJam) {
    const simplified = (finished = await backEnd.simplify(finished));
    host.runBriefWork(() => runPasses(simplified, { optimises, clashingNames }, 'simplified'));
  }
  const plainLevel = optimises ? TUNED_FLAGS : [flags.optimisation];
  const level = isPreoptimised ? flagsForChecked(finished) : plainLevel;
  const object = path.join(context.scratch, `${crypto.randomUUID()}.o`);
  await backEnd.writeObject(finished, level, object);
  return entry.store(host.files.read(object), findings, dependencies);
}

export async function translateOnce(source: Source, context: CompileContext): Promise<Translation> {
  if (context.editedTexts) return translate(source, context);
  const { translations, cwd, flags, compiler, encoding, isSequential, hasOneSource } = context;
  const key = JSON.stringify([source, cwd, flags, compiler, encoding, isSequential, hasOneSource]);
  // Noting constructs calls `preprocess`, which needs the scratch folder of the build that translated.
  const known = translations?.get(key);
  if (known && (!context.notesConstructs || known.scratch === context.scratch)) return known;
  const translation = await (context.folderDigest ? translateThroughCache : translate)(
    source,
    context,
  );
  translations?.set(key, translation);
  return translation;
}
