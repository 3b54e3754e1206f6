/** From the text of a spec to its checked keys. Every error names its line. */
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { findPasted, ODD_QUOTES, ODD_SPACE } from './pasted.js';
import { type SpecFile, specSchema } from './schema.js';

export type Key = PropertyKey[];

export interface SpecDocument {
  keys: SpecFile;
  /** Puts the key and its place before the message. */
  errorAt: (key: Key, message: string) => string;
  warnings: string[];
}

/** The values under these keys are text, so YAML must not turn `1.50` into `1.5`. */
const TEXT_KEYS = /^(name|folder|args|stdin|stdout|files|outputFiles|env|flags|test)$/;
const INPUT_KEYS = /^(args|stdin|files)$/;
const IN_ODD_QUOTES = /^(["”]?[“„]|”|[‘’]).*["“”‘’]$/s;
const EMPTY =
  'the spec is empty. omp-wasm init writes one to start from; to use only the defaults, leave out --spec';

/** @throws UsageError that lists the mistakes. */
export function readDocument(source: string, file: string): SpecDocument {
  const result = parse(source, file);
  if (!Array.isArray(result)) return result;
  const pasted = findPasted(source, (text) => {
    const errors = parse(text, file);
    return Array.isArray(errors) ? errors.join('\n') : '';
  });
  throw new UsageError(
    pasted ? `${file}:${pasted.line}: ${pasted.message}` : result.join('\n          '),
  );
}

/** Returns the errors, if there are any. */
function parse(source: string, file: string): SpecDocument | string[] {
  const lines = new LineCounter();
  const document = parseDocument(source, { lineCounter: lines, prettyErrors: false });
  const at = (offset: number): string => `${file}:${lines.linePos(offset).line}`;
  const errorAt = (key: Key, message: string): string =>
    `${at(offsetOf(document, key))}: ${nameOf(key)}: ${message}`;
  const [syntax] = document.errors;
  if (syntax) return [`${at(syntax.pos[0])}: ${syntax.message}`];

  const { errors, warnings } = restoreTexts(document, at);
  if (errors.length > 0) return errors;
  let data: unknown;
  try {
    data = document.toJS();
  } catch (error) {
    return [`${at(0)}: ${(error as Error).message}`];
  }
  if (data === null) return [`${file}: ${EMPTY}`];

  const result = specSchema.safeParse(data);
  if (result.success) return { keys: result.data, errorAt, warnings };
  return result.error.issues.flatMap((issue) => {
    if (issue.code === 'unrecognized_keys')
      return issue.keys.map((key) => errorAt([...issue.path, key], 'there is no such key'));
    return errorAt(
      issue.path,
      (issue.code === 'invalid_key' && issue.issues[0]?.message) ||
        issue.message.replace(/^Invalid input: /, ''),
    );
  });
}

/** It also finds the pasted characters that YAML accepts, and that would fail every submission. */
function restoreTexts(
  document: Document,
  at: (offset: number) => string,
): { errors: string[]; warnings: string[] } {
  const [errors, warnings] = [[] as string[], [] as string[]];
  visit(document, {
    Scalar(role, node, ancestors) {
      const { source, type, range } = node;
      if (role === 'key' || !source) return;
      const keys = ancestors.flatMap((ancestor) =>
        'key' in ancestor && isScalar(ancestor.key) ? String(ancestor.key.value) : [],
      );
      const isUnder = (names: RegExp): boolean => keys.some((key) => names.test(key));
      const place = (): string => at(range?.[0] ?? 0);
      if (isUnder(TEXT_KEYS) && typeof node.value !== 'string') node.value = source;
      if (type === 'PLAIN' && IN_ODD_QUOTES.test(source) && !isUnder(/^(name|test)$/))
        errors.push(`${place()}: ${ODD_QUOTES}`);
      if (isUnder(INPUT_KEYS) && ODD_SPACE.test(source))
        warnings.push(
          `${place()}: this input has a no-break space, which programs do not read as a space`,
        );
    },
  });
  return { errors, warnings };
}

function nameOf(key: Key): string {
  return (
    key
      .map((part, index) =>
        typeof part === 'number' ? `[${part}]` : `${index ? '.' : ''}${String(part)}`,
      )
      .join('') || 'the spec'
  );
}

/** The key's position in the file. For a missing key, that of its nearest ancestor. */
function offsetOf(document: Document, key: Key): number {
  if (key.length === 0) return 0;
  const parent: unknown = document.getIn(key.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === key.at(-1))?.key
    : document.getIn(key, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, key.slice(0, -1));
}
