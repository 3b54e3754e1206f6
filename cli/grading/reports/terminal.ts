import { indent, oneLine, table } from '../../support/text-layout.js';
import { type Check, type CheckReport, hasFailed, type SubmissionResult } from '../result.js';
import { detailsOf } from './details.js';

/** A program that fails one test often fails all in the same way. */
const MAX_SHOWN_FAILURES = 3;

export function terminalReport({ submissions, shard }: CheckReport): string {
  const passed = submissions.filter(({ verdict }) => verdict === 'pass');
  const skipped = passed.flatMap(({ checks }) =>
    checks.filter(({ verdict, message }) => verdict === 'skipped' && message),
  );
  const sections = [
    ...submissions.filter(({ checks }) => checks.some(needsExplaining)).map(explain),
    table([
      ['verdict', 'score', 'name'],
      ...submissions.map(({ verdict, score, maxScore, name }) => [
        verdict,
        `${score}/${maxScore}`,
        oneLine(name),
      ]),
    ]),
    ...new Set(
      skipped.map(
        ({ name, message = '' }) => `The check "${oneLine(name)}" was skipped: ${message}.`,
      ),
    ),
    `${passed.length} passed, ${submissions.length - passed.length} failed`,
  ];
  if (shard)
    sections.push(
      `This is shard ${shard.index}/${shard.count}, with ${submissions.length} of the class's ${shard.classSize}. ` +
        "omp-wasm merge joins the shards' JSON reports.",
    );
  return `${sections.join('\n\n')}\n`;
}

const needsExplaining = (check: Check): boolean => hasFailed(check) || check.findings !== undefined;

function explain({ name, verdict, checks }: SubmissionResult): string {
  const failed = checks.filter(needsExplaining);
  const shown = failed
    .slice(0, MAX_SHOWN_FAILURES)
    .map(
      (check) =>
        `  - ${oneLine(check.name)}: ${check.verdict}\n${indent(detailsOf(check), '    ')}`,
    );
  const more = failed.length > shown.length ? [`  - and ${failed.length - shown.length} more`] : [];
  return [`${verdict}: ${oneLine(name)}`, ...shown, ...more].join('\n');
}
