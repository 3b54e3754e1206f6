/** The look of the playground. */
export const PLAYGROUND_STYLE = '';
