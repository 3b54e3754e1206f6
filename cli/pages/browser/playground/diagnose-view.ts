/** A diagnosis: its findings, and their fixes as one change. */
import type { DiagnoseReport, Finding, LineChange } from '../../../analysis/diagnose/report.js';
import { distinctBy, groupsBy } from '../../../support/group-by.js';
import { messageBlock, prose, visible } from '../../markup/outcomes.js';
import { type Child, element, list } from '../dom.js';
import { changesOf } from './fixes.js';
import type { LineNote } from './messages.js';

const titleOf = ({ kind }: Finding): string =>
  kind.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase());

/** @param apply What stands beside the fix: its button, or why there is none. */
export function diagnoseView(report: DiagnoseReport, apply: Child): Child[] {
  const { findings, warnings, complete, exitCode, error } = report;
  if (error !== undefined) return [messageBlock(error)];
  const clean = complete
    ? `No data race, deadlock or memory error was found${exitCode ? `, up to the exit with code ${exitCode}` : ''}. That holds for this run: other input may take the program down other paths.`
    : 'Nothing was found so far, but not all of the run was checked.';
  return [
    findings.length === 0 && element('p', {}, clean),
    ...findings.map(findingSection),
    fixSection(findings, apply),
    ...list(
      'Warnings',
      warnings.map((warning) => prose(warning.replace(/[^?.]$/, '$&.'))),
    ),
  ];
}

function findingSection(finding: Finding): HTMLElement {
  const places = finding.locations.map(({ file, line, note, source }) =>
    element(
      'li',
      {},
      `${file}:${line} `,
      ...prose(note ?? ''),
      source && element('code', { class: 'quoted' }, visible(source)),
    ),
  );
  return element(
    'section',
    { class: 'card finding' },
    element('h2', {}, titleOf(finding)),
    element('p', {}, ...prose(finding.message)),
    places.length > 0 && element('ul', {}, ...places),
  );
}

export function fixSection(findings: Finding[], apply: Child): Child {
  const changes = changesOf(findings);
  if (changes.length === 0) return false;
  const fixed = findings.filter(({ fix }) => fix).length;
  const scope =
    findings.length === 1
      ? 'the race'
      : fixed === findings.length
        ? 'these races'
        : `${fixed} of the ${findings.length} findings`;
  return element(
    'section',
    { class: 'card fix' },
    element('div', { class: 'card-head' }, element('h2', {}, 'Fix'), apply),
    element('p', {}, `This change was built and run, and it removed ${scope}.`),
    ...changes.flatMap(changeView),
  );
}

function changeView({ file, line, before, after }: LineChange): HTMLElement[] {
  const row = (tag: 'del' | 'ins' | 'span', sign: string, text: string): HTMLElement =>
    element(tag, {}, element('code', {}, `${sign} ${visible(text.trim())}`));
  return [
    element('p', {}, `${file}:${line}`),
    element(
      'div',
      { class: 'change' },
      !after.includes(before) && row('del', '−', before),
      ...after.map((text) => (text === before ? row('span', ' ', text) : row('ins', '+', text))),
    ),
  ];
}

/** For the editor: one note for each finding on each of its lines, and one for each changed line. */
export function findingNotes(findings: Finding[]): LineNote[] {
  const found = findings.flatMap((finding) =>
    groupsBy(finding.locations, ({ file, line }) => `${line} ${file}`).map((here): LineNote => {
      const subject = finding.variable ? ` on \`${finding.variable}\`` : '';
      const what = [...new Set(here.flatMap(({ note }) => note ?? []))].join('; ');
      const { file, line } = here[0];
      return {
        file,
        line,
        kind: 'error',
        text: `${titleOf(finding)}${subject}${what && `: ${what}`}`,
      };
    }),
  );
  const fixes = changesOf(findings).map(({ file, line, after }): LineNote => ({
    file,
    line,
    kind: 'fix',
    text: after.map((text) => text.trim()).join('\n') || '(remove this line)',
  }));
  return [...distinctBy(found, (note) => JSON.stringify(note)), ...fixes];
}
