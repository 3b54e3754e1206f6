/** What guest/survey.c and the host agree on. */

/** The cache that the survey assumes. Data that fits in it brings no traffic. */
export const CACHE_BYTES = 8 << 20;
export const CACHE_LINE_BYTES = 64;
/** Two threads contest a line if each writes it this often between two barriers. */
export const MANY_WRITES = 100;
export const SURVEY_NOTE = 'survey ';
