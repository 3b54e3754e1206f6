/** Node takes more than ten listeners on a signal for a leak, and prints a warning. A browser does not. */
export function allowManyListeners(signal: AbortSignal): void {
  if (typeof process !== 'undefined')
    process.getBuiltinModule('node:events').setMaxListeners(0, signal);
}
