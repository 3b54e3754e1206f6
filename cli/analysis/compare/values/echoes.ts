/** Finds the printed numbers that repeat a test's input. */

/** `whole` is in a run of numbers that goes on to the end of an input, which is seldom by chance. */
export type Echo = 'whole' | 'part';

/** An input may start with this many sizes, which an echo of its items leaves out. */
const MOST_SIZES = 3;
const LEAST_WHOLE = 3;

export function echoesOf(printed: number[], inputs: number[][]): (Echo | undefined)[] {
  const echoes = printed.map((): Echo | undefined => undefined);
  for (const input of inputs) markWhole(printed, input, echoes);
  const next = inputs.map(() => 0);
  for (const [place, value] of printed.entries()) {
    const which = inputs.findIndex((input, at) => input[next[at] ?? 0] === value);
    if (which >= 0) next[which] = (next[which] ?? 0) + 1;
    // A size is often said twice, as in "3 x 3".
    if (which >= 0 || inputs.some((input, at) => (next[at] ?? 0) > 0 && input[0] === value))
      echoes[place] ??= 'part';
  }
  return echoes;
}

function markWhole(printed: number[], input: number[], echoes: (Echo | undefined)[]): void {
  for (let sizes = 0; sizes <= MOST_SIZES && input.length - sizes >= LEAST_WHOLE; sizes++) {
    const items = input.slice(sizes);
    // One pass, since trying every start would take quadratic time on equal items.
    let length = 0;
    for (const [place, value] of printed.entries()) {
      length = value === items[length] ? length + 1 : Number(value === items[0]);
      if (length < items.length) continue;
      echoes.fill('whole', place + 1 - length, place + 1);
      return;
    }
  }
}
