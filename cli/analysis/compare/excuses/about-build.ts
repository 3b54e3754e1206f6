/**
 * Returns a test for lines such as "OpenMP is supported", which `#ifdef _OPENMP` puts in only one
 * of the two builds.
 */
export function aboutBuild(
  parallel: Uint8Array,
  sequential: Uint8Array,
): (line: string) => boolean {
  const modules = [parallel, sequential].map(({ buffer, byteOffset, length }) =>
    Buffer.from(buffer, byteOffset, length),
  );
  const known = new Map<string, boolean>();
  return (line) => {
    if (!/open ?mp/i.test(line)) return false;
    // The only numbers allowed in such a line are OpenMP's version.
    const words = line.split(/201511|4\.5/).map((part) => part.trim());
    if (words.some((part) => /\d/.test(part))) return false;
    const isInOne =
      known.get(line) ??
      modules.filter((module) => words.every((part) => module.includes(part))).length === 1;
    known.set(line, isInOne);
    return isInOne;
  };
}
