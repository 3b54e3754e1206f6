/** Whether a job's threads may share workers, and how many workers to start for it. */
import { isLargeTeam } from '../../libomp-shim/settings/settings.js';
import type { Job } from './job.js';

/** What follows each thread from inside its worker needs a worker for each. */
export function canShareWorkers({ program, settings, traceLog, eventLog }: Job): boolean {
  const isFollowed = program.runsSerially || traceLog || eventLog || settings.displayAffinity;
  return program.switchesThreads === true && !isFollowed;
}

/** How many the first team is likely to need. */
export function expectedWorkers(job: Job): number {
  const { program, settings } = job;
  if (!program.startsTeams) return 1;
  const team = Math.min(settings.threads[0] ?? settings.processors, settings.threadLimit);
  return isLargeTeam(team, settings) && canShareWorkers(job) ? 1 + settings.processors : team;
}
