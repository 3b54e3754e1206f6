/** Explains errors about the parts of x86 that omp-wasm lacks, and says what to write instead. */
import { BuildError } from '../../build-error.js';
import type { CompileContext } from '../../context.js';
import type { CompiledSource } from '../../cache/object-cache.js';
import { namesIn, readText } from '../../host/files.js';
import { zigLibrary } from '../../target.js';
import { stripColours } from '../diagnostics.js';

const MISSING_NAME = new RegExp(
  String.raw`^(.+?:\d+):\d+: (?:fatal error|error|warning): (?:` +
    String.raw`(?:.*undeclared \w+|unknown type name|use of unknown builtin) '(\w+)'|` +
    String.raw`'(\w+)' is unavailable|(function multiversioning))`,
  'gm',
);
const INCLUDES_CPUID = /^In file included from (.+?:\d+):\r?\n.*cpuid\.h:\d+:\d+: error: /gm;
/** Visual Studio's vectors are unions. clang names the member only in its excerpt. */
const UNION_MEMBER = /^(.+?:\d+):\d+: error: member reference base .*\r?\n.*?\.(m\d+[di]?_\w+)/gm;
const ASSEMBLY =
  /error: (.* in (inline )?asm\b|.* register for constraint|.*assembly (for another|is not allowed))/;

const PLAIN_CODE = 'write it as a loop over the lanes, or in plain C';

/** For each kind of name, what to write instead. */
// prettier-ignore
const ADVICE: [RegExp, string][] = [
  [/^(_mm512_|__m512|__mmask|_mm(256)?_maskz?_|_k[a-z]+_mask)/, 'there is no AVX-512; use the 256-bit intrinsics of AVX2'],
  [/^(_mm_[gs]etcsr|_MM_SET_ROUNDING_MODE)$/, 'WebAssembly has no control register; to round in another direction, call _mm_round_ps or _mm_round_pd'],
  [/^_MM_SET_(FLUSH|DENORMALS)_ZERO_MODE$/, 'WebAssembly always keeps subnormal numbers; remove the call'],
  [/^_MM_[GS]ET_EXCEPTION_/, 'WebAssembly has no floating-point exceptions; test results with isnan and isinf'],
  [/^(cpuid\.h|__cpuid(ex|_count)?|__get_cpuid\w*|_xgetbv)$/, 'ask __builtin_cpu_supports("avx2") instead'],
  [/^_rd(rand|seed)\d+_step$/, 'use rand_r or <random> instead'],
  [/^_Interlocked/, 'use #pragma omp atomic instead'],
  [/^_m_p/, 'use its other name, which starts with _mm_'],
  [/^__builtin_ia32_/, 'call the intrinsic from <immintrin.h> instead'],
  [/^__builtin_shuffle$/, 'use __builtin_shufflevector instead'],
  [/^m(128|256)[di]?_[fiu]\d+$/, 'index the vector itself, as in v[0], or store it to an array'],
  [/^function multiversioning$/, 'give each version its own name, and choose with __builtin_cpu_supports'],
];

/** Undefined if the name does not exist on x86 either. */
export function notInX86(place: string, name: string): string | undefined {
  const advice = ADVICE.find(([names]) => names.test(name))?.[1] ?? adviceByHeader(name);
  return (
    advice && `${place}: error: cannot compile ${name}. That is a limit of omp-wasm: ${advice}`
  );
}

/**
 * Compiles with the macros of x86. If that leads to assembly or to something else that we lack, the
 * program may have plain code for other processors, so it is compiled again without them.
 */
export async function compileForX86(
  context: CompileContext,
  compile: (context: CompileContext) => Promise<CompiledSource[]>,
): Promise<CompiledSource[]> {
  try {
    return await compile(context);
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    if (!needsOtherProcessor(error)) throw error;
    const limits = findLimits(stripColours(error.diagnostics));
    const [first, ...others] = await compile({
      ...context,
      flags: { ...context.flags, x86: undefined },
    }).catch((second: unknown) => {
      if (!(second instanceof BuildError)) throw second;
      throw new BuildError([...limits.values(), error.diagnostics].join('\n'));
    });
    const warning =
      `omp-wasm: warning: the program's code for x86 needs ${[...limits.keys()][0] ?? 'assembly'}, ` +
      'which omp-wasm lacks, so it is built with __SSE2__, __AVX2__ and the like undefined\n';
    return first ? [{ ...first, diagnostics: warning + first.diagnostics }, ...others] : [];
  }
}

export function needsOtherProcessor({ diagnostics }: BuildError): boolean {
  const plain = stripColours(diagnostics);
  return findLimits(plain).size > 0 || ASSEMBLY.test(plain);
}

/** For each name, a message about its first use. AVX-512 gets only one message. */
function findLimits(diagnostics: string): Map<string, string> {
  const uses = [
    ...[...diagnostics.matchAll(INCLUDES_CPUID)].map(([, place]) => [place, 'cpuid.h']),
    ...[...diagnostics.matchAll(MISSING_NAME), ...diagnostics.matchAll(UNION_MEMBER)].map((match) =>
      match.slice(1).filter(Boolean),
    ),
  ];
  const limits = new Map<string, string>();
  for (const [place = '', name = ''] of uses) {
    const message = limits.get(name) ?? notInX86(place, name);
    const isRepeat = [message, [...limits.values()].join()].every((text) =>
      text?.includes('AVX-512'),
    );
    if (message && !isRepeat) limits.set(name, message);
  }
  return limits;
}

/** Looks the name up in clang's x86 headers, which ours hide, and which declare every intrinsic. */
function adviceByHeader(name: string): string | undefined {
  if (!/^_\w{4,}$/.test(name)) return undefined;
  const declares = new RegExp(String.raw`^(#define |static .*[ *])?${name} ?\(`, 'm');
  const header = namesIn(zigLibrary('include'))
    .filter((file) => /intrin(_\w+)?\.h$/.test(file) && !OTHER_HEADERS.test(file))
    .find((file) => declares.test(readText(zigLibrary('include', file))));
  if (!header) return undefined;
  return /^avx(512|10)/.test(header) ? `there is no AVX-512; ${PLAIN_CODE}` : PLAIN_CODE;
}

/** The headers of other processors, and those whose intrinsics we have. */
const OTHER_HEADERS =
  /^(arm|htm|l(arch|a?sx)|s390|vec|vel|(x?mm|[epts]mm|avx2?|fma|f16c|bmi2?|lzcnt|popcnt|crc32|adc)intrin)/;
