/** From a source file to LLVM IR, fixing on the way what other compilers would have let through. */
import { BuildError } from '../build-error.js';
import { type Attempt, runFrontEnd } from './clang.js';
import { type CompileContext, readingOptions } from '../context.js';
import { showAsWritten } from './as-written.js';
import { readErrors } from './diagnostics.js';
import type { Translation } from './translation.js';
import { TranslationUnit } from './translation-unit.js';
import { FIX_TRIGGERS } from './fix-triggers.js';
import type { Source } from './sources.js';
import { findPastedCharacters } from './text/pasted-characters.js';
import { SourceTexts } from './text/source-texts.js';

const MAX_ATTEMPTS = 24;

/** Loaded only when needed, because most sources need no fix. */
const loadFixes = (): Promise<typeof import('./fixes/table.js')> => import('./fixes/table.js');

export async function translate(source: Source, context: CompileContext): Promise<Translation> {
  const unit = await readUnit(source, context);
  const written = [...unit.texts.files.values()].map(({ text }) => text);
  const needsFixes = [...written, ...unit.choices.definitions].some((text) =>
    FIX_TRIGGERS.test(text),
  );
  const fixes = needsFixes ? (await loadFixes()).FIXES : undefined;
  const preprocess = async (version: TranslationUnit): Promise<string> =>
    (await runFrontEnd(source, version, context, 'preprocess')).ir ?? '';

  for (const fix of fixes?.beforeCompiling ?? []) fix(unit);
  let attempt = await compileWithFixes(source, unit, context);
  const asWritten = unit.copy();
  const changes = [fixes?.fromIr(unit, attempt.ir), await fixes?.afterCompiling(unit, preprocess)];
  if (changes.includes(true))
    attempt = { ...(await compileWithFixes(source, unit, context)), output: attempt.output };
  await fixes?.finalCheck(unit, preprocess);
  const { language, texts } = unit;
  return {
    ir: attempt.ir,
    language,
    diagnostics: attempt.output,
    // Headers that were scanned count too: where an include led depends on them.
    dependencies: [...new Set([...attempt.dependencies, ...texts.files.keys()])],
    texts,
    scratch: context.scratch,
    preprocess: () => preprocess(asWritten.copy(texts.withoutHiddenRewrites())),
  };
}

async function compileWithFixes(
  source: Source,
  unit: TranslationUnit,
  context: CompileContext,
): Promise<Attempt & { ir: string }> {
  const isSilent = context.flags.frontEnd.c.includes('-w');
  /** The failure to report: the latest, but after a guessed flag only if it has fewer errors. */
  let best = { errors: Infinity, output: '' };
  for (let round = 0; round < MAX_ATTEMPTS; round++) {
    const attempt = await runFrontEnd(source, unit, context);
    const warnings = isSilent ? '' : [...unit.warnings.values()].join('');
    const output = showAsWritten(attempt.output, unit.texts);
    if (attempt.ir !== undefined) return { ...attempt, ir: attempt.ir, output: warnings + output };

    const errors = readErrors(attempt.output);
    const followsGuess = unit.guess !== undefined;
    const outcome = (await loadFixes()).fixErrors(unit, errors, attempt.output);
    // A fatal error hides those after it.
    const count = attempt.output.includes('fatal error') ? Infinity : errors.length;
    if (!followsGuess || count < best.errors)
      best = { errors: count, output: warnings + outcome.limits + output };
    if (!outcome.hasChanged) break;
  }
  throw new BuildError(best.output);
}

/** Preprocesses a source as it was written, with no fixes. */
export async function preprocessOnly(
  source: Source,
  context: CompileContext,
): Promise<Attempt & { ir: string }> {
  const attempt = await runFrontEnd(source, await readUnit(source, context), context, 'preprocess');
  if (attempt.ir === undefined) throw new BuildError(attempt.output);
  return { ...attempt, ir: attempt.ir };
}

async function readUnit(source: Source, context: CompileContext): Promise<TranslationUnit> {
  const texts = await SourceTexts.read(source.file, readingOptions(context));
  const flags = context.flags.frontEnd[source.language];
  const unit = new TranslationUnit(texts, source.language, {
    hasStandard: flags.some((flag) => flag.startsWith('-std=')),
    isAlone: context.hasOneSource ?? false,
    provided: context.provided?.sources.includes(source.file) ? context.provided.files : undefined,
    definitions: flags.filter((_flag, at) => flags[at - 1] === '-D'),
  });
  for (const text of texts.files.values()) {
    const hidden = findPastedCharacters(text).filter(({ hidesPragma }) => hidesPragma);
    if (hidden.length > 0) throw new BuildError(hidden.map(({ message }) => message).join(''));
    const { guess } = text.decoded;
    // A wrong guess of the code page does no harm if only comments have other letters than ASCII's.
    if (!guess || !text.allTokens.some((token) => /\P{ASCII}/u.test(token.text))) continue;
    unit.warnings.set(
      text.name,
      `${text.name}: note: read as ${guess}; if its text looks wrong, name the code page with --encoding\n`,
    );
  }
  return unit;
}
