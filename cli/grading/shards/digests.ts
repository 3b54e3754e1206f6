/** Digests that show whether shards come from the same class and spec. They include no local paths. */
import { digest } from '../../toolchain/cache/cache.js';
import { BadSubmission, readSubmission } from '../intake/contents.js';
import { digestReference } from '../result-cache.js';
import { portable, type Spec } from '../spec/spec.js';
import type { Submission } from '../intake/submissions.js';

/** Names are not enough: the same students hand in every lab, and some hand it in again. */
export function classDigest(submissions: Submission[], { teacherFiles }: Spec): string {
  return digest(submissions.map((one) => digest(one.name, filesDigest(one, teacherFiles))).join());
}

export function specDigest(spec: Spec): string {
  const rules = JSON.stringify(portable(spec), (_key, value: unknown) =>
    value instanceof RegExp ? String(value) : value,
  );
  return digest(rules, spec.reference ? digestReference(spec.reference) : '');
}

function filesDigest(submission: Submission, teacherFiles: string[]): string {
  try {
    return digest(...[...readSubmission(submission, teacherFiles)].flat());
  } catch (error) {
    if (error instanceof BadSubmission) return 'unreadable';
    throw error;
  }
}
