/** Tells code from comments and literals, without a preprocessor. */

const COMMENT = String.raw`//(?:\\\n|[^\n])*|/\*[^]*?(?:\*/|$)`;
const RAW_STRING = String.raw`R"(?<tag>[^\s(]*)\([^]*?\)\k<tag>"`;
const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"`;
// A quote after a digit parts the digits of a number.
const CHARACTER = String.raw`(?<!\b\d\w*)'(?:\\.|[^'\\\n])+'`;
const COMMENT_OR_LITERAL = new RegExp([COMMENT, RAW_STRING, STRING, CHARACTER].join('|'), 'g');

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

// Both keep every other character where it was.
export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (found) =>
    found.startsWith('/') ? blank(found) : found,
  );
}

export function codeOnly(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, blank);
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}
