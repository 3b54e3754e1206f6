/** The child process that judges one submission. It receives one request, and sends one reply. */
import { installNode } from '../../harness/node.js';
import { contentsOf } from '../intake/contents.js';
import type { Submission } from '../intake/submission.js';
import { type JudgeRequest, judge } from './judge.js';
import type { Check } from '../result.js';

export type JudgeMessage = JudgeRequest & { submission: Submission };
export type JudgeReply = { checks: Check[] } | { error: string };

function reply(message: JudgeReply): void {
  process.send?.(message, () => process.exit());
}

installNode();

// If the parent is killed, the student's program must not keep running.
process.on('disconnect', () => process.exit());
process.once('message', (request: JudgeMessage) => {
  judge(request, () => contentsOf(request.submission, request.spec.teacherFiles)).then(
    (checks) => reply({ checks }),
    (error: unknown) => reply({ error: (error as Error).message }),
  );
});
