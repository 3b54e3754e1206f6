/** A temporary name in the same folder as `file`, so that renaming it into place is atomic. */
export function partialName(file: string): string {
  return `${file}.${crypto.randomUUID()}.partial`;
}
