/** Calls that read or write many bytes at once: copies and fills, as in the assignment of a structure. */
import { encodeUtf8, utf8Prefix } from '../../../toolchain/host/bytes.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import type { TypeSizes } from '../../../toolchain/ir/analysis/type-sizes.js';
import { type Call, calleeName } from '../../../toolchain/ir/model/instructions.js';
import type { Value } from '../../../toolchain/ir/model/values.js';
import { FAST_SIZES, type Hook } from './hooks.js';

const BULK = /^llvm\.mem(cpy|move|set)\./;
/** From an `=` to the end of the text, with no `;` or unmatched `)` between. */
const FROM_ASSIGNMENT = /(?<![=!<>])=(?!=)(?:[^;=()]|==|(?<=[!<>])=|\([^;()]*\))*(?:\([^;()]*)?$/;

export interface BulkAccess {
  kind: 'read' | 'write';
  pointer: Value;
  /** As IR writes it. */
  size: string;
}

export const isBulk = (call: Call): boolean => BULK.test(calleeName(call));

/** Any other call reads the structures that it passes by value. */
export function bulkAccessesOf(call: Call, sizes: TypeSizes): BulkAccess[] {
  if (!isBulk(call))
    return call.args.flatMap(({ value, attributes }): BulkAccess[] => {
      const type = attributes.find(({ name }) => name === 'byval')?.type;
      return type ? [{ kind: 'read', pointer: value, size: String(sizes.of(type)) }] : [];
    });
  const [to, from, length] = call.args;
  const size = length?.value.text ?? '0';
  return [
    ...(from?.type.kind === 'ptr' ? [{ kind: 'read' as const, pointer: from.value, size }] : []),
    ...(to ? [{ kind: 'write' as const, pointer: to.value, size }] : []),
  ];
}

export function bulkHook({ kind, pointer, size }: BulkAccess, site: string | number): Hook {
  return FAST_SIZES.includes(Number(size))
    ? [`${kind}${size}`, pointer.text, site]
    : [kind, pointer.text, size, site];
}

/** clang places a structure's assignment at its right side, and any other write at the `=`. */
export function siteOfTarget(number: number, sites: Sites): number {
  const { text = '', column = 0 } = sites.at(number) ?? {};
  const rest = FROM_ASSIGNMENT.exec(utf8Prefix(text, column - 1))?.[0];
  return rest ? sites.leftOf(number, encodeUtf8(rest).length) || number : number;
}
