import { functionPointers, recursion, taskRecursion } from './pieces/calls.js';
import { bindings, exceptions, objects } from './pieces/cxx.js';
import { formats, looseFormats } from './pieces/formats.js';
import { loopNest } from './pieces/loop-nest.js';
import { heap, offsets, statics } from './pieces/memory.js';
import { nestedSums } from './pieces/nested-sums.js';
import { sharedScalars } from './pieces/shared-scalars.js';
import { simdLoop } from './pieces/simd.js';
import { atomics, orderedLoop, threadprivate } from './pieces/synchronisation.js';
import { taskGraph, taskReduction } from './pieces/tasks.js';
import { threadRoutines } from './pieces/thread-routines.js';
import { arrayInitialisers, taskArrays, variableArrays } from './pieces/variable-arrays.js';
import { sections, sharedLoop, triangularLoop } from './pieces/worksharing.js';

/** The kinds of piece, and how often each is drawn. */
// prettier-ignore
export const KINDS = [
  { name: 'loop-nest',          weight: 9, write: loopNest },
  { name: 'nested-sums',        weight: 6, write: nestedSums },
  { name: 'shared-loop',        weight: 8, write: sharedLoop },
  { name: 'simd-loop',          weight: 3, write: simdLoop },
  { name: 'triangular-loop',    weight: 1, write: triangularLoop },
  { name: 'sections',           weight: 2, write: sections },
  { name: 'shared-scalars',     weight: 5, write: sharedScalars },
  { name: 'ordered-loop',       weight: 1, write: orderedLoop },
  { name: 'atomics',            weight: 1, write: atomics },
  { name: 'threadprivate',      weight: 2, write: threadprivate },
  { name: 'task-graph',         weight: 1, write: taskGraph },
  { name: 'task-reduction',     weight: 2, write: taskReduction },
  { name: 'task-recursion',     weight: 1, write: taskRecursion },
  { name: 'task-arrays',        weight: 1, write: taskArrays },
  { name: 'recursion',          weight: 3, write: recursion },
  { name: 'function-pointers',  weight: 2, write: functionPointers },
  { name: 'thread-routines',    weight: 1, write: threadRoutines },
  { name: 'statics',            weight: 2, write: statics },
  { name: 'offsets',            weight: 3, write: offsets },
  { name: 'heap',               weight: 1, write: heap },
  { name: 'variable-arrays',    weight: 2, write: variableArrays },
  { name: 'formats',            weight: 3, write: formats },
  { name: 'loose-formats',      weight: 1, write: looseFormats },
  { name: 'array-initialisers', weight: 8, write: arrayInitialisers, isCxx: true },
  { name: 'objects',            weight: 4, write: objects, isCxx: true },
  { name: 'bindings',           weight: 2, write: bindings, isCxx: true },
  { name: 'exceptions',         weight: 1, write: exceptions, isCxx: true },
];
