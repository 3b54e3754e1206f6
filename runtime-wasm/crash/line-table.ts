/** Reads one unit's line table, as DWARF 4 lays it out in section 6.2. */
import type { Reader } from '../binary/reader.js';

const Standard = {
  extended: 0,
  copy: 1,
  advancePc: 2,
  advanceLine: 3,
  setFile: 4,
  constAddPc: 8,
  fixedAdvancePc: 9,
} as const;
const Extended = { endSequence: 1, setAddress: 2 } as const;

interface Row {
  address: number;
  file: number;
  line: number;
}

export class LineTable {
  /** By their numbers in the table, which start at 1. */
  readonly files = [''];
  private readonly lineBase: number;
  private readonly lineRange: number;
  private readonly operandCounts: Uint8Array;
  private readonly program: Reader;

  constructor(section: Reader) {
    const unit = section.part(section.fixed(4));
    unit.fixed(2);
    const header = unit.part(unit.fixed(4));
    // Skip minimum_instruction_length, maximum_operations_per_instruction and default_is_stmt: all
    // are 1.
    header.fixed(3);
    this.lineBase = (header.byte() << 24) >> 24;
    this.lineRange = header.byte();
    this.operandCounts = header.part(header.byte() - 1).rest();
    const folders = [''];
    for (let folder; (folder = header.zeroTerminated());)
      folders.push(folder === '.' ? '' : `${folder}/`);
    for (let name; (name = header.zeroTerminated()); header.unsigned(), header.unsigned()) {
      const folder = folders[header.unsigned()] ?? '';
      this.files.push(/^(\/|\w:)/.test(name) ? name : folder + name);
    }
    this.program = unit;
  }

  /** Can be called once. Code that belongs to no line gets the last line before it. */
  find(address: number): { file: string; line: number } | undefined {
    let previous: Row | undefined;
    for (const { row, endsSequence } of this.rows()) {
      if (previous && previous.address <= address && address < row.address) {
        return { file: this.files[previous.file] ?? '', line: previous.line };
      }
      previous = endsSequence
        ? undefined
        : row.line === 0 && previous
          ? { ...previous, address: row.address }
          : row;
    }
    return undefined;
  }

  private *rows(): Iterable<{ row: Row; endsSequence: boolean }> {
    const { program, lineBase, lineRange, operandCounts } = this;
    const firstSpecial = operandCounts.length + 1;
    let row = { address: 0, file: 1, line: 1 };
    while (!program.atEnd) {
      const opcode = program.byte();
      if (opcode >= firstSpecial) {
        row.address += Math.floor((opcode - firstSpecial) / lineRange);
        row.line += lineBase + ((opcode - firstSpecial) % lineRange);
      }
      if (opcode >= firstSpecial || opcode === Standard.copy)
        yield { row: { ...row }, endsSequence: false };
      else if (opcode === Standard.advancePc) row.address += program.unsigned();
      else if (opcode === Standard.advanceLine) row.line += program.signed();
      else if (opcode === Standard.setFile) row.file = program.unsigned();
      else if (opcode === Standard.constAddPc)
        row.address += Math.floor((255 - firstSpecial) / lineRange);
      else if (opcode === Standard.fixedAdvancePc) row.address += program.fixed(2);
      else if (opcode !== Standard.extended) {
        for (let count = operandCounts[opcode - 1] ?? 0; count > 0; count--) program.unsigned();
      } else {
        const operation = program.part(program.unsigned());
        const kind = operation.byte();
        if (kind === Extended.setAddress) row.address = operation.fixed(operation.rest().length);
        if (kind !== Extended.endSequence) continue;
        yield { row, endsSequence: true };
        row = { address: 0, file: 1, line: 1 };
      }
    }
  }
}
