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

/** Each overwrites bytes of that build, at an offset in its file. */
export const LLVM_PATCHES = [
  // The memory's maximum becomes 2 GiB, from 4. A thread's size cannot be watched as a process's
  // is, so every run has the limit that `limitsMemory` asks for.
  { at: 136307, bytes: [0x02] },
  // LLVM 21 looks for a comparison in the first argument of every intrinsic, even one that has none.
  // A released clang reads past the end, but this one has assertions, and would abort at every
  // `catch` of a type. In place of that assertion, `PerformDAGCombine` now returns "no change".
  {
    at: 40_631_325,
    // prettier-ignore
    bytes: [
      0x20, 0, 0x42, 0, 0x37, 2, 0, // *result = SDValue()
      0x20, 4, 0x41, 0xe0, 0x05, 0x6a, 0x24, 0, // stack pointer = frame + 736
      0x0f, // return
      ...Array<number>(11).fill(0x01), // nop, over the rest of the assertion's call
    ],
  },
];
