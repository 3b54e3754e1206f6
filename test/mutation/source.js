/** Finds places in the text of a C program. It expects the layout of the samples. */

const STRING = String.raw`"(?:\\.|[^"\\])*"`;
const CONVERSION = /%[-+ #0]*\d*(?:\.\d+)?(?:ll?|z)?[a-z]/gi;
const CLOCK = /omp_get_wtime|clock|\btime\(|gettimeofday/;

/** The text with spaces in place of its comments, strings and includes. */
export const codeOf = (text) =>
  text.replace(new RegExp(String.raw`/\*[^]*?\*/|//.*|#include.*|${STRING}`, 'g'), (found) =>
    found.replace(/./g, ' '),
  );

export const replaceAt = (text, { start, end }, replacement) =>
  text.slice(0, start) + replacement + text.slice(end);

export function sitesOf(text, pattern) {
  return [...codeOf(text).matchAll(pattern)].map(({ 0: found, index: start }) => ({
    found,
    start,
    end: start + found.length,
  }));
}

/** The calls of printf, scanf or the like, by a pattern for the name. */
export function callsOf(text, name) {
  const code = codeOf(text);
  return sitesOf(text, new RegExp(String.raw`\b${name}\(`, 'g')).flatMap(
    ({ found, start, end }) => {
      const args = [''];
      for (let depth = 1; ; end++) {
        depth += Number('(['.includes(code[end])) - Number(')]'.includes(code[end]));
        if (depth === 0) break;
        if (depth === 1 && code[end] === ',') args.push('');
        else args[args.length - 1] += text[end];
      }
      const trimmed = args.map((each) => each.trim());
      const at = trimmed.findIndex((each) => each.startsWith('"'));
      if (at < 0) return [];
      const [head, format] = [
        [found, ...trimmed.slice(0, at).map((each) => `${each}, `)],
        trimmed[at],
      ];
      const conversions = format.replaceAll('%%', '').match(CONVERSION) ?? [];
      const values = trimmed.slice(at + 1).map((value, index) => ({
        value,
        conversion: conversions[index],
        isTime: CLOCK.test(value),
      }));
      const words = format.slice(1, -1).split(CONVERSION);
      return [{ start, end: end + 1, head: head.join(''), words, values }];
    },
  );
}

/** The text of a call that `callsOf` found. It has one more piece of words than it has values. */
export function textOf({ head, words, values }) {
  const format = words.map((each, index) => each + (values[index]?.conversion ?? '')).join('');
  return `${head}${[`"${format}"`, ...values.map(({ value }) => value)].join(', ')})`;
}

/** Where `main` begins, where it last prints, and where it ends. Undefined if there is no `main`. */
export function placesInMain(text) {
  const [main] = sitesOf(text, /\bmain\([^)]*\) \{\n[^]*?^\}/gm);
  if (!main) return undefined;
  const place = (offset) => ({ start: main.start + offset, end: main.start + offset });
  const end = main.found.search(/(^ {2}return.*\n)?^\}/m);
  const print = main.found.lastIndexOf('\n  printf(') + 1;
  return {
    first: place(main.found.indexOf('\n') + 1),
    print: place(print || end),
    last: place(end),
  };
}
