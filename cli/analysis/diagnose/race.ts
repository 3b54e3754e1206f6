/** A data race, with its two accesses located in the source. */
import type { Site } from '../../toolchain/ir/analysis/sites.js';
import type { AccessEvidence } from './evidence.js';
import type { Expression } from './expressions.js';

export interface Access extends AccessEvidence {
  place: Site | undefined;
  expression: Expression;
  /** The directive that it was made under. */
  directive: Site | undefined;
}

export interface Race {
  /** A write comes first. */
  accesses: [Access, Access];
  name: string;
  /** The memory is a global or static variable's. */
  isStatic: boolean;
}
