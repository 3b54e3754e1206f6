/** For GitHub Actions: workflow commands that annotate files, and Markdown for the step's summary. */
import path from 'node:path';
import { oneLine } from '../../support/text-layout.js';
import { type Check, type CheckReport, hasFailed, type SubmissionResult } from '../result.js';
import { detailsOf } from './details.js';

export function githubAnnotations({ submissions }: CheckReport): string {
  const commands = submissions.flatMap((submission) =>
    submission.checks.filter(hasFailed).map((check) => {
      const properties = {
        title: oneLine(`${submission.name}: ${check.name}: ${check.verdict}`),
        ...placeOf(submission, check),
      };
      const list = Object.entries(properties).map(
        ([key, value]) => `${key}=${escape(value, /[%\r\n:,]/g)}`,
      );
      return `::error ${list.join()}::${escape(detailsOf(check), /[%\r\n]/g)}\n`;
    }),
  );
  return commands.join('');
}

export function githubSummary({ name, submissions }: CheckReport): string {
  const rows = submissions.map(({ name: who, verdict, score, maxScore, checks }) => {
    const failed = checks.filter(hasFailed).map((check) => markdownText(check.name));
    return `| ${markdownText(who)} | ${verdict} | ${score}/${maxScore} | ${failed.join(', ')} |\n`;
  });
  return `## ${markdownText(name ?? 'omp-wasm check')}\n\n| Submission | Verdict | Score | Failed |\n|---|---|---|---|\n${rows.join('')}\n`;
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
