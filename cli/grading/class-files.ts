/** Lists a class without judging it, for what comes before and after a check. */
import type { ClassOptions } from './check.js';
import { contentsOf } from './intake/contents.js';
import type { Contents } from './intake/file-contents.js';
import { BadSubmission } from './intake/submission.js';
import { findClass, type Submission } from './intake/submissions.js';
import { isSameText, originalOf } from './judging/provided/merge.js';
import type { SubmissionResult } from './result.js';
import { loadSpec } from './spec/load-spec.js';
import { readStored } from './spec/stored.js';

export interface ClassFiles {
  submissions: Submission[];
  /** The files that the student handed in, but for unchanged copies of the teacher's. None if they cannot be read. */
  filesOf: (result: SubmissionResult) => Promise<Contents>;
}

export async function listClass({ place, specFile, layout }: ClassOptions): Promise<ClassFiles> {
  const { teacherFiles, provided } = await loadSpec(specFile);
  const isOwn = ([name, bytes]: [string, Buffer]): boolean => {
    const original = originalOf(name, provided?.files ?? []);
    return !original || !isSameText(bytes, readStored(original.key));
  };
  const { submissions } = await findClass(place, layout, teacherFiles);
  const byKey = new Map(submissions.map((submission) => [keyOf(submission), submission]));
  return {
    submissions,
    async filesOf(result) {
      const submission = byKey.get(keyOf(result));
      try {
        if (submission)
          return new Map([...(await contentsOf(submission, teacherFiles))].filter(isOwn));
      } catch (error) {
        if (!(error instanceof BadSubmission)) throw error;
      }
      return new Map();
    },
  };
}

const keyOf = ({ name, path, id }: Pick<SubmissionResult, 'name' | 'path' | 'id'>): string =>
  JSON.stringify([name, path, id]);
