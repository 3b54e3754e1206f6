/**
 * Reads who handed in what from Gradescope's `submission_metadata.yml`. It also holds every attempt's
 * results, and may have hundreds of megabytes. So it is read by lines, and only `:submitters:` is parsed.
 */
import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { parse } from 'yaml';
import * as z from 'zod';
import { streamEntry } from '../archives/zip.js';
import type { Part } from '../submission.js';

export interface Submitter {
  name: string | undefined;
  sid: string | undefined;
  email: string | undefined;
}

const MAX_LINE = 10_000;
const text = z.string().trim().optional().catch(undefined);
const submittersSchema = z.array(z.object({ ':name': text, ':sid': text, ':email': text }));

/** By the name of the submission's folder. */
export async function readSubmitters({
  name,
  place,
  entry,
}: Part): Promise<Map<string, Submitter[]>> {
  const blocks = await (entry
    ? streamEntry(place, { name, entry }, submitterBlocks)
    : submitterBlocks(fs.createReadStream(place)));
  return new Map([...blocks].map(([folder, lines]) => [folder, parseSubmitters(lines)]));
}

async function submitterBlocks(stream: Readable): Promise<Map<string, string[]>> {
  const blocks = new Map<string, string[]>();
  let block: string[] = [];
  let isInside = false;
  for await (const lines of linesOf(stream)) {
    for (const line of lines) {
      const [, folder] = /^\ufeff?["']?(\w[\w.]*)["']?: *$/.exec(line) ?? [];
      // A slice of a string would keep the whole chunk in memory.
      if (folder) blocks.set(Buffer.from(folder).toString(), (block = []));
      isInside &&= /^( {2}[- ]|$)/.test(line);
      if (isInside) block.push(Buffer.from(line).toString());
      isInside ||= line.startsWith('  :submitters:');
    }
  }
  return blocks;
}

async function* linesOf(stream: Readable): AsyncGenerator<string[]> {
  const decoder = new StringDecoder();
  let rest = '';
  for await (const chunk of stream) {
    const lines = (rest + decoder.write(chunk as Buffer)).split(/\r\n?|\n/);
    rest = lines.pop()?.slice(0, MAX_LINE) ?? '';
    yield lines;
  }
  yield [rest];
}

/** Every value stays text, so that an id keeps its leading zeros. */
function parseSubmitters(lines: string[]): Submitter[] {
  try {
    const data: unknown = parse(lines.join('\n'), { schema: 'failsafe', logLevel: 'error' });
    return submittersSchema.parse(data).map((each) => ({
      name: each[':name'] || undefined,
      sid: each[':sid'] || undefined,
      email: each[':email'] || undefined,
    }));
  } catch {
    // The submission is still checked, under its folder's name.
    return [];
  }
}
