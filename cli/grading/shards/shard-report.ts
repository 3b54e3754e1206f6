/** Reads and validates the JSON report of a shard. */
import fs from 'node:fs';
import * as z from 'zod';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import {
  type CheckReport,
  COURSE_SYSTEMS,
  type ShardRecord,
  VERDICTS,
  VISIBILITIES,
} from '../result.js';
import { isShard, sizeOf } from './shard.js';

export interface ShardReport extends CheckReport {
  shard: ShardRecord;
}

const location = z.object({ file: z.string(), line: z.number() });
const scores = { name: z.string(), score: z.number(), maxScore: z.number() };
const lines = z.array(z.string());
const text = z.string().optional();
const unused = z.array(z.object({ file: z.string(), reason: z.string() })).optional();

const finding = z.object({
  kind: z.string().regex(/^[a-z-]+$/),
  message: z.string(),
  locations: z.array(location.extend({ note: text, source: text })),
  fix: z
    .object({
      description: z.string(),
      changes: z.array(location.extend({ before: z.string(), after: lines })),
    })
    .optional(),
});

const check = z.object({
  ...scores,
  verdict: z.enum([...VERDICTS, 'skipped']),
  hidden: z.literal(true).optional(),
  visibility: z.enum(VISIBILITIES).optional(),
  judgeMessage: text,
  message: text,
  advice: text,
  review: lines.optional(),
  threads: z.number().optional(),
  ranks: z.number().optional(),
  difference: z.object({ where: z.string(), expected: lines, actual: lines }).optional(),
  findings: z.array(finding).optional(),
  location: location.optional(),
  excerpts: z.array(z.object({ file: z.string(), firstLine: z.int(), lines })).optional(),
});

const reportSchema = z.object({
  schemaVersion: z.literal(1),
  name: text,
  shard: z
    .object({
      index: z.int(),
      count: z.int(),
      classSize: z.int().min(1),
      classDigest: z.string(),
      specDigest: z.string(),
    })
    .refine(isShard, 'its index is not from 1 to its count')
    .optional(),
  submissions: z.array(
    z.object({
      ...scores,
      path: z.string(),
      kind: z.enum(['folder', 'zip', 'file']),
      system: z.enum(COURSE_SYSTEMS).optional(),
      id: text,
      email: text,
      late: z.boolean().optional(),
      exportName: text,
      unused,
      verdict: z.enum(VERDICTS),
      review: lines.optional(),
      checks: z.array(check),
    }),
  ),
  unused,
});

/** A `problem` is the rest of a sentence that starts with the file's name. */
export function readShardReport(file: string): { report: ShardReport } | { problem: string } {
  let data: unknown;
  try {
    data = JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    return error instanceof SyntaxError
      ? { problem: 'is not JSON, or was cut short' }
      : { problem: `cannot be read: ${describeFileError(error)}` };
  }
  const parsed = reportSchema.safeParse(data);
  if (!parsed.success) {
    const { path = [], message = '' } = parsed.error.issues[0] ?? {};
    const detail = [path.join('.'), message.replace(/^Invalid \w+: /, '')].filter(Boolean);
    return { problem: `is not a report of check --json (${detail.join(': ')})` };
  }
  const { shard, submissions } = parsed.data;
  if (!shard) return { problem: 'is the report of a whole class, not of a shard' };
  const size = sizeOf(shard, shard.classSize);
  if (submissions.length !== size)
    return { problem: `should hold ${size} of the submissions, and holds ${submissions.length}` };
  // The original is returned, because zod's copy reorders keys and drops unknown ones.
  return { report: data as ShardReport };
}
