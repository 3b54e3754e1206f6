/**
 * A sum waits for each addition before the next, and a walk down a column uses an eighth of each
 * cache line. So neighbouring iterations of the loop around it run side by side, as lanes:
 *
 *     for (j…) {                         for (j…) {
 *       for (k…)                   →       if (4 more follow) try {
 *         c[j] += a[k] * b[k][j];            s[0…3] = c[j…j+3]; for (k…) s[0…3] += a[k] * b[k][j…j+3];
 *     }                                      c[j…j+3] = s[0…3]; j += 4; continue;
 *                                          }
 *                                          for (k…) c[j] += a[k] * b[k][j];
 *                                        }
 *
 * Why that is legal:
 * - Each lane makes the same operations in the same order as its iteration, so no sum is reordered.
 * - The group writes no memory until its end. It checks at run time that what it will write overlaps
 *   nothing that it read, and that no two lanes or stores overlap. If a check fails the group is
 *   dropped, and the original loop goes on from the same iteration.
 * - A value that gives an address or a divisor is checked before it is read, so a group traps only
 *   where the original would.
 * - A nest with a call, a volatile or atomic access, or a branch that its data decide is left alone.
 *
 * It works on simplified IR, in which variables are registers and calls are inlined.
 */
import { findLoops } from '../analysis/loops.js';
import { TypeSizes } from '../analysis/type-sizes.js';
import { Group } from '../jam/group.js';
import { Lanes } from '../jam/lanes.js';
import { type Nest, type Phi, readNest } from '../jam/nest.js';
import { planJam } from '../jam/plan.js';
import { Variation } from '../jam/variation.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';

export function unrollAndJam(module: Module): void {
  const sizes = new TypeSizes(module);
  for (const owner of module.definitions) {
    if (!owner.mayContain(' phi ')) continue;
    const loops = findLoops(owner.body);
    for (const loop of loops) {
      const nest = readNest(loop, loops);
      if (!nest) continue;
      const variation = new Variation(nest, owner.body, sizes);
      const plan = planJam(nest, variation, sizes);
      if (!plan) continue;
      const prefix = `%.omp_wasm.jam${nest.innerGuard.branch.index}`;
      const lanes = new Lanes(nest, variation, prefix, plan.lanes);
      const group = new Group(nest, plan, variation, lanes, sizes);
      insertGroup(owner, nest, lanes, group.write());
      owner.insertAtEntry(...group.allocations);
      for (const name of ['umin', 'umax']) module.declare(`i64 @llvm.${name}.i64(i64, i64)`);
    }
  }
}

/**
 * After a group fails, plain iterations run before the next is tried: a group's worth, and twice as
 * many after each further failure. So arrays that always overlap cost little.
 */
function insertGroup(
  owner: IrFunction,
  { outer }: Nest,
  lanes: Lanes,
  after: Map<Phi, string>,
): void {
  const { prefix, all } = lanes;
  const phis = [...after.keys()];
  const [wait, pause] = [`${prefix}.wait`, `${prefix}.pause`];
  const header = owner.labelOf(outer.header);
  owner.insertAtEntry(`${wait} = alloca i64`, `${pause} = alloca i64`);
  for (const { instructions } of new Set(
    outer.header.predecessors.filter((each) => !outer.blocks.has(each)),
  ))
    owner.insertBefore(
      instructions.at(-1) as Phi,
      `store i64 0, ptr ${wait}`,
      `store i64 ${all.length}, ptr ${pause}`,
    );
  for (const [phi, value] of after)
    owner.insertAt(phi.incoming[0]?.value.start ?? 0, `${value}, ${prefix}.done ], [ `);
  owner.splitAfter(
    phis.at(-1) as Phi,
    `${prefix}.plain`,
    `${wait}.now = load i64, ptr ${wait}`,
    `${wait}.less = add i64 ${wait}.now, -1`,
    `${wait}.over = icmp eq i64 ${wait}.now, 0`,
    `br i1 ${wait}.over, label ${prefix}.start, label ${prefix}.waiting`,
    `${prefix.slice(1)}.waiting:`,
    `store i64 ${wait}.less, ptr ${wait}`,
    `br label ${prefix}.plain`,
    `${prefix.slice(1)}.start:`,
    ...lanes.lines,
    `br label ${prefix}.done`,
    `${prefix.slice(1)}.done:`,
    `br label ${header}`,
    `${prefix.slice(1)}.failed:`,
    `${pause}.now = load i64, ptr ${pause}`,
    `${pause}.more = shl i64 ${pause}.now, 1`,
    `store i64 ${pause}.now, ptr ${wait}`,
    `store i64 ${pause}.more, ptr ${pause}`,
    `br label ${prefix}.plain`,
  );
}
