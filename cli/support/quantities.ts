/** Times, sizes and patterns as people write them. A parser returns undefined for a bad value. */

export const EXPECTED = {
  seconds: 'a time above zero, such as 5, 500ms or 2m',
  bytes: 'a size with its unit, such as 256MB or 2GB',
  pattern: 'a regular expression',
};

const SECONDS = new Map(Object.entries({ ms: 0.001, '': 1, s: 1, m: 60, min: 60, h: 3600 }));

export function parseSeconds(text: string): number | undefined {
  const [, number, unit = ''] = /^(\d*\.?\d+)\s*([a-z]*)$/.exec(text) ?? [];
  return Number(number) * (SECONDS.get(unit) ?? NaN) || undefined;
}

export function parseBytes(text: string): number | undefined {
  const [, number, prefix = '', suffix] =
    /^(\d*\.?\d+)\s*([kmg]?)(i?b)?$/.exec(text.toLowerCase()) ?? [];
  const bytes = Math.floor(Number(number) * 1024 ** ['', 'k', 'm', 'g'].indexOf(prefix));
  // A small number without a unit was probably meant as megabytes, so it is refused.
  return bytes >= (prefix || suffix ? 1 : 2 ** 20) ? bytes : undefined;
}

export const formatBytes = (bytes: number): string =>
  bytes >= 2 ** 20 ? `${+(bytes / 2 ** 20).toFixed(1)} MB` : `${+(bytes / 2 ** 10).toFixed(1)} KB`;

export const percent = (fraction: number): string => `${Math.round(100 * fraction)}%`;

export function parsePattern(text: string): RegExp | undefined {
  try {
    return text ? new RegExp(text) : undefined;
  } catch {
    return undefined;
  }
}
