/** Which extensions of x86 gcc would switch on for `-march=` and flags such as `-mavx2`. */

/** The extensions whose intrinsics we have, each with the one that it builds on. */
// prettier-ignore
const BUILDS_ON: Record<string, string | undefined> = {
  'mmx': undefined, 'sse': undefined, 'sse2': 'sse', 'sse3': 'sse2', 'ssse3': 'sse3',
  'sse4.1': 'ssse3', 'sse4.2': 'sse4.1', 'avx': 'sse4.2', 'avx2': 'avx', 'fma': 'avx', 'f16c': 'avx',
  'popcnt': undefined, 'lzcnt': undefined, 'bmi': undefined, 'bmi2': undefined,
};

export const ALL_X86_FEATURES = Object.keys(BUILDS_ON);

const BASELINE = ['mmx', 'sse2'];

/** `native` is the same on every machine, so that a result does not depend on the machine. */
// prettier-ignore
const PROCESSORS: [RegExp, string[]][] = [
  [/^(nocona|.+-sse3)$/, ['sse3']],
  [/^(core2|atom|bonnell)$/, ['ssse3']],
  [/^(x86-64-v2|nehalem|corei7|westmere|slm|.+mont(-plus)?)$/, ['sse4.2', 'popcnt']],
  [/^(sandybridge|corei7-avx)$/, ['avx', 'popcnt']],
  [/^(ivybridge|core-avx-i)$/, ['f16c', 'popcnt']],
  [/^(native|x86-64-v[34]|core-avx2|.+(well|lake|rapids)(-.+)?|kn[lm]|znver\d|bdver4)$/, ALL_X86_FEATURES],
];

// prettier-ignore
const SYNONYMS: [RegExp, string[]][] = [
  [/^-msse4$/, ['-msse4.2']],
  [/^-mno-sse4$/, ['-mno-sse4.1']],
  [/^-mabm$/, ['-mlzcnt', '-mpopcnt']],
  [/^-mavx512/, ['-mavx2']],
];

const WITH_AVX512 =
  /^-m(avx512|arch=(x86-64-v4|.+-avx512|(ice|cannon|cascade|cooper|tiger|rocket)lake|.+rapids|kn[lm]|znver[4-9]))/;

export const asksForAvx512 = (flag: string): boolean => WITH_AVX512.test(flag);

/** As with gcc, a flag for one extension overrides `-march=`, whichever comes first. */
export function x86Features(flags: readonly string[]): string[] {
  const processor = flags.findLast((flag) => flag.startsWith('-march='))?.split('=')[1] ?? '';
  const ofProcessor = PROCESSORS.find(([names]) => names.test(processor))?.[1] ?? [];
  let features = [...BASELINE, ...ofProcessor].flatMap(withPrerequisites);
  const plain = flags.flatMap((flag) => SYNONYMS.find(([name]) => name.test(flag))?.[1] ?? flag);
  for (const flag of plain) {
    const [, isOff, name = ''] = /^-m(no-)?(.+)/.exec(flag) ?? [];
    if (!ALL_X86_FEATURES.includes(name)) continue;
    features = isOff
      ? features.filter((feature) => !withPrerequisites(feature).includes(name))
      : [...features, ...withPrerequisites(name)];
  }
  if (features.includes('sse4.2') && !plain.includes('-mno-popcnt')) features.push('popcnt');
  return ALL_X86_FEATURES.filter((feature) => features.includes(feature));
}

/** Whether gcc would turn `a * b + c` into one instruction, where its optimiser sees fit. */
export function gccFuses(flags: readonly string[] = []): boolean {
  return x86Features(flags).includes('fma') && !flags.includes('-ffp-contract=off');
}

/** `sse4.1` has `__SSE4_1__`. */
export const macroOf = (feature: string): string =>
  `__${feature.toUpperCase().replace('.', '_')}__`;

function withPrerequisites(feature: string): string[] {
  const prerequisite = BUILDS_ON[feature];
  return [feature, ...(prerequisite ? withPrerequisites(prerequisite) : [])];
}
