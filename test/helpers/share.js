/**
 * One in every `step` of a long list of like cases, so that CI stays within its time.
 * `npm run test:full` gives them all.
 */
export const shareOf = (cases, step, first = 0) =>
  cases.filter((_, at) => import.meta.env.MODE === 'full' || at % step === first);
