/** What a file's name says about it. */

export type Language = 'c' | 'c++';

/** As for gcc, `.C` is C++. */
export function languageOf(file: string): Language | undefined {
  if (file.endsWith('.c')) return 'c';
  return /\.(c|cc|cp|cpp|cxx|c\+\+)$/i.test(file) ? 'c++' : undefined;
}

export function isHeader(file: string): boolean {
  return /\.(h|hh|hpp|hxx|h\+\+|inc|inl|tpp|ipp)$/i.test(file);
}

export const isCode = (file: string): boolean => languageOf(file) !== undefined || isHeader(file);
