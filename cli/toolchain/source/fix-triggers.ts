/** Words that may need a fix although clang reports no error. Without one, only an error loads the fixes. */

// prettier-ignore
export const VISUAL_STUDIO_KEYWORDS = [
  '__int8', '__int16', '__int32', '__int64', '__forceinline', '__cdecl', '__stdcall', '__fastcall',
];

export const FIX_TRIGGERS = new RegExp(
  ['untied', 'taskloop', 'linear', ...VISUAL_STUDIO_KEYWORDS].join('|'),
);
