/** Adds checks for dependences between the lanes of a `simd` loop; see guest/checks/lanes.c. */
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import {
  type InstructionOf,
  isMemoryAccess,
  type MemoryAccess,
} from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { sizeOf } from '../../../toolchain/ir/model/types.js';
import { typed } from '../../../toolchain/ir/model/values.js';
import { expressionAt } from '../expressions.js';
import { isWrite } from './accesses.js';
import { fixedCall } from './placeholders.js';
import { findSimdLoops, type SimdLoop } from './simd-loops.js';

const RUNS = '@__diagnose_lane_runs';
export const LANE_DECLARATION = `${RUNS} = external global i32`;

export function instrumentLanes(
  owner: IrFunction,
  module: Module,
  locations: Locations,
  sites: Sites,
): void {
  for (const loop of findSimdLoops(owner, module, locations, sites)) {
    const accesses = sharedAccesses(loop, owner.body).filter((access) => {
      const site = sites.at(locations.siteOf(access));
      return site && !loop.ownNames.includes(expressionAt(site).name);
    });
    if (!accesses.some(isWrite)) continue;

    const { entry, counter } = loop;
    const [run, iteration] = [`%.run${entry.index}`, `%.lane${entry.index}`];
    owner.insertBefore(
      entry,
      `${run}.last = load i32, ptr ${RUNS}`,
      `${run} = add i32 ${run}.last, 1`,
      `store i32 ${run}, ptr ${RUNS}`,
    );
    const cast = counter.type.text === 'i32' ? 'bitcast' : 'trunc';
    owner.insertAfter(
      counter,
      `${iteration} = ${cast} ${counter.type.text} ${counter.result?.text ?? ''} to i32`,
    );
    for (const [at, access] of accesses.entries()) {
      const { lines, address } = unlessOwn(access, loop, owner.body);
      const values = [address, run, iteration, at + 1, loop.lanes, loop.site];
      const site = locations.siteOf(access);
      const isItem = owner.body.definitionOf(access.pointer)?.opcode === 'getelementptr';
      owner.insertBefore(
        access,
        ...lines,
        isWrite(access)
          ? fixedCall('lane_write', ...values, site, Number(isItem))
          : fixedCall('lane_read', ...values, site),
      );
    }
  }
}

/** Leaves out a lane's own variables, and the scalars that the loop only reads. */
function sharedAccesses({ instructions, ownVariables }: SimdLoop, body: Body): MemoryAccess[] {
  const own = new Set(ownVariables.map(({ result }) => result?.text));
  const accesses = instructions.filter(isMemoryAccess);
  const written = new Set(accesses.filter(isWrite).map(({ pointer }) => pointer.text));
  return accesses.filter(
    ({ pointer, orderings }) =>
      orderings.length === 0 &&
      !own.has(body.baseOf(pointer).text) &&
      (written.has(pointer.text) || !body.valuesStoredIn(pointer)),
  );
}

/** A pointer may lead to a lane's own variable. The address given to the check is then null. */
function unlessOwn(
  access: MemoryAccess,
  { entry, instructions, ownVariables }: SimdLoop,
  body: Body,
): { lines: string[]; address: string } {
  const end = instructions.at(-1)?.index ?? 0;
  const isReachable = ({ result }: InstructionOf<'alloca'>): boolean =>
    result !== undefined &&
    !body.valuesStoredIn(result) &&
    body.usesOf(result).some(({ index }) => index <= end);
  const variables = body.isLocal(access.pointer) ? [] : ownVariables.filter(isReachable);
  let address = access.pointer.text;
  const lines = variables.flatMap(({ result, type, count, index }) => {
    const name = `%.own${entry.index}.${access.index}.${index}`;
    const previous = address;
    address = name;
    return [
      `${name}.at = ptrtoint ptr ${access.pointer.text} to i64`,
      `${name}.start = ptrtoint ptr ${result?.text ?? ''} to i64`,
      `${name}.offset = sub i64 ${name}.at, ${name}.start`,
      `${name}.size = mul ${count?.type.text === 'i64' ? typed(count) : 'i64 1'}, ${sizeOf(type)}`,
      `${name}.holds = icmp ult i64 ${name}.offset, ${name}.size`,
      `${name} = select i1 ${name}.holds, ptr null, ptr ${previous}`,
    ];
  });
  return { lines, address };
}
