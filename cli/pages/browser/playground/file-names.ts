/** A file's name must be safe to give to the compiler, and to unpack from a zip on any system. */

const MAX_CHARACTERS = 100;

/** What is wrong with the name, as the rest of a sentence that starts with it. */
export function nameProblem(name: string, others: { name: string }[]): string | undefined {
  if (name === '') return 'is empty';
  if (name.length > MAX_CHARACTERS) return `is longer than ${MAX_CHARACTERS} characters`;
  if (/[\p{C}\p{Zl}\p{Zp}]/u.test(name)) return 'has an invisible character';
  const [forbidden] = /[<>:"\\|?*]/.exec(name) ?? [];
  if (forbidden) return `cannot have ${forbidden} in it`;
  // A compiler would take these for an option, or for a file of options.
  if (/^[-@]/.test(name)) return `cannot start with ${name.charAt(0)}`;
  const parts = name.split('/');
  if (parts.includes('')) return 'needs a name on each side of /';
  if (parts.some((part) => /^[. ]|[. ]$/.test(part)))
    return 'cannot start or end with a dot or a space';
  // Windows and macOS do not tell capitals from small letters.
  const key = name.toLowerCase();
  for (const other of others) {
    const otherKey = other.name.toLowerCase();
    if (otherKey === key) return `is taken by ${other.name}`;
    if (otherKey.startsWith(`${key}/`) || key.startsWith(`${otherKey}/`))
      return `clashes with ${other.name}, as a file cannot also be a folder`;
  }
  return undefined;
}
