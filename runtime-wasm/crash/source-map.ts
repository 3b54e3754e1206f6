/** From a place in a module to the functions and lines of the source, inlined calls included. */
import {
  DEBUG_SECTION_PREFIX,
  METERED_OFFSETS_SECTION,
  OFFSETS_SECTION,
  WARM_UP_OFFSETS_SECTION,
} from '../abi.js';
import { Reader } from '../binary/reader.js';
import { openSection, readNames, type Section, SectionId } from '../binary/sections.js';
import {
  ADDRESS_BYTES,
  Attribute,
  type Entry,
  readUnits,
  Tag,
  type Unit,
} from './debug-entries.js';
import { LineTable } from './line-table.js';

export interface Frame {
  function: string;
  /** Only the user's code has these. */
  file?: string;
  line?: number;
}

/** As a range's start it sets the base of those that follow. As its end it marks dropped code. */
const ALL_ONES = 2 ** 64;

export class SourceMap {
  private readonly names: Map<number, string>;
  private units: Unit[] | undefined;

  constructor(private readonly sections: Section[]) {
    this.names = readNames(sections).functions;
  }

  /** The innermost comes first. */
  framesAt(functionIndex: number, fileOffset: number): Frame[] {
    const name = this.names.get(functionIndex) ?? `function ${functionIndex}`;
    try {
      const built = this.beforeRewriting(fileOffset, WARM_UP_OFFSETS_SECTION);
      const unmetered = this.beforeRewriting(built, METERED_OFFSETS_SECTION);
      return this.framesFromDwarf(name, this.beforeRewriting(unmetered, OFFSETS_SECTION));
    } catch (error) {
      // Damaged debug information must not hide the crash itself.
      if (error instanceof RangeError) return [{ function: name }];
      throw error;
    }
  }

  /** The first byte of the instruction at a place that the engine names. */
  opcodeAt(fileOffset: number): number | undefined {
    const built = this.beforeRewriting(fileOffset, WARM_UP_OFFSETS_SECTION);
    return openSection(this.sections, SectionId.code)?.bytes[built];
  }

  private framesFromDwarf(outermost: string, address: number): Frame[] {
    this.units ??= readUnits(this.open('info'), (offset) => this.open('abbrev', offset));
    for (const unit of this.units) {
      const [root, ...entries] = unit.values();
      const base = root?.attributes[Attribute.lowPc] ?? 0;
      if (!root || !this.covers(root, base, address)) continue;
      const table = new LineTable(this.open('line', root.attributes[Attribute.lineTable]));
      let place = table.find(address);
      const frames: Frame[] = [];
      const calls = entries.filter(
        (entry) => entry.tag === Tag.inlinedSubroutine && this.covers(entry, base, address),
      );
      for (const { attributes } of calls.reverse()) {
        const name = unit.get(attributes[Attribute.abstractOrigin] ?? 0)?.attributes[
          Attribute.name
        ];
        frames.push({
          function: name === undefined ? '' : this.open('str', name).zeroTerminated(),
          ...place,
        });
        place = {
          file: table.files[attributes[Attribute.callFile] ?? 0] ?? '',
          line: attributes[Attribute.callLine] ?? 0,
        };
      }
      return [...frames, { function: outermost, ...(place ?? { file: table.files[1], line: 0 }) }];
    }
    return [{ function: outermost }];
  }

  private covers({ attributes }: Entry, base: number, address: number): boolean {
    const listOffset = attributes[Attribute.ranges];
    if (listOffset === undefined) {
      const offset = address - (attributes[Attribute.lowPc] ?? Infinity);
      return offset >= 0 && offset < (attributes[Attribute.highPc] ?? 0);
    }
    for (const list = this.open('ranges', listOffset); ;) {
      const [start, end] = [list.fixed(ADDRESS_BYTES), list.fixed(ADDRESS_BYTES)];
      if (start === 0 && end === 0) return false;
      if (end === ALL_ONES) continue;
      if (start === ALL_ONES) base = end;
      else if (base + start <= address && address < base + end) return true;
    }
  }

  private beforeRewriting(fileOffset: number, section: string): number {
    const steps = openSection(this.sections, section);
    let [output, input] = [0, 0];
    while (steps && !steps.atEnd) {
      const [outputStep, inputStep] = [steps.unsigned(), steps.unsigned()];
      // Code that was added belongs to the instruction that it stands before.
      if (output + outputStep > fileOffset) return input + Math.min(fileOffset - output, inputStep);
      output += outputStep;
      input += inputStep;
    }
    return input + fileOffset - output;
  }

  private open(name: string, offset = 0): Reader {
    const reader =
      openSection(this.sections, `${DEBUG_SECTION_PREFIX}.debug_${name}`) ??
      new Reader(new Uint8Array(0));
    reader.position += offset;
    return reader;
  }
}
