/** One run of clang's front end, on a translation unit. */
import { OPENMP_MACRO } from '../../../libomp-shim/settings/settings.js';
import { LIBRARY_PATH_PREFIX } from '../../../runtime-wasm/abi.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { CompileContext } from '../context.js';
import { readText } from '../host/files.js';
import { host, path } from '../host/host.js';
import type { TranslationUnit } from './translation-unit.js';
import { writeOverlay } from './overlay.js';
import { openingHeader, precompile } from './precompiled-header.js';
import { rejectFatalWarnings, warningPolicy } from './warnings.js';
import type { Source } from './sources.js';
import {
  CXX_FLAGS,
  cxxGuest,
  headerFolders,
  runtimeGuest,
  systemHeaderFlags,
  TARGET_FLAGS,
  zigLibrary,
} from '../target.js';
import { ToolchainError } from '../toolchain-error.js';
import { x86Macros, x86Overrides } from './x86/flags.js';

export interface Attempt {
  /** Undefined if the unit did not compile. */
  ir: string | undefined;
  output: string;
  /** Every file that was read, as an absolute path. */
  dependencies: string[];
}

const UNUSABLE_PRECOMPILED = /\b(PCH|precompiled|AST) (file|header)|frontend command failed/;

const IR_FLAGS = '-S -emit-llvm -Xclang -disable-llvm-passes'.split(' ');
const OPENMP_FLAGS = ['-fopenmp', '-U_OPENMP', `-D_OPENMP=${OPENMP_MACRO}`];

// prettier-ignore
const COMMON_FLAGS = [
  ...TARGET_FLAGS,
  '-fno-discard-value-names',
  // `declare target` refuses a hidden variable, which is wasm's default.
  '-fvisibility=default',
  '-gdwarf-4', '-gline-tables-only', '-fdebug-compilation-dir=.',
  // A frame that leaves the stack pointer alone would escape the overflow check.
  '-Xclang', '-disable-red-zone',
  // Like gcc in C, keep a loop that never ends.
  '-fno-finite-loops',
  // Otherwise `int n = 1e10;` leaves `n` undefined. See ir/passes/float-conversions.ts.
  '-fno-strict-float-cast-overflow',
  // gcc mostly reads a scalar that was never set as zero, where clang deletes the code around it.
  '-ftrivial-auto-var-init=zero', '-ftrivial-auto-var-init-max-size=16',
  '-D__linux__', '-D__linux', '-D__unix__', '-D__unix', '-D__OMP_WASM__',
  // Visual Studio's keywords.
  '-D__int8=char', '-D__int16=short', '-D__int32=int', '-D__int64=long long', '-fdeclspec',
  '-D__forceinline=__inline__', '-D__cdecl=', '-D__stdcall=', '-D__fastcall=',
  '-fcolor-diagnostics', '-fansi-escape-codes', '-fno-crash-diagnostics', '-ferror-limit=200',
  '-Wno-unknown-warning-option', '-Werror=unicode-whitespace',
];

const LANGUAGE_FLAGS = {
  c: ['-fcommon', '-Werror=implicit-function-declaration', '-Wno-deprecated-non-prototype'],
  // A function that forgets its `return` goes back to its caller, as it does in C.
  'c++': [...CXX_FLAGS, '-fno-strict-return', '-Wno-vla-cxx-extension'],
};

/** Errors to clang, and at most warnings to gcc 12 or Visual Studio. */
const LENIENT_FLAGS = `implicit-int int-conversion incompatible-pointer-types return-mismatch
  return-type incompatible-function-pointer-types c++11-narrowing c++11-narrowing-const-reference
  register reserved-user-defined-literal non-pod-varargs dynamic-exception-spec main increment-bool
  address-of-temporary missing-template-arg-list-after-template-kw`
  .split(/\s+/)
  .map((name) => `-Wno-error=${name}`);

/** @param stage With `preprocess`, what comes back as `ir` is the preprocessed source. */
export async function runFrontEnd(
  source: Source,
  unit: TranslationUnit,
  context: CompileContext,
  stage: 'translate' | 'preprocess' = 'translate',
): Promise<Attempt> {
  const { cwd, flags, compiler, signal, isConfined } = context;
  const { language } = unit;
  const folder = host.files.makeUniqueFolder(path.join(context.scratch, 'source-'));
  const dependencyFile = path.join(folder, 'dependencies');
  const headers = headerFolders(language);
  const settings = [
    context.isSequential ? '-Wno-unknown-pragmas' : OPENMP_FLAGS,
    COMMON_FLAGS,
    LANGUAGE_FLAGS[language],
    LENIENT_FLAGS,
    x86Macros(flags, unit),
    [zigLibrary(), runtimeGuest()].map(
      (library) => `-fdebug-prefix-map=${library}=${LIBRARY_PATH_PREFIX}`,
    ),
    flags.optimisation,
  ].flat();
  const warnings = warningPolicy(flags.frontEnd[language], language);
  const userFlags = [...warnings.flags, ...x86Overrides(flags, unit), ...unit.flags];
  const precompiled =
    stage === 'translate' && (await precompileFor(source, unit, settings, userFlags, context));
  // One of the C++ headers includes a file that libc++'s own build uses too.
  const visible = [
    cwd,
    folder,
    ...headers,
    cxxGuest('library', 'include'),
    ...(precompiled ? [path.dirname(precompiled)] : []),
  ];
  const args = [
    stage === 'translate' ? IR_FLAGS : '-E',
    [...settings, ...userFlags],
    systemHeaderFlags(headers),
    precompiled ? ['-Xclang', '-include-pch', '-Xclang', precompiled] : [],
    writePrelude(unit, folder),
    writeOverlay(unit.texts, folder, isConfined ? visible : undefined),
    ['-MD', '-MV', '-MT', 'object', '-MF', dependencyFile, '-o', '-'],
    ['-x', language, asOperand(source.file)],
  ];
  const { succeeded, stdout, stderr } = await host.runTool('clang', args.flat(), {
    compiler,
    cwd,
    signal,
    limitsMemory: isConfined,
  });
  if (!succeeded && precompiled && UNUSABLE_PRECOMPILED.test(stderr)) {
    host.files.remove(precompiled);
    unit.mayPrecompile = false;
    return runFrontEnd(source, unit, context, stage);
  }
  if (!succeeded) throwIfBadFlagOrCrash(source, stderr);
  // Without OpenMP, a variable that only a directive names would count as unused.
  if (succeeded && !context.isSequential) rejectFatalWarnings(stderr, warnings, unit.texts);
  const dependencies = succeeded ? readDependencies(dependencyFile, cwd) : [];
  return {
    ir: succeeded ? stdout : undefined,
    output: stderr,
    dependencies: dependencies.filter(
      (file) =>
        ![folder, ...(precompiled ? [path.dirname(precompiled)] : [])].some((temporary) =>
          file.startsWith(temporary),
        ),
    ),
  };
}

async function precompileFor(
  source: Source,
  unit: TranslationUnit,
  settings: string[],
  userFlags: string[],
  context: CompileContext,
): Promise<string | undefined> {
  if (unit.language !== 'c++' || !unit.mayPrecompile) return undefined;
  const header = openingHeader(unit.texts.find(source.file)?.text ?? '', userFlags);
  // Folders that are searched last cannot hide a standard header.
  const relevant = userFlags.filter(
    (flag, at) => ![flag, userFlags[at - 1]].includes('-idirafter'),
  );
  const search = systemHeaderFlags(headerFolders('c++'));
  return header && precompile(header, [...settings, ...relevant, ...search], context);
}

function writePrelude({ headers, declarations }: TranslationUnit, folder: string): string[] {
  const lines = [...[...headers].map((header) => `#include <${header}>`), ...declarations];
  if (lines.length === 0) return [];
  const prelude = path.join(folder, 'added-by-omp-wasm.h');
  host.files.write(prelude, ['#pragma clang system_header', ...lines, ''].join('\n'));
  return ['-include', prelude];
}

/** clang takes a leading `-` for a flag, and a leading `@` for a file of flags. */
function asOperand(file: string): string {
  return /^[-@]/.test(file) ? `./${file}` : file;
}

function throwIfBadFlagOrCrash({ file }: Source, output: string): void {
  const flag = /invalid (?:value '.*' in|argument) '(-.*?)'/.exec(output)?.[1];
  if (flag) throw new UsageError(`the compiler does not accept ${flag}`);
  if (!output.includes('frontend command failed')) return;
  throw new ToolchainError(
    `clang crashed while compiling ${file}. That is the compiler's fault; writing the last ` +
      'directive that you added in another way may avoid it',
  );
}

/** With -MV, clang quotes a name that has special characters, and escapes nothing. */
function readDependencies(file: string, cwd: string): string[] {
  const words = readText(file).match(/"[^"]*"|\S+/g) ?? [];
  return words
    .slice(1)
    .filter((word) => word !== '\\')
    .map((word) => path.resolve(cwd, word.replace(/^"|"$/g, '')));
}
