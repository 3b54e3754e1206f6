/**
 * Matches the linker's stubs, for calls across files, and the compiler's, for calls within a file.
 */
const STUB_NAME = /^(?:signature_mismatch:(.+)|\.L(.+)_bitcast_invalid(?:\.\d+)?)$/;

/**
 * A direct call whose types differ from the callee's goes to a stub that traps. Given a stub's name
 * this returns the callee's, and for any other function nothing.
 */
export function stubTarget(name: string): string | undefined {
  const match = STUB_NAME.exec(name);
  return match?.[1] ?? match?.[2];
}
