/** From the HTML that a course system's editor saves to the text that the student typed. */

const BLOCK = /^(p|div|pre|li|tr|h[1-6]|blockquote)$/;
const INVISIBLE = /^(head|title|style|script)$/;
/** Moodle shows these as pictures, even in `sqrt(n)`. */
const EMOTICONS: Partial<Record<string, string>> = {
  no: '(n)',
  yes: '(y)',
  heart: '(h)',
  egg: '( )',
};

export interface HtmlText {
  all: string;
  /** Only what is in `<pre>`, which is how an editor marks code. */
  preformatted: string;
}

/** @param skipsHeading Leaves out the first `<h1>`. */
export async function textOfHtml(html: string, skipsHeading: boolean): Promise<HtmlText> {
  const { Parser } = await import('htmlparser2');
  const text = { all: '', preformatted: '' };
  const depth = { pre: 0, invisible: 0 };
  let isAtLineStart = true;
  let isHeadingDue = skipsHeading;
  const add = (piece: string): void => {
    if (depth.invisible > 0 || piece === '') return;
    text.all += piece;
    if (depth.pre > 0) text.preformatted += piece;
    isAtLineStart = piece.endsWith('\n');
  };
  const cross = (tag: string, step: 1 | -1): void => {
    if (BLOCK.test(tag) && !isAtLineStart) add('\n');
    if (tag === 'pre') depth.pre += step;
    if (INVISIBLE.test(tag) || (tag === 'h1' && isHeadingDue)) depth.invisible += step;
    if (tag === 'h1' && step < 0) isHeadingDue = false;
  };
  new Parser({
    onopentag(tag, { src = '' }) {
      cross(tag, 1);
      if (tag === 'br') add('\n');
      if (tag === 'img') add(EMOTICONS[/\bs(?:\/|%2F)(\w+)(\.\w+)?$/.exec(src)?.[1] ?? ''] ?? '');
    },
    onclosetag: (tag) => cross(tag, -1),
    // A line end after a tag only lays out the HTML, and would end a macro that goes on with `\`.
    ontext: (piece) =>
      add(isAtLineStart && depth.pre === 0 ? piece.replace(/^[ \t\n]*\n/, '') : piece),
  }).end(html);
  return text;
}
