/** From a source file to LLVM IR, fixing on the way what other compilers would have let through. */
import { BuildError } from '../build-error.js';
import { type Attempt, runFrontEnd } from './clang.js';
import { type CompileContext, readingOptions } from '../context.js';
import type { Language } from './file-kinds.js';
import { showAsWritten } from './as-written.js';
import { readErrors } from './diagnostics.js';
import { Draft } from './draft.js';
import { EARLY_NAMES } from './early-names.js';
import type { Source } from './sources.js';
import { findPastedCharacters } from './text/pasted-characters.js';
import { SourceTexts } from './text/source-texts.js';

export interface Translation {
  ir: string;
  language: Language;
  diagnostics: string;
  /** Every file that was read, as an absolute path. */
  dependencies: string[];
  texts: SourceTexts;
  /** The preprocessed text of what was compiled. Runs clang again. */
  preprocess: () => Promise<string>;
}

const MAX_ATTEMPTS = 24;

/** Most sources need no fix. */
const loadFixes = (): Promise<typeof import('./fixes/table.js')> => import('./fixes/table.js');

export async function translate(source: Source, context: CompileContext): Promise<Translation> {
  const draft = await readDraft(source, context);
  const written = [...draft.texts.files.values()].map(({ text }) => text);
  const needsFixes = [...written, ...draft.choices.definitions].some((text) =>
    EARLY_NAMES.test(text),
  );
  const fixes = needsFixes ? (await loadFixes()).FIXES : undefined;
  const preprocess = async (version: Draft): Promise<string> =>
    (await runFrontEnd(source, version, context, 'preprocess')).ir ?? '';

  for (const fix of fixes?.beforeCompiling ?? []) fix(draft);
  let attempt = await compileWithFixes(source, draft, context);
  const asWritten = draft.copy();
  if (await fixes?.afterCompiling(draft, preprocess))
    attempt = { ...(await compileWithFixes(source, draft, context)), output: attempt.output };
  await fixes?.finalCheck(draft, preprocess);
  const { language, texts } = draft;
  return {
    ir: attempt.ir,
    language,
    diagnostics: attempt.output,
    // Headers that were scanned count too: where an include led depends on them.
    dependencies: [...new Set([...attempt.dependencies, ...texts.files.keys()])],
    texts,
    preprocess: () => preprocess(asWritten.copy(texts.withoutHiddenRewrites())),
  };
}

async function compileWithFixes(
  source: Source,
  draft: Draft,
  context: CompileContext,
): Promise<Attempt & { ir: string }> {
  const isSilent = context.flags.frontEnd.c.includes('-w');
  /** What to report: the failure after the last fix, unless a guess then did better. */
  let best = { errors: Infinity, output: '' };
  for (let round = 0; round < MAX_ATTEMPTS; round++) {
    const attempt = await runFrontEnd(source, draft, context);
    const warnings = isSilent ? '' : [...draft.warnings.values()].join('');
    const output = showAsWritten(attempt.output, draft.texts);
    if (attempt.ir !== undefined) return { ...attempt, ir: attempt.ir, output: warnings + output };

    const errors = readErrors(attempt.output);
    const followsGuess = draft.guess !== undefined;
    const outcome = (await loadFixes()).fixErrors(draft, errors, attempt.output);
    // A fatal error hides those after it.
    const count = attempt.output.includes('fatal error') ? Infinity : errors.length;
    if (!followsGuess || count < best.errors)
      best = { errors: count, output: warnings + outcome.limits + output };
    if (!outcome.hasChanged) break;
  }
  throw new BuildError(best.output);
}

/** Only preprocesses, and fixes nothing. */
export async function runFrontEndAlone(
  source: Source,
  context: CompileContext,
): Promise<Attempt & { ir: string }> {
  const attempt = await runFrontEnd(
    source,
    await readDraft(source, context),
    context,
    'preprocess',
  );
  if (attempt.ir === undefined) throw new BuildError(attempt.output);
  return { ...attempt, ir: attempt.ir };
}

async function readDraft(source: Source, context: CompileContext): Promise<Draft> {
  const texts = await SourceTexts.read(source.file, readingOptions(context));
  const own = context.flags.frontEnd[source.language];
  const draft = new Draft(texts, source.language, {
    hasStandard: own.some((flag) => flag.startsWith('-std=')),
    isAlone: context.hasOneSource ?? false,
    definitions: own.filter((_flag, at) => own[at - 1] === '-D'),
  });
  for (const text of texts.files.values()) {
    const hidden = findPastedCharacters(text).filter(({ hidesPragma }) => hidesPragma);
    if (hidden.length > 0) throw new BuildError(hidden.map(({ message }) => message).join(''));
    const { guess } = text.decoded;
    // In a comment a wrong guess does no harm.
    if (!guess || !text.allTokens.some((token) => /\P{ASCII}/u.test(token.text))) continue;
    draft.warnings.set(
      text.name,
      `${text.name}: note: read as ${guess}; if its text looks wrong, name the code page with --encoding\n`,
    );
  }
  return draft;
}
