/** Wasm passes a `...` in memory, so a caller that does not know of it would hand over garbage. */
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
