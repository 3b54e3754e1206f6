/**
 * Batches output into few messages of text. Of a very long output it keeps only the start and the
 * end.
 */
import type { OutputPiece } from '../common/output-ring.js';
import type { TextPiece } from './protocol.js';

/**
 * How much of the start is shown. A browser's layout time grows with characters, and faster with
 * lines and elements.
 */
const HEAD = { characters: 200_000, lines: 5000, pieces: 2000 };
/** A program's result tends to come last. */
const TAIL_CHARACTERS = 2000;
const BATCH_MILLISECONDS = 50;

export class CappedOutput {
  private readonly decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  private readonly room = { ...HEAD };
  private readonly tail: TextPiece[] = [];
  private tailLength = 0;
  private leftOut = 0;
  private batch: TextPiece[] = [];
  private lastStream: TextPiece['stream'] | undefined;

  constructor(private readonly send: (pieces: TextPiece[]) => void) {}

  add({ stream, bytes }: OutputPiece): void {
    this.take({ stream, text: this.decoders[stream].decode(bytes, { stream: true }) });
  }

  finish(): void {
    for (const stream of ['stdout', 'stderr'] as const)
      this.take({ stream, text: this.decoders[stream].decode() });
    const [first] = this.tail;
    if (first && this.leftOut > 0) {
      // Drop the first, partial line, which could be mistaken for a whole one.
      const cut = first.text.slice(0, -1).indexOf('\n') + 1;
      first.text = first.text.slice(cut);
      this.leftOut += cut;
      this.batch.push({
        stream: 'gap',
        text: `${this.leftOut.toLocaleString('en')} characters are left out here.`,
      });
    }
    this.batch.push(...this.tail);
    this.flush();
  }

  private take({ stream, text }: TextPiece): void {
    const shown = text && this.tail.length === 0 ? this.fit({ stream, text }) : 0;
    if (shown > 0) this.queue({ stream, text: text.slice(0, shown) });
    if (shown === text.length) return;
    if (this.tail.length === 0)
      this.queue({
        stream: 'gap',
        text: 'There is too much output to show. Its last part follows when the program ends.',
      });
    this.keepLast({ stream, text: text.slice(shown) });
  }

  /** Returns how many characters of the text fit within the limits, and counts them as used. */
  private fit({ stream, text }: TextPiece): number {
    const { room } = this;
    if (stream !== this.lastStream && room.pieces-- <= 0) return 0;
    this.lastStream = stream;
    let length = 0;
    for (; length < text.length && room.characters > 0 && room.lines > 0; room.characters--)
      if (text[length++] === '\n') room.lines--;
    return length;
  }

  private keepLast(piece: TextPiece): void {
    this.tail.push(piece);
    this.tailLength += piece.text.length;
    while (this.tailLength > TAIL_CHARACTERS) {
      const oldest = this.tail[0] as TextPiece;
      const cut = Math.min(oldest.text.length, this.tailLength - TAIL_CHARACTERS);
      oldest.text = oldest.text.slice(cut);
      this.tailLength -= cut;
      this.leftOut += cut;
      if (!oldest.text) this.tail.shift();
    }
  }

  private queue(piece: TextPiece): void {
    const last = this.batch.at(-1);
    if (!last) setTimeout(() => this.flush(), BATCH_MILLISECONDS);
    if (last?.stream === piece.stream) last.text += piece.text;
    else this.batch.push(piece);
  }

  /** Sends at once what is waiting for the next batch. */
  flush(): void {
    if (this.batch.length > 0) this.send(this.batch);
    this.batch = [];
  }
}
