/** What guest/survey.c and the host agree on. */

/** The cache that the survey assumes. Data that fits in it brings no traffic. */
export const CACHE_BYTES = 8 << 20;
export const CACHE_LINE_BYTES = 64;
/** Two threads contest a line if each writes it this often between two barriers. */
export const MANY_WRITES = 100;
/** The survey follows one in this many of the cache's sets, and multiplies their misses. */
export const SET_SAMPLING = 64;
/** The variable of the environment that says after how many outermost regions the survey ends. */
export const SURVEY_END = 'OMP_WASM_SURVEY_END';
export const SURVEY_NOTE = 'survey ';
