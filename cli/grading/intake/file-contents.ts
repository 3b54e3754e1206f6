/**
 * File contents by relative path, with `/` as the separator. It stands apart from `Submission`, which the
 * API's types reach, because those must not need Node's.
 */
export type Contents = Map<string, Buffer>;
