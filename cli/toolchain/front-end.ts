/** From a source file to LLVM IR, mending on the way what other compilers would have let through. */
import { BuildError } from './build-error.js';
import { type Attempt, runFrontEnd } from './clang.js';
import { type CompileContext, readingOptions } from './context.js';
import type { Language } from './file-kinds.js';
import { readErrors } from './source/diagnostics.js';
import { Draft } from './source/draft.js';
import { mend } from './source/fixes/table.js';
import type { Source } from './sources.js';
import { findPastedCharacters } from './source/text/pasted-characters.js';
import { SourceTexts } from './source/text/source-texts.js';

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

const MAX_ATTEMPTS = 12;

/** Ways to make the clause `untied` vanish, or become one that asks nothing. */
const WITHOUT_UNTIED = ['-Duntied=mergeable', '-Duntied='];

export async function translate(source: Source, context: CompileContext): Promise<Translation> {
  const draft = await readDraft(source, context);
  const failures: { errors: number; output: string }[] = [];
  while (failures.length < MAX_ATTEMPTS) {
    const attempt = await runFrontEnd(source, draft, context);
    const warnings = context.flags.frontEnd.c.includes('-w')
      ? ''
      : [...draft.warnings.values()].join('');
    if (attempt.ir !== undefined) {
      const ir = await tieTasks(attempt.ir, draft, () => runFrontEnd(source, draft, context));
      const preprocess = async (): Promise<string> =>
        (await runFrontEnd(source, draft, context, 'preprocess')).ir ?? '';
      // Headers that were scanned count too: where an include led depends on them.
      const dependencies = [...new Set([...attempt.dependencies, ...draft.texts.files.keys()])];
      const { language, texts } = draft;
      return {
        ir,
        language,
        diagnostics: warnings + attempt.output,
        dependencies,
        texts,
        preprocess,
      };
    }
    const errors = readErrors(attempt.output);
    // A fatal error hides those after it.
    const count = attempt.output.includes('fatal error')
      ? Number.MAX_SAFE_INTEGER - failures.length
      : errors.length;
    failures.push({ errors: count, output: warnings + attempt.output });
    if (!mend(draft, errors, attempt.output)) break;
  }
  throw new BuildError(
    failures.reduce((best, next) => (next.errors < best.errors ? next : best)).output,
  );
}

/** Only preprocesses, and mends nothing. */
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
  });
  for (const text of texts.files.values()) {
    const hidden = findPastedCharacters(text).filter(({ hidesPragma }) => hidesPragma);
    if (hidden.length > 0) throw new BuildError(hidden.map(({ message }) => message).join(''));
    if (!text.guess) continue;
    draft.warnings.set(
      text.name,
      `${text.name}: note: read as ${text.guess}; if its text looks wrong, name the code page with --encoding\n`,
    );
  }
  return draft;
}

/**
 * clang cuts an untied task into parts, and gets that wrong around a taskgroup. OpenMP lets an
 * untied task be run as a tied one, which is also what gcc does.
 */
async function tieTasks(
  ir: string,
  draft: Draft,
  compile: () => Promise<Attempt>,
): Promise<string> {
  if (!/^\.untied\.done\./m.test(ir)) return ir;
  for (const flag of WITHOUT_UNTIED) {
    draft.flags.add(flag);
    const tied = (await compile()).ir;
    if (tied !== undefined) return tied;
    draft.flags.delete(flag);
  }
  return ir;
}
