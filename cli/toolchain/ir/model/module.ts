/** One file's LLVM IR. It prints back byte for byte whatever no pass has changed. */
import { Lexer, quote, unquote } from '../reader/lexer.js';
import { type MetadataNode, readMetadataNode } from '../reader/metadata.js';
import { type Part, splitModule } from '../reader/top-level.js';
import { readType } from '../reader/types.js';
import { readAttributes } from '../reader/values.js';
import { type Call, calleeName, isCall } from './instructions.js';
import { GlobalVariable, IrFunction, IrSymbol } from './symbols.js';
import type { Type } from './types.js';
import type { Attribute } from './values.js';

/** Picks symbols by their names. */
export type NameTest = string | ((name: string) => boolean);

export class Module {
  functions: readonly IrFunction[] = [];
  variables: readonly GlobalVariable[] = [];
  /** The lines of its `module asm`. */
  readonly assembly: string[] = [];
  private parts: (IrSymbol | string)[];
  private symbols = new Map<string, IrSymbol>();
  private added = '';
  private readonly newlyDeclared = new Set<string>();
  /** Types, attribute groups and metadata, by how IR refers to them. Each is read when asked for. */
  private readonly lines = new Map<string, string>();
  private readonly nodes = new Map<string, MetadataNode>();

  /** @throws ToolchainError if the text is not IR as LLVM writes it. */
  constructor(text: string) {
    this.parts = this.read(text);
    this.index();
  }

  get definitions(): IrFunction[] {
    return this.functions.filter(({ isDefined }) => isDefined);
  }

  function(name: string | undefined): IrFunction | undefined {
    const symbol = this.symbols.get(name ?? '');
    return symbol instanceof IrFunction ? symbol : undefined;
  }

  variable(name: string | undefined): GlobalVariable | undefined {
    const symbol = this.symbols.get(name ?? '');
    return symbol instanceof GlobalVariable ? symbol : undefined;
  }

  /** The functions whose bodies name a symbol that passes the test. */
  usersOf(test: NameTest): IrFunction[] {
    const names = this.namesPassing(test);
    if (names.size === 0) return [];
    return this.definitions.filter(({ mentions }) =>
      mentions.some(({ name }, index) => index > 0 && names.has(name)),
    );
  }

  callsTo(test: NameTest): { caller: IrFunction; call: Call }[] {
    const names = this.namesPassing(test);
    return this.usersOf(test).flatMap((caller) =>
      caller.body.instructions
        .filter(isCall)
        .flatMap((call) => (names.has(calleeName(call)) ? [{ caller, call }] : [])),
    );
  }

  /** What a named type stands for. Any other is itself. */
  resolve(type: Type): Type {
    if (type.kind !== 'named') return type;
    const lexer = this.definitionOf(type.text);
    lexer.expect('type');
    return readType(lexer);
  }

  /** With those of its groups. */
  attributesOf({ attributes }: { attributes: readonly Attribute[] }): string[] {
    return attributes.flatMap((attribute) => this.expand(attribute)).map(({ name }) => name);
  }

  /** The attributes that a group stands for. Any other is itself. */
  expand(attribute: Attribute): Attribute[] {
    if (!attribute.text.startsWith('#')) return [attribute];
    const lexer = this.definitionOf(attribute.name);
    lexer.expect('{');
    return readAttributes(lexer);
  }

  /** @param reference Such as `!12`. */
  metadata(reference: string | undefined): MetadataNode | undefined {
    if (reference === undefined || reference === 'null') return undefined;
    const node = this.nodes.get(reference) ?? readMetadataNode(this.definitionOf(reference));
    this.nodes.set(reference, node);
    return node;
  }

  /** Replaces each list of metadata that starts with this string, as a loop's properties do. */
  replaceProperties(name: string, replacement: string): void {
    this.parts = this.parts.map((part) => {
      if (part instanceof IrSymbol || !part.startsWith('!') || !part.includes(name)) return part;
      const reference = part.slice(0, part.indexOf(' '));
      if (this.metadata(reference)?.fields[0] !== name) return part;
      this.nodes.delete(reference);
      return this.readPart({ kind: 'metadata', text: `${reference} = ${replacement}\n` });
    });
  }

  /** Adds whole functions, variables or other top-level lines. */
  add(text: string): void {
    this.added += `\n${text}\n`;
  }

  addAssembly(line: string): void {
    this.added += `\nmodule asm ${quote(line)}`;
  }

  /** @param header What follows `declare`. Nothing is added if the module has that name already. */
  declare(header: string): void {
    const { name } = new IrFunction(`declare ${header}`);
    if (this.symbols.has(name) || this.newlyDeclared.has(name)) return;
    this.newlyDeclared.add(name);
    this.add(`declare ${header}`);
  }

  /** Changes a symbol's name wherever it stands. */
  rename(names: ReadonlyMap<string, string>): void {
    if (![...names.keys()].some((name) => this.symbols.has(name))) return;
    for (const symbol of this.symbols.values()) {
      for (const mention of symbol.mentions) {
        const name = names.get(mention.name);
        if (name !== undefined) symbol.replace(mention, referenceTo(name));
      }
    }
  }

  /** Carries out the edits, and reads again what they changed. Older objects are then out of date. */
  commit(): void {
    const isEdited = (part: IrSymbol | string): part is IrSymbol =>
      part instanceof IrSymbol && part.isEdited;
    if (this.added === '' && !this.parts.some(isEdited)) return;
    this.parts = this.parts
      .flatMap((part) => (isEdited(part) ? this.read(part.print()) : part))
      .concat(this.read(this.added));
    this.added = '';
    this.newlyDeclared.clear();
    this.index();
  }

  toString(): string {
    const texts = this.parts.map((part) => (part instanceof IrSymbol ? part.print() : part));
    return texts.join('') + this.added;
  }

  private read(text: string): (IrSymbol | string)[] {
    return splitModule(text).map((part) => this.readPart(part));
  }

  private readPart({ kind, text }: Part): IrSymbol | string {
    if (kind === 'function') return new IrFunction(text);
    if (kind === 'variable') return new GlobalVariable(text);
    if (kind === 'metadata') this.lines.set(text.slice(0, text.indexOf(' ')), text);
    if (kind === 'metadata' || kind === 'other') return text;
    const lexer = new Lexer(text);
    if (kind !== 'type') lexer.next();
    if (lexer.accept('asm')) this.assembly.push(unquote(lexer.take('string')));
    else this.lines.set(lexer.text, text.slice(lexer.start));
    return text;
  }

  private index(): void {
    const symbols = this.parts.filter((part) => part instanceof IrSymbol);
    this.symbols = new Map(symbols.map((symbol) => [symbol.name, symbol]));
    this.functions = symbols.filter((symbol) => symbol instanceof IrFunction);
    this.variables = symbols.filter((symbol) => symbol instanceof GlobalVariable);
  }

  private namesPassing(test: NameTest): Set<string> {
    if (typeof test === 'string') return new Set(this.symbols.has(test) ? [test] : []);
    return new Set([...this.symbols.keys()].filter(test));
  }

  /** Returns a lexer that stands after the `=`. */
  private definitionOf(reference: string): Lexer {
    const lexer = new Lexer(this.lines.get(reference) ?? reference);
    lexer.next();
    lexer.expect('=');
    return lexer;
  }
}

export function referenceTo(name: string): string {
  return /^[-A-Za-z_.$][-\w.$]*$/.test(name) ? `@${name}` : `@${quote(name)}`;
}
