/** A module's functions and global variables, and the edits that a pass has asked for in each. */
import { ToolchainError } from '../../toolchain-error.js';
import { readBlocks } from '../reader/blocks.js';
import { Lexer, OUR_FAULT, quote, scanGlobals } from '../reader/lexer.js';
import { readFunctionHeader, readVariableHeader } from '../reader/symbols.js';
import { Body } from './body.js';
import type { FunctionHeader, Parameter, SymbolHeader, VariableHeader } from './headers.js';
import type { Block, Call, Instruction } from './instructions.js';
import type { Span } from './values.js';

export interface Edit extends Span {
  readonly text: string;
}

/** Edits show only after `Module.commit`, so a pass sees the same code from start to end. */
export abstract class IrSymbol {
  abstract readonly header: SymbolHeader;
  private readonly edits: Edit[] = [];
  private scanned: (Span & { name: string })[] | undefined;

  constructor(private readonly source: string) {}

  get name(): string {
    return this.header.symbol.name;
  }

  /** How IR refers to it, as in `@main`. */
  get reference(): string {
    return this.header.symbol.text;
  }

  /** Each place where it names a global, its own name first. */
  get mentions(): readonly (Span & { name: string })[] {
    return (this.scanned ??= scanGlobals(this.source));
  }

  /** False only if no token of it is that word. It saves reading a body that is of no interest. */
  mayContain(word: string): boolean {
    return this.source.includes(word);
  }

  get isEdited(): boolean {
    return this.edits.length > 0;
  }

  /** Replaces any part that was read from it: a value, an attribute, an instruction. */
  replace({ start, end }: Span, text: string): void {
    this.edits.push({ start, end, text });
  }

  insertAt(position: number, text: string): void {
    this.replace({ start: position, end: position }, text);
  }

  replaceWhole(text: string): void {
    this.replace({ start: 0, end: this.source.length }, `${text}\n`);
  }

  /** A part's text as it was read, for use in new IR. */
  textOf({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  /** Its text, with its own edits or with others. */
  print(edits: readonly Edit[] = this.edits): string {
    let [text, position] = ['', 0];
    for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      if (edit.start < position)
        throw new ToolchainError(`two changes to ${this.name} overlap. ${OUR_FAULT}`);
      text += this.source.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    return text + this.source.slice(position);
  }

  protected lexerAt(position: number): Lexer {
    return new Lexer(this.source, position);
  }
}

export class GlobalVariable extends IrSymbol {
  readonly header: VariableHeader = readVariableHeader(this.lexerAt(0));
}

export class IrFunction extends IrSymbol {
  readonly header: FunctionHeader = readFunctionHeader(this.lexerAt(0));
  private read: Body | undefined;

  get isDefined(): boolean {
    return this.header.bodyStart !== undefined;
  }

  /** Read on first use, since most of a C++ module is library code that no pass looks at. */
  get body(): Body {
    const { bodyStart } = this.header;
    return (this.read ??= new Body(
      bodyStart === undefined ? [] : readBlocks(this.lexerAt(bodyStart)),
    ));
  }

  /** New instructions take the place in the source of the one that they stand by. */
  insertBefore(instruction: Instruction, ...added: string[]): void {
    for (const text of added)
      this.insertAt(instruction.start, `${placedAt(instruction, text)}\n  `);
  }

  insertAfter(instruction: Instruction, ...added: string[]): void {
    if (instruction === instruction.block.instructions.at(-1))
      throw new ToolchainError(`code was added after a block of ${this.name}. ${OUR_FAULT}`);
    for (const text of added) this.insertAt(instruction.end, `\n  ${placedAt(instruction, text)}`);
  }

  /** Where an `alloca` belongs. */
  insertAtEntry(...added: string[]): void {
    const [entry] = this.body.blocks;
    if (entry) this.insertAfterLabel(entry, ...added);
  }

  /** These come before all else that is added to the block, and get no place in the source. */
  insertAfterLabel({ instructions, labelEnd }: Block, ...added: string[]): void {
    const position = instructions.findLast(({ opcode }) => opcode === 'phi')?.end ?? labelEnd;
    for (const text of added) this.insertAt(position, `\n  ${text}`);
  }

  /**
   * Moves the rest of the block to a new one. What is inserted after the instruction later goes there.
   * @param between Ends the old block, and may add others.
   */
  splitAfter(instruction: Instruction, label: string, ...between: string[]): void {
    const { successors, name } = instruction.block;
    this.insertAt(instruction.end, ['', ...between, `${label.slice(1)}:`].join('\n  '));
    for (const phi of [...new Set(successors)].flatMap(({ instructions }) => instructions)) {
      if (phi.opcode !== 'phi') continue;
      for (const { block } of phi.incoming)
        if (block.kind === 'local' && block.name === name) this.replace(block, label);
    }
  }

  /** How a branch refers to a block other than the first. */
  labelOf({ name }: Block): string {
    return /^[-\w.$]+$/.test(name) ? `%${name}` : `%${quote(name)}`;
  }

  /** With nothing in its place, the instruction is removed. */
  replaceInstruction(instruction: Instruction, ...others: string[]): void {
    this.replace(instruction, others.map((text) => placedAt(instruction, text)).join('\n  '));
  }

  /** Adds to the function itself, or else to one of its parameters or calls. */
  addAttribute(attribute: string, owner?: Parameter | Call): void {
    const place = owner ?? this.header;
    const position = 'argumentList' in place ? place.argumentList.end + 1 : place.attributesStart;
    this.insertAt(position, ` ${attribute}`);
  }
}

function placedAt({ metadata }: Instruction, text: string): string {
  return metadata.dbg ? `${text}, !dbg ${metadata.dbg}` : text;
}
