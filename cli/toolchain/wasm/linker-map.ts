/**
 * Reads what wasm-ld writes for `--Map`. After three columns of numbers, the indent tells an output
 * section from a piece of an input file, and that from a symbol:
 *
 *            -     12eb    40c03 CODE
 *            -     139c       6c         lab.o:(main)
 *            -     139c       6c                 main
 *       110400    41ef2       10         lab.o:(.data.table)
 */

/** The file of the functions that the linker makes itself. */
export const LINKERS_OWN = '<internal>';

export interface MappedFunction {
  /** An object's path, or an archive's with its member in brackets. */
  file: string;
  /** Mangled. */
  name: string;
  /** False for a weak definition that another has replaced. */
  hasSymbol: boolean;
}

export interface LinkerMap {
  /** In the module's order, without the imports. */
  functions: MappedFunction[];
  /** The pieces of static data, in the order that they were laid out. */
  data: { address: number; size: number }[];
}

/** A piece's address, size, file and name, and the start of its first symbol's line. */
const PIECE =
  /^ *(-|[\da-f]+) +[\da-f]+ +([\da-f]+) {9}(\S.*?):\((.*)\)\r?\n(?=( *\S+ +\S+ +\S+ {17})?)/gm;

export function readLinkerMap(text: string): LinkerMap {
  const map: LinkerMap = { functions: [], data: [] };
  for (const match of text.matchAll(PIECE)) {
    const address = match[1] ?? '';
    if (address === '-') {
      const hasSymbol = match[5] !== undefined;
      map.functions.push({ file: match[3] ?? '', name: match[4] ?? '', hasSymbol });
    } else {
      map.data.push({ address: parseInt(address, 16), size: parseInt(match[2] ?? '', 16) });
    }
  }
  return map;
}
