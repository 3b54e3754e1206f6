import { create } from 'xmlbuilder2';
import { oneLine } from '../../support/text-layout.js';
import { type Check, type CheckReport, hasFailed } from '../result.js';
import { detailsOf } from './details.js';

/** xmlbuilder2 does not escape text that looks like an entity, so every `&` is escaped here. */
const literal = (text: string): string => text.replaceAll('&', '&amp;');

export function junitReport({ name, submissions }: CheckReport): string {
  const root = create({ version: '1.0', encoding: 'UTF-8' }).ele('testsuites', {
    name: literal(oneLine(name ?? 'omp-wasm')),
    ...countsOf(submissions.flatMap(({ checks }) => checks)),
  });
  for (const submission of submissions) {
    const classname = literal(oneLine(submission.name));
    const suite = root.ele('testsuite', { name: classname, ...countsOf(submission.checks) });
    for (const check of submission.checks) {
      const testCase = suite.ele('testcase', { name: literal(oneLine(check.name)), classname });
      const message = literal(oneLine(check.message?.split('\n')[0] ?? ''));
      if (check.verdict === 'skipped') testCase.ele('skipped', { message });
      if (hasFailed(check))
        testCase
          .ele(isError(check) ? 'error' : 'failure', { type: check.verdict, message })
          .txt(literal(detailsOf(check)));
    }
  }
  return `${root.end({ prettyPrint: true })}\n`;
}

const isError = ({ verdict }: Check): boolean => verdict === 'internal-error';

function countsOf(checks: Check[]): Record<string, number> {
  const errors = checks.filter(isError).length;
  const skipped = checks.filter(({ verdict }) => verdict === 'skipped').length;
  return {
    tests: checks.length,
    failures: checks.filter(hasFailed).length - errors,
    errors,
    skipped,
  };
}
