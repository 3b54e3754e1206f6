/** The few words that go into Moodle's column of feedback comments, which holds HTML. */
import { hasFailed, type SubmissionResult } from '../result.js';
import { studentView } from '../student-view.js';

const MAX_NAMED_CHECKS = 10;
/** Moodle takes the tags out when it writes a sheet. */
const OWN_COMMENT =
  /^(<p>)?omp-wasm: [a-z-]+, [\d.]+ of [\d.]+ points\.( Failed: .*(\([a-z-]+\)|and \d+ more)\.)?(<\/p>)?$/s;

/** It begins with a tag, so no spreadsheet takes it for a formula. */
export function commentOn(result: SubmissionResult): string {
  const { verdict, score, maxScore, checks } = studentView(result);
  const failed = checks
    .filter(hasFailed)
    .map((check) => `${escaped(check.name)} (${check.verdict})`);
  const more = failed.length - MAX_NAMED_CHECKS;
  const list = failed.slice(0, MAX_NAMED_CHECKS).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return `<p>omp-wasm: ${verdict}, ${score} of ${maxScore} points.${list && ` Failed: ${list}.`}</p>`;
}

/** Whether `commentOn` wrote it, and no person has added to it. */
export const isOwnComment = (cell: string): boolean => OWN_COMMENT.test(cell);

/**
 * To ASCII, which fits any encoding. No sign that begins a formula is left after a delimiter, in case
 * the sheet is opened with the wrong one.
 */
function escaped(text: string): string {
  return text.replace(
    /[^\w .:()-]|(?<![a-z\d])-/giu,
    (character) => `&#${character.codePointAt(0) ?? 0};`,
  );
}
