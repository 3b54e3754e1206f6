/** Digests that show whether shards come from the same class and spec. They include no local paths. */
import { digest } from '../../toolchain/cache/cache.js';
import { intakeOf } from '../intake/contents.js';
import { digestReference } from '../judging/provided/reference-files.js';
import { portable, type Spec } from '../spec/spec.js';
import type { Submission } from '../intake/submissions.js';

/** Names are not enough: the same students hand in every lab, and some hand it in again. */
export async function classDigest(
  submissions: Submission[],
  { teacherFiles }: Pick<Spec, 'teacherFiles'>,
  signal?: AbortSignal,
): Promise<string> {
  const digests: string[] = [];
  for (const submission of submissions) {
    signal?.throwIfAborted();
    const { name, id, late } = submission;
    const { contents } = await intakeOf(submission, teacherFiles);
    digests.push(digest(JSON.stringify([name, id, late]), ...[...contents].flat()));
  }
  return digest(digests.join());
}

export function specDigest(spec: Spec): string {
  const rules = JSON.stringify(portable(spec), (_key, value: unknown) =>
    value instanceof RegExp ? String(value) : value,
  );
  return digest(rules, spec.reference ? digestReference(spec.reference) : '');
}
