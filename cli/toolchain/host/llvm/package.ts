/** The one build of LLVM as WebAssembly that `runLlvm` runs. All of these change together. */
export const LLVM_PACKAGE = {
  name: '@yowasp/clang',
  version: '21.1.4-3',
  clangMajor: 21,
  file: 'gen/llvm.core.wasm',
  bytes: 72_690_007,
  sha256: '4677de03b671ffc7a7c9fb9eae1b9318ed94fb98e47c4f28935ea41cd9410f5d',
  /**
   * The address of libc's `__wasilibc_cwd`. To find it, run `clang -working-directory /some/folder
   * --version`, and search the static data for a pointer to that name.
   */
  workingFolderPointer: 17_394_796,
} as const;
