/** Remembers what the front end made of a source in a folder whose digest is known. */
import { type CompileContext, readingOptions } from '../context.js';
import { readText } from '../host/files.js';
import { host, path } from '../host/host.js';
import { translate } from '../source/front-end.js';
import type { Source } from '../source/sources.js';
import { SourceTexts } from '../source/text/source-texts.js';
import type { Translation } from '../source/translation.js';
import { cacheFolder, digest, markUsed } from './cache.js';
import { toolchainDigest } from './toolchain-digest.js';

type Stored = Pick<Translation, 'ir' | 'language' | 'diagnostics'>;

export async function translateThroughCache(
  source: Source,
  context: CompileContext,
): Promise<Translation> {
  const { folderDigest, flags, compiler, encoding, isSequential, hasOneSource, scratch } = context;
  const conditions = [source, folderDigest, flags, compiler, encoding, isSequential, hasOneSource];
  const key = digest(toolchainDigest(), JSON.stringify(conditions));
  const file = path.join(cacheFolder('objects'), `${key}.translation`);
  const texts = await SourceTexts.read(source.file, readingOptions(context));
  const stored = load(file);
  if (stored) {
    const preprocess = async (): Promise<string> => (await translate(source, context)).preprocess();
    return { ...stored, dependencies: [], texts, scratch, preprocess };
  }

  const translation = await translate(source, context);
  const { ir, language, diagnostics } = translation;
  // After a fix, the IR's columns are those of a text that reading the files does not give.
  const isAsRead = [...translation.texts.files].every(
    ([name, { rewritten }]) => texts.files.get(name)?.rewritten === rewritten,
  );
  if (isAsRead) host.files.writeAtomically(file, JSON.stringify({ ir, language, diagnostics }));
  return translation;
}

function load(file: string): Stored | undefined {
  try {
    return markUsed(file) ? (JSON.parse(readText(file)) as Stored) : undefined;
  } catch {
    // Whatever is missing or damaged is translated again.
    return undefined;
  }
}
