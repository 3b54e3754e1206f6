/** For GitHub Actions: workflow commands that annotate files, and Markdown for the step's summary. */
import path from 'node:path';
import { oneLine } from '../../support/text-layout.js';
import { type Check, type CheckReport, hasFailed, type SubmissionResult } from '../result.js';
import { entryDetails } from './details.js';
import { entriesOf } from './entries.js';

export function githubAnnotations({ submissions }: CheckReport): string {
  const commands = submissions.flatMap((submission) =>
    entriesOf(submission.checks)
      .filter(({ shown }) => hasFailed(shown))
      .map((entry) => {
        const properties = {
          title: oneLine(`${submission.name}: ${entry.names}: ${entry.shown.verdict}`),
          ...placeOf(submission, entry.shown),
        };
        const list = Object.entries(properties).map(
          ([key, value]) => `${key}=${escape(value, /[%\r\n:,]/g)}`,
        );
        return `::error ${list.join()}::${escape(entryDetails(entry), /[%\r\n]/g)}\n`;
      }),
  );
  return commands.join('');
}

export function githubSummary({ name, submissions }: CheckReport): string {
  const rows = submissions.map(({ name: who, verdict, score, maxScore, checks, review = [] }) => {
    const failed = checks.filter(hasFailed).map((check) => markdownText(check.name));
    return `| ${markdownText(who)} | ${verdict} | ${score}/${maxScore} | ${failed.join(', ')} | ${markdownText(review.join(' '))} |\n`;
  });
  return `## ${markdownText(name ?? 'omp-wasm check')}\n\n| Submission | Verdict | Score | Failed | Review |\n|---|---|---|---|---|\n${rows.join('')}\n`;
}

function placeOf(
  { kind, path: place }: SubmissionResult,
  { location }: Check,
): Record<string, string> {
  const file = kind === 'folder' ? location && path.join(place, location.file) : place;
  const inRepository =
    file && path.relative(process.env.GITHUB_WORKSPACE ?? '.', file).replaceAll(path.sep, '/');
  return {
    ...(inRepository && { file: oneLine(inRepository) }),
    ...(location && kind !== 'zip' && { line: String(location.line) }),
  };
}

function escape(text: string, special: RegExp): string {
  return text.replace(
    special,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}

/** Escapes punctuation as character references, so that it is not read as Markdown or HTML. */
function markdownText(text: string): string {
  return oneLine(text).replace(/[!-,/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`);
}
