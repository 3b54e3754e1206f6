/** Writes the checked fixes as a unified diff of the files' bytes. */
import { structuredPatch } from 'diff';
import { asText } from '../../../harness/recording.js';
import { groupsBy } from '../../../support/group-by.js';
import { host, path } from '../../../toolchain/host/host.js';
import { decode, wideEncodingOf } from '../../../toolchain/source/text/decode.js';
import type { DiagnoseReport, LineChange } from '../report.js';

export interface PatchOptions {
  /** Where `git apply` is to be run. */
  cwd?: string;
  encoding?: string;
}

const CONTEXT_LINES = 3;

/** Empty if the report has no fix. Each file keeps its encoding, and its line ends. */
export async function writePatch(
  { findings }: DiagnoseReport,
  { cwd = '.', encoding }: PatchOptions = {},
): Promise<Uint8Array> {
  const changes = findings.flatMap(({ fix }) => fix?.changes ?? []);
  let patch = '';
  for (const group of groupsBy(changes, ({ file }) => file)) {
    const file = path.resolve(cwd, group[0].file);
    const bytes = host.files.read(file);
    const name = path.relative(path.resolve(cwd), file).replaceAll(path.sep, '/');
    patch += diffOf(name, asText(bytes), asText(await changeBytes(bytes, group, encoding)));
  }
  return Buffer.from(patch, 'latin1');
}

/** With a character for each byte, or in UTF-16 and UTF-32 for each unit, all else stays as it was saved. */
async function changeBytes(
  bytes: Uint8Array,
  changes: LineChange[],
  encoding: string | undefined,
): Promise<Uint8Array> {
  const [encodings, wide] = [await host.loadEncodings(), wideEncodingOf(bytes)];
  const { encode = (piece: string): Uint8Array => Buffer.from(piece) } = await decode(
    bytes,
    encoding,
  );
  const mark = /^(\xef\xbb\xbf|\xff\xfe(\0\0)?|(\0\0)?\xfe\xff)?/.exec(asText(bytes))?.[0] ?? '';
  const rest = bytes.subarray(mark.length);
  // Lines are at the even places, and their ends at the odd ones.
  const parts = (wide ? encodings.decode(rest, wide) : asText(rest)).split(/(\r\r?\n|\r|\n)/);
  const saved = [...parts];
  for (const { line, before, after } of changes) {
    const at = 2 * (line - 1);
    const spell = (piece: string): string => (wide ? piece : asText(encode(piece, line)));
    const [old, lineEnd] = [saved[at] ?? '', saved[at + 1] ?? saved[1] ?? '\n'];
    // A comment's bytes may not survive decoding, so the end of the line is kept as it is.
    const edited = after.join('\n');
    let common = 0;
    while (common < before.length && before.at(-1 - common) === edited.at(-1 - common)) common++;
    const tail = old.slice(spell(before.slice(0, before.length - common)).length);
    parts[at] = spell(edited.slice(0, edited.length - common)).replaceAll('\n', lineEnd) + tail;
  }
  const text = parts.join('');
  const body = wide ? encodings.encode(text, wide) : Buffer.from(text, 'latin1');
  return Buffer.concat([bytes.subarray(0, mark.length), body]);
}

function diffOf(name: string, before: string, after: string): string {
  const { hunks } = structuredPatch('', '', before, after, '', '', { context: CONTEXT_LINES });
  const lines = hunks.flatMap((hunk) => [
    `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
    ...hunk.lines,
  ]);
  return [`--- ${quoted(`a/${name}`)}`, `+++ ${quoted(`b/${name}`)}`, ...lines, ''].join('\n');
}

/** As git writes a name: in quotes and with octal escapes, if it has any but plain characters. */
function quoted(name: string): string {
  const escaped = asText(Buffer.from(name)).replace(
    /[^ !#-[\]-~]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return /[ \\]/.test(escaped) ? `"${escaped}"` : escaped;
}
