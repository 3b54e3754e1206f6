/** Where in the source a function or an instruction came from. */
import { LIBRARY_PATH_PREFIX } from '../../../../runtime-wasm/abi.js';
import { path } from '../../host/host.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import type { MetadataNode } from '../reader/metadata.js';

export interface Place {
  file: string;
  line: number;
  /** In bytes, from 1; zero if it is not known. */
  column: number;
}

/** An instruction, or a function's header. */
export interface Located {
  readonly metadata: { readonly dbg?: string };
}

/** Its own place, and then that of each call that it was inlined into. */
export function placesOf(module: Module, { metadata }: Located): Place[] {
  const places: Place[] = [];
  let node = module.metadata(metadata.dbg);
  for (; node; node = module.metadata(node.fields.inlinedAt)) {
    const { line = 0, column = 0 } = node.fields;
    places.push({ file: fileOf(module, node), line: Number(line), column: Number(column) });
  }
  return places;
}

/** Its header, or if that has no place, its first instruction that has one. */
export function firstLocated(owner: IrFunction): Located {
  if (owner.header.metadata.dbg) return owner.header;
  return owner.body.instructions.find(({ metadata }) => metadata.dbg) ?? owner.header;
}

export function isInLibrary({ file }: Place): boolean {
  return file.includes(LIBRARY_PATH_PREFIX.slice(1));
}

/** The functions that are written in the user's files, as against the library's headers. */
export function usersFunctions(module: Module): IrFunction[] {
  return module.definitions.filter((owner) => {
    const [place] = placesOf(module, firstLocated(owner));
    return place && !isInLibrary(place);
  });
}

function fileOf(module: Module, node: MetadataNode): string {
  const scope = node.kind === 'DILocation' ? module.metadata(node.fields.scope) : node;
  const { filename = '', directory = '' } = module.metadata(scope?.fields.file)?.fields ?? {};
  return path.isAbsolute(filename) ? filename : path.join(directory, filename);
}
