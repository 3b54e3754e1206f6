/** Reads the body of a function. */
import type { Block, Instruction } from '../model/instructions.js';
import { type Lexer, unquote } from './lexer.js';
import { readOperation } from './operations.js';
import { readMetadataValue, readName } from './values.js';

const TAIL_MARKERS = new Set(['tail', 'musttail', 'notail']);

/** @param lexer At the opening brace. */
export function readBlocks(lexer: Lexer): Block[] {
  const blocks: Block[] = [];
  const byLabel = new Map<string, Block>();
  lexer.expect('{');
  for (let index = 0; !lexer.is('}');) {
    const label = lexer.has('label') ? lexer.next().slice(0, -1) : '';
    const block: Block = {
      name: unquote(label),
      labelEnd: lexer.previousEnd,
      instructions: [],
      successors: [],
      predecessors: [],
    };
    blocks.push(block);
    byLabel.set(`%${label}`, block);
    do {
      skipDebugRecords(lexer);
      block.instructions.push(readInstruction(lexer, block, index++));
    } while (!lexer.has('label') && !lexer.is('}'));
  }
  for (const block of blocks) {
    for (const { type, value } of block.instructions.at(-1)?.operands ?? []) {
      if (type.kind !== 'label') continue;
      const successor = byLabel.get(value.text) ?? lexer.fail(`a block named ${value.text}`);
      block.successors.push(successor);
      successor.predecessors.push(block);
    }
  }
  return blocks;
}

/** Reads the likes of `!dbg !12`, with or without a comma before each. */
export function readAttachments(lexer: Lexer): Partial<Record<string, string>> {
  const metadata: Partial<Record<string, string>> = {};
  while (!lexer.startsLine && (lexer.accept(',') || lexer.has('metadata')))
    metadata[lexer.take('metadata').slice(1)] = readMetadataValue(lexer).text;
  return metadata;
}

function readInstruction(lexer: Lexer, block: Block, index: number): Instruction {
  const { start } = lexer;
  const result = lexer.has('local') ? readName(lexer, 'local') : undefined;
  if (result) lexer.expect('=');
  const marker = TAIL_MARKERS.has(lexer.text) ? lexer.next() : undefined;
  const keyword = { start: lexer.start, end: lexer.start + lexer.text.length };
  const operation = readOperation(lexer);
  const metadata = readAttachments(lexer);
  if (!lexer.startsLine) lexer.fail('the end of the instruction');
  const flags = marker ? [marker, ...operation.flags] : operation.flags;
  const end = lexer.previousEnd;
  return Object.assign(operation, { flags, result, keyword, metadata, block, index, start, end });
}

/** Such as `#dbg_value(…)`. They do nothing. */
function skipDebugRecords(lexer: Lexer): void {
  while (lexer.has('group')) {
    lexer.next();
    lexer.skip();
  }
}
