/**
 * One of the user's files, and the rewrites of it that clang is to see. Rewrites refer to the tokens
 * that the user wrote, so none depends on another.
 */
import { encodeUtf8, utf8Prefix } from '../../host/bytes.js';
import type { Token } from '../tokens/token.js';
import { tokenise } from '../tokens/tokenise.js';
import type { Decoded } from './decode.js';
import { applyEdits, type Edit, endOf, inOrder, startOf } from './edits.js';

export interface Rewrite {
  edits: Edit[];
  /** It respells a directive, and whoever asks which directives the user wrote must not see it. */
  isHidden?: boolean;
  /** What to tell the user if the new text does not compile. */
  limit?: string;
}

/** Where one of clang's positions lies in the user's text. */
export interface Origin {
  offset: number;
  /** In bytes, from 1. */
  column: number;
  /** The rewrite whose new text is at that position. */
  rewrite?: Rewrite;
}

export class SourceText {
  /** As the user wrote it, decoded. */
  readonly text: string;
  private readonly rewrites = new Map<string, Rewrite>();
  private knownTokens?: Token[];
  private lineStarts?: number[];

  /**
   * @param name What messages call it.
   * @param saved The file's bytes, taken as UTF-8.
   */
  constructor(
    readonly name: string,
    readonly decoded: Decoded,
    readonly saved: string,
  ) {
    this.text = decoded.text;
  }

  get tokens(): Token[] {
    return (this.knownTokens ??= tokenise(this.text));
  }

  /** The headers' names. Every build asks, so the text after the last is not read. */
  get includes(): Token[] {
    return tokenise(this.text, this.text.lastIndexOf('include')).flatMap(
      ({ parts }) => parts?.filter(({ kind }) => kind === 'header') ?? [],
    );
  }

  /** With the parts of directives in place of the directives. */
  get allTokens(): Token[] {
    return this.tokens.flatMap((token) => token.parts ?? token);
  }

  get rewritten(): string {
    return applyEdits(this.text, this.edits);
  }

  private get edits(): (Edit & { rewrite: Rewrite })[] {
    return [...this.rewrites.values()].flatMap((rewrite) =>
      rewrite.edits.map((edit) => ({ ...edit, rewrite })),
    );
  }

  /** Replaces any rewrite that has the same key. Returns whether that changes anything. */
  rewrite(key: string, rewrite: Rewrite): boolean {
    const texts = (edits: Edit[] = []): string => JSON.stringify(edits.map(({ text }) => text));
    const isNew = texts(this.rewrites.get(key)?.edits) !== texts(rewrite.edits);
    if (isNew) this.rewrites.set(key, rewrite);
    return isNew;
  }

  /** The rewrite that puts code on a line of its own beside the directive. */
  rewriteAround(directive: Token): Rewrite | undefined {
    return this.edits.find(({ token }) => token === directive)?.rewrite;
  }

  isRewritten(line: number): boolean {
    const [start, end] = this.boundsOf(line);
    return this.edits.some(({ token }) => token.start >= start && token.start < end);
  }

  isReplaced(token: Token): boolean {
    return this.edits.some((edit) => edit.token === token && edit.side === 'instead');
  }

  withoutHiddenRewrites(): SourceText {
    const copy = new SourceText(this.name, this.decoded, this.saved);
    for (const [key, rewrite] of this.rewrites) if (!rewrite.isHidden) copy.rewrite(key, rewrite);
    return copy;
  }

  /** @param column In the rewritten line, in bytes from 1. */
  originOf(line: number, column: number): Origin {
    const { text } = this;
    const [start, end] = this.boundsOf(line);
    const bytes = (from: number, to: number): number => encodeUtf8(text.slice(from, to)).length;
    const onLine = this.edits.filter(
      (edit) => edit.token.kind !== 'directive' && startOf(edit) >= start && startOf(edit) < end,
    );
    let [at, left] = [start, column - 1];
    for (const edit of inOrder(onLine)) {
      if (left < bytes(at, startOf(edit))) break;
      left -= bytes(at, startOf(edit)) + encodeUtf8(edit.text).length;
      const offset = startOf(edit);
      if (left < 0) return { offset, column: bytes(start, offset) + 1, rewrite: edit.rewrite };
      at = endOf(edit);
    }
    const offset = at + utf8Prefix(text.slice(at, end - 1), left).length;
    return { offset, column: bytes(start, offset) + 1 };
  }

  /** Where the line starts, and where the next does. */
  boundsOf(line: number): [number, number] {
    const { text } = this;
    this.lineStarts ??= [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    return [this.lineStarts[line - 1] ?? text.length, this.lineStarts[line] ?? text.length + 1];
  }
}
