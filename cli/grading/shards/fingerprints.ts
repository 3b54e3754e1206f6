/** Digests by which shards are known to belong together. No machine's paths go into them. */
import { digest } from '../../toolchain/cache/cache.js';
import { BadSubmission, readAsHandedIn } from '../intake/contents.js';
import { digestReference } from '../result-cache.js';
import type { Spec } from '../spec/spec.js';
import type { Submission } from '../intake/submissions.js';

/** Contents count, as the same students hand in every lab, and some of them twice. */
export function classDigest(submissions: Submission[], { ownFiles }: Spec): string {
  return digest(submissions.map((one) => digest(one.name, filesDigest(one, ownFiles))).join());
}

export function specDigest(spec: Spec): string {
  const rules = JSON.stringify(
    { ...spec, reference: undefined, ownFiles: undefined },
    (_key, value: unknown) => (value instanceof RegExp ? String(value) : value),
  );
  return digest(rules, spec.reference ? digestReference(spec.reference) : '');
}

function filesDigest(submission: Submission, teachers: string[]): string {
  try {
    return digest(...[...readAsHandedIn(submission, teachers)].flat());
  } catch (error) {
    if (error instanceof BadSubmission) return 'unreadable';
    throw error;
  }
}
