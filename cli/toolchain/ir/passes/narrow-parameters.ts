/**
 * clang trusts a caller to have cut a `char` or `short` argument to size, and gcc cuts it again. That
 * shows when another file calls the function without a prototype.
 *
 *     define i32 @f(i8 signext %c)    →    define i32 @f(i8 %c)
 *
 * Legal because it only withdraws an assumption. C++ has no call without a prototype.
 */
import type { Module } from '../model/module.js';

export function narrowParameters(module: Module): void {
  for (const owner of module.definitions) {
    const { linkage, parameters } = owner.header;
    if (linkage !== 'external' || owner.name.startsWith('_Z')) continue;
    for (const { attributes } of parameters.filter(({ type }) =>
      ['i8', 'i16'].includes(type.text),
    )) {
      const extension = attributes.find(({ name }) => name === 'signext' || name === 'zeroext');
      if (extension) owner.replace(extension, '');
    }
  }
}
