/** Joins the reports of shards into the one that an unsharded check would have given. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { groupsBy } from '../../support/group-by.js';
import { oneLine } from '../../support/text-layout.js';
import type { CheckReport, ShardRecord, SubmissionResult } from '../result.js';
import { reviewOf } from '../review.js';
import { positionOf } from './shard.js';
import { readShardReport, type ShardReport } from './shard-report.js';

interface Part extends ShardReport {
  file: string;
}

/**
 * @param files The JSON reports of all shards, in any order.
 * @throws UsageError that names every missing, repeated, foreign or malformed one.
 */
export function mergeReports(files: readonly string[]): CheckReport {
  if (files.length === 0)
    throw new UsageError("name the shards' reports, as in: omp-wasm merge shards/*.json");
  const problems: string[] = [];
  const parts: Part[] = [];
  for (const file of files) {
    const read = readShardReport(file);
    if ('problem' in read) problems.push(`${file} ${read.problem}`);
    else parts.push({ ...read.report, file });
  }

  // The largest group of matching reports is taken as correct, and the others are reported.
  const [matching = [], ...others] = groupsBy(parts, ({ shard }) => runOf(shard)).sort(
    (left, right) => right.length - left.length,
  );
  const [first] = matching;
  if (first)
    problems.push(
      ...others.flat().map((part) => describeForeign(part, first)),
      ...describeRepeated(matching),
      ...describeMissing(matching, first.shard.count),
    );
  if (!first || problems.length > 0)
    throw new UsageError(problems.map(oneLine).join('\n          '));

  const submissions: SubmissionResult[] = [];
  for (const part of matching)
    for (const [member, result] of part.submissions.entries())
      submissions[positionOf(part.shard, member)] = withReview(result);
  const { name, unused } = matching.find(({ shard }) => shard.index === 1) ?? first;
  return { schemaVersion: 1, name, submissions, ...(unused && { unused }) };
}

/** A report from an older omp-wasm has no `review`, but its checks say what was not judged. */
function withReview(result: SubmissionResult): SubmissionResult {
  const review = result.review ?? reviewOf(result.checks);
  return review ? { ...result, review } : result;
}

function runOf({ count, classSize, classDigest, specDigest }: ShardRecord): string {
  return JSON.stringify([count, classSize, classDigest, specDigest]);
}

function describeForeign({ file, shard }: Part, model: Part): string {
  const { count, specDigest } = model.shard;
  if (shard.count !== count)
    return `${file} is one of ${shard.count} shards, but ${model.file} is one of ${count}`;
  return shard.specDigest === specDigest
    ? `${file} is of another class than ${model.file}: a submission was added, removed or changed`
    : `${file} was checked by another spec than ${model.file}`;
}

function describeRepeated(parts: Part[]): string[] {
  return groupsBy(parts, ({ shard }) => shard.index).flatMap(([first, ...repeats]) => {
    if (repeats.length === 0) return [];
    const files = [first, ...repeats].map(({ file }) => file).join(', ');
    return `shard ${first.shard.index}/${first.shard.count} is repeated: ${files}`;
  });
}

/** One message for each range, as a large job array can lose a thousand shards at once. */
function describeMissing(parts: Part[], count: number): string[] {
  const present = parts.map(({ shard }) => shard.index).sort((left, right) => left - right);
  return [0, ...present].flatMap((before, position) => {
    const [from, to] = [before + 1, (present[position] ?? count + 1) - 1];
    if (from > to) return [];
    return from === to
      ? `shard ${from}/${count} is missing`
      : `shards ${from}/${count} ${to - from === 1 ? 'and' : 'to'} ${to}/${count} are missing`;
  });
}
