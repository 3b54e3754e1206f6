/** Tells whether two descriptions from `describeFailure` are of the same failure. */

const PLACE = /(?<=^ {4}.*\().+:\d+(?=\)$)/gm;

/**
 * Which thread crashes or waits varies from run to run, and so do the callers that its stack shows.
 * So a crash is known by its cause and its innermost line, and a deadlock by the lines that wait.
 */
export function failureKey(description: string): string {
  const [headline = ''] = description.split('\n');
  const places = description.match(PLACE) ?? [];
  const crash = headline.indexOf(' crashed: ');
  if (crash >= 0) return JSON.stringify([headline.slice(crash), places[0]]);
  if (headline.includes('deadlock: '))
    return JSON.stringify([headline, [...new Set(places)].sort()]);
  return description;
}
