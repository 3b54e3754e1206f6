/** This list is separate from the templates, so that parsing a command line does not load them. */
export const CI_SYSTEMS = ['github', 'gitlab', 'gradescope', 'slurm', 'pages'] as const;

export type CiSystem = (typeof CI_SYSTEMS)[number];
