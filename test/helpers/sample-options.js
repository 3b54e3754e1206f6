/** How each sample is run, where the default would be slow or its lines come in any order. */
export const SAMPLE_OPTIONS = {
  'regions/hello': { isUnordered: true },
  'regions/team_sizes': { isUnordered: true, teams: [2] },
  'data/sharing': { isUnordered: true },
  'data/matrix_rows': { input: '5\n', teams: [2] },
  'loops/matrix_product': { args: ['16'] },
  'loops/pi': { args: ['20000000'] },
  'tasks/fibonacci': { args: ['28'] },
  'loops/schedules': { teams: [1, 2, 3, 4, 8] },
};
