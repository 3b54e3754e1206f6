/** What `--toolchain` takes, besides a path. */
export const TOOLCHAIN_NAMES = ['wasi-sdk', 'emscripten', 'system', 'wasm', 'bundled'];

export const isToolchainName = (choice: string): boolean => TOOLCHAIN_NAMES.includes(choice);
