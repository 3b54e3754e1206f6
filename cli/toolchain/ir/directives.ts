/** Finds the OpenMP directives of a preprocessed source, which the IR no longer shows. */

export interface Directive {
  /** What follows `#pragma omp`. */
  text: string;
  place: string;
  /** That of the statement after it. */
  nextPlace: string;
}

/** A file's last name and a line, since the preprocessor and the IR spell folders differently. */
export function shortPlace(file: string, line: number): string {
  return `${file.replace(/.*[\\/]/, '')}:${line}`;
}

export function readDirectives(preprocessed: string): Directive[] {
  const directives: Directive[] = [];
  let [file, line, waiting] = ['', 0, 0];
  for (const text of preprocessed.split(/\r?\n/)) {
    const marker = /^# (\d+) "(.*)"/.exec(text);
    if (marker) [line, file] = [Number(marker[1]) - 1, unescape(marker[2] ?? '')];
    const directive = /^\s*#\s*pragma\s+omp\s+(.*)/.exec(text)?.[1];
    if (directive) {
      directives.push({ text: directive.trim(), place: shortPlace(file, line), nextPlace: '' });
    } else if (waiting < directives.length && !marker && /[^\s{]/.test(text)) {
      for (const earlier of directives.slice(waiting)) earlier.nextPlace = shortPlace(file, line);
      waiting = directives.length;
    }
    line++;
  }
  return directives;
}

/** The preprocessor writes each byte of a name that is not ASCII as three octal digits. */
function unescape(name: string): string {
  return name.replace(/(?:\\[0-7]{3})+/g, (escapes) => {
    const bytes = escapes.split('\\').slice(1);
    return new TextDecoder().decode(Uint8Array.from(bytes, (digits) => parseInt(digits, 8)));
  });
}
