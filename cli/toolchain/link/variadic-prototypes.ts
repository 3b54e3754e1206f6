/** Refuses a call of a variadic function with no prototype: wasm passes `...` differently, in memory. */
import { BuildError } from '../build-error.js';
import type { CompiledSource } from '../cache/object-cache.js';

export function requireVariadicPrototypes(compiled: readonly CompiledSource[]): void {
  const variadic = new Set(compiled.flatMap(({ variadicFunctions }) => variadicFunctions));
  const errors = compiled.flatMap(({ source, unprototypedFunctions }) =>
    unprototypedFunctions
      .filter((name) => variadic.has(name))
      .map(
        (name) =>
          `${source.file}: error: omp-wasm cannot call '${name}' without a prototype, because it ` +
          "takes '...'. Declare it in this file, with its parameters\n",
      ),
  );
  if (errors.length > 0) throw new BuildError(errors.join(''));
}
