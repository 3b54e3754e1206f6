/** Why a file was not used. */
export const REASONS = {
  hidden: 'it is hidden',
  leftover: 'a build tool, an editor or an archiver left it',
  document: 'it is a document or a recording',
  link: 'it is a link or a special file, and is not read',
  tooDeep: 'it is inside too many folders or archives',
  sameName: 'a later file has the same name',
  notCode: 'it is not C or C++, and neither a source nor the spec names it',
  besideSources: 'the source files beside it were taken instead',
  archiveWithoutSources: 'it has no C or C++ source file',
  textWithoutCode: 'the typed text has no C or C++ code',
  earlierAttempt: 'it is from an earlier attempt',
  earlierVersion: 'a later version of it was handed in',
  outside: 'its name leads outside the zip',
  nobodys: "it is not a student's folder, archive or source file",
} as const;
