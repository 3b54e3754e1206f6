/** A diagnosis: its findings, and their fixes as one change. */
import type {
  DiagnoseReport,
  Finding,
  LineChange,
  Location,
} from '../../../analysis/diagnose/report.js';
import { distinctBy, groupsBy } from '../../../support/group-by.js';
import { messageBlock, prose, visible } from '../../markup/outcomes.js';
import { type Child, element, list } from '../dom.js';
import { changesOf } from './fixes.js';
import type { LineNote } from './messages.js';

function titleOf({ kind, variable }: Finding): string {
  const name = kind.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase());
  return variable && kind === 'data-race' ? `${name} on \`${variable}\`` : name;
}

/** One location for each line, with all that happens there. */
function linesOf({ locations }: Finding): Location[] {
  return groupsBy(locations, ({ file, line }) => `${line} ${file}`).map((here) => ({
    ...here[0],
    note: [...new Set(here.flatMap(({ note }) => note ?? []))].join(', '),
  }));
}

export function diagnoseView(report: DiagnoseReport): Child[] {
  const { findings, warnings, complete, exitCode, error } = report;
  if (error !== undefined) return [messageBlock(error)];
  const clean = complete
    ? `No data race, deadlock or memory error was found${exitCode ? `, up to the exit with code ${exitCode}` : ''}. That holds for this run: other input may take the program down other paths.`
    : 'Nothing was found so far, but not all of the run was checked.';
  return [
    findings.length === 0 && element('p', {}, clean),
    ...findings.map(findingSection),
    fixSection(findings),
    ...list(
      'Warnings',
      warnings.map((warning) => prose(sentenceOf(warning))),
    ),
  ];
}

/** A first word that is a file's name keeps its spelling. */
function sentenceOf(text: string): string {
  return text
    .replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase())
    .replace(/[^?.]$/, '$&.');
}

function findingSection(finding: Finding): HTMLElement {
  const places = linesOf(finding).map(({ file, line, note, source }) =>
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
    element('h2', {}, ...prose(titleOf(finding))),
    element('p', {}, ...prose(finding.message)),
    places.length > 0 && element('ul', {}, ...places),
  );
}

export function fixSection(findings: Finding[]): Child {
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
    element('h2', {}, 'Fix'),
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
    linesOf(finding).map(({ file, line, note }): LineNote => ({
      file,
      line,
      kind: 'error',
      text: titleOf(finding) + (note ? `: ${note}` : ''),
    })),
  );
  const fixes = changesOf(findings).map(({ file, line, after }): LineNote => ({
    file,
    line,
    kind: 'fix',
    text: after.map((text) => text.trim()).join('\n') || '(remove this line)',
  }));
  return [...distinctBy(found, (note) => JSON.stringify(note)), ...fixes];
}
