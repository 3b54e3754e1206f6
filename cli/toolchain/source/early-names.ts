/** The names that call for a fix although clang finds no error. Without them no fix is loaded. */

// prettier-ignore
export const VISUAL_STUDIO_KEYWORDS = [
  '__int8', '__int16', '__int32', '__int64', '__forceinline', '__cdecl', '__stdcall', '__fastcall',
];

export const EARLY_NAMES = new RegExp(['untied', 'taskloop', ...VISUAL_STUDIO_KEYWORDS].join('|'));
