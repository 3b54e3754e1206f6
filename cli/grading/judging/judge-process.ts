/** The process in which one submission is judged. It gets an assignment, and answers once. */
import { type Assignment, judge } from './judge.js';
import type { Check } from '../result.js';

export type Answer = { checks: Check[] } | { error: string };

function answer(message: Answer): void {
  process.send?.(message, () => process.exit());
}

// If the batch is killed, no program may run on without it.
process.on('disconnect', () => process.exit());
process.once('message', (assignment: Assignment) => {
  judge(assignment).then(
    (checks) => answer({ checks }),
    (error: unknown) => answer({ error: (error as Error).message }),
  );
});
