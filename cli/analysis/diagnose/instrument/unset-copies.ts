/**
 * Checks for a read of a `private` scalar that its thread has not set. Each copy gets a flag, which a
 * store raises, and so does any use of its address. The optimiser removes nearly all of the flags.
 */
import { localName } from '../../../toolchain/ir/analysis/clang-names.js';
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import { type Instruction, isLifetimeMarker } from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { expressionAt } from '../expressions.js';
import { defineCheck } from './arithmetic.js';

const IN_CLAUSE = /(?<!\w)(last)?private\s*\([^)]*$/;

export const UNSET_CHECK = defineCheck(
  'void @.diagnose.unset(i1 %isSet, i32 %site, i32 %clause)',
  ['%fails = xor i1 %isSet, true'],
  ['unset', '%site', '%clause'],
  'void',
);

export function checkUnsetCopies(owner: IrFunction, locations: Locations, sites: Sites): void {
  const { body } = owner;
  for (const zeroing of body.outsideHandlers) {
    // clang zeroes a new scalar, and places that store where the clause names the variable.
    if (zeroing.opcode !== 'store' || !zeroing.metadata.annotation) continue;
    const { pointer } = zeroing;
    if (body.definitionOf(pointer)?.opcode !== 'alloca' || localName(pointer).startsWith('.'))
      continue;
    const clause = locations.siteOf(zeroing);
    if (!IN_CLAUSE.test(expressionAt(sites.at(clause)).lead)) continue;

    const flag = `%.is.set${zeroing.index}`;
    owner.insertAtEntry(`${flag} = alloca i1`);
    for (const use of body.usesOf(pointer)) {
      if (isLifetimeMarker(use) || use.opcode === 'phi') continue;
      const site = locations.siteOf(use);
      if (use.opcode !== 'load')
        owner.insertBefore(use, `store i1 ${use !== zeroing}, ptr ${flag}`);
      else if (site !== clause && !isCapture(use, body) && !body.padOf(use.block))
        owner.insertBefore(
          use,
          `${flag}.${use.index} = load i1, ptr ${flag}`,
          `call void @.diagnose.unset(i1 ${flag}.${use.index}, i32 ${site}, i32 ${clause})`,
        );
    }
  }
}

/** A task or an inner region copies the variable even if it only means to set its own. */
function isCapture({ result }: Instruction, body: Body): boolean {
  return body.usesOf(result).some((use) => {
    if (use.opcode !== 'store') return false;
    const field = body.definitionOf(use.pointer);
    const isTasks = field?.opcode === 'getelementptr' && field.type.text.includes('kmp_privates');
    return isTasks || localName(use.pointer).includes('.casted');
  });
}
