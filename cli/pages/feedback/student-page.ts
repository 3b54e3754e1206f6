/** One student's page. It has no script, as course systems show a file in a preview that runs none. */
import type { Contents } from '../../grading/intake/contents.js';
import type { SubmissionResult } from '../../grading/result.js';
import { studentView } from '../../grading/student-view.js';
import { oneLine } from '../../support/text-layout.js';
import { LISTING_STYLE } from '../listing-style.js';
import { checkSections, checkTable } from '../markup/check-sections.js';
import { type Content, htmlText, type Markup, markup, toHtml } from '../markup/markup.js';
import { prose, verdictLabel, visible } from '../markup/outcomes.js';
import { OUTCOME_STYLE } from '../outcome-style.js';
import { BASE_STYLE } from '../style.js';
import { withoutLocalPaths } from './local-paths.js';
import { ownCode } from './own-code.js';

const STYLE = `${BASE_STYLE}${LISTING_STYLE}${OUTCOME_STYLE}
.result { font-size: 1.1rem; }
.checks td:first-child { overflow-wrap: anywhere; }
summary { cursor: pointer; color: var(--accent); }
`;

export async function studentPage(
  lab: string | undefined,
  result: SubmissionResult,
  contents: Contents,
): Promise<string> {
  const view = studentView(result);
  const title = [lab, view.name].flatMap((part) => (part ? oneLine(part) : [])).join(': ');
  const unused = (view.unused ?? []).map(({ file, reason }) =>
    markup('li', {}, markup('code', {}, visible(file)), ': ', ...prose(reason)),
  );
  const main = markup(
    'main',
    {},
    markup('h1', {}, title),
    ...results(view),
    ...titled('Files that were not used', unused.length > 0 ? [markup('ul', {}, ...unused)] : []),
    ...titled('Your code', await ownCode(contents)),
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${htmlText(title)}</title>
<style>${STYLE}</style>
${toHtml(main)}
</html>
`;
}

function results({ verdict, score, maxScore, late, checks }: SubmissionResult): Content[] {
  // The message of an internal error is about the teacher's machine, and the score means nothing.
  if (checks.some((check) => check.verdict === 'internal-error'))
    return [
      markup(
        'p',
        {},
        'Your work could not be checked, through no fault of yours. It has no score yet.',
      ),
    ];
  return [
    markup(
      'p',
      { class: 'result' },
      verdictLabel(verdict),
      maxScore > 0 && `, ${score} of ${maxScore} points`,
    ),
    late && markup('p', {}, 'It was handed in late.'),
    checkTable(checks),
    ...checkSections(checks.map(withoutLocalPaths)),
  ];
}

function titled(heading: string, parts: Markup[]): Markup[] {
  return parts.length > 0 ? [markup('h2', {}, heading), ...parts] : [];
}
