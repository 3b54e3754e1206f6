/** Compiles the provided files on their own, once for a class, and finds out what they need from a student. */
import { stripVTControlCharacters } from 'node:util';
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { build } from '../../../toolchain/build.js';
import { BuildError } from '../../../toolchain/build-error.js';
import { foldersAround, withSlashes } from '../../../toolchain/provided/provided.js';
import { readErrors } from '../../../toolchain/source/diagnostics.js';
import { languageOf } from '../../../toolchain/source/file-kinds.js';
import { chooseProgram } from '../../../toolchain/source/folders.js';
import { decode } from '../../../toolchain/source/text/decode.js';
import type { SysrootOptions } from '../../../toolchain/sysroot/library.js';
import { isMainFile } from '../../spec/main-file.js';
import { lastName, type ProvidedFiles, type TeacherCode } from '../../spec/provided.js';
import type { Spec } from '../../spec/spec.js';
import { readStored } from '../../spec/stored.js';
import { inScratchFolder, stageProvided } from '../staging.js';
import { codeOf } from './provided-files.js';
import { referenceFiles } from './reference-files.js';
import { guessStarters } from './starters.js';

interface Trial {
  code: TeacherCode;
  /** They link into a program without a student's files. */
  isWhole: boolean;
  /** What the compiler said of each of `code.included`. */
  errors: Map<string, string>;
}

export const DIRECTIVE = /pragma\s+omp\b|_Pragma/;
const NOT_FOUND = /^'(.+)' file not found/;
const FILE_WARNING = /^[^:\n]+: warning: .*\n/gm;
const LINK_ERROR = /^.*error: (undefined reference|the program has no main function).*$/gm;

/** @throws UsageError if they do not build, or it is unclear which of them students are to write. */
export async function teacherCodeOf(
  spec: Spec,
  provided: ProvidedFiles,
  options: SysrootOptions,
  warn: (text: string) => void,
): Promise<TeacherCode> {
  let trial = await tryAlone(spec, provided, options);
  const starters = trial.isWhole ? guessStarters(spec, trial.code) : [];
  if (starters.length > 0) {
    const names = starters.map(({ name }) => name).join(', ');
    warn(
      `provided: students' files are built in place of ${names}, which seems to be starter code. To say so, add handIn: [${names}]`,
    );
    const files = provided.files.filter((file) => !starters.includes(file));
    trial = await tryAlone(spec, { files, starters: [...provided.starters, ...starters] }, options);
  }
  if (trial.isWhole) {
    const whole = "provided: these files are a whole program, which needs nothing of a student's";
    if (spec.handIn?.length || starters.length > 0)
      throw new UsageError(
        `${whole}. Provide no file that defines what students are to write, such as a sequential version`,
      );
    warn(`${whole}. If students rewrite one, name it in handIn`);
  }

  const expected = [
    ...(spec.handIn ?? []),
    ...trial.code.starters.map(({ name }) => name),
    ...(spec.reference === undefined
      ? []
      : referenceFiles({ ...spec, teacherCode: trial.code }).keys()),
  ].map(lastName);
  for (const name of trial.code.included.filter((each) => !expected.includes(lastName(each)))) {
    const output = trial.errors.get(name) ?? '';
    // Angle brackets mean a library's header, which no student is going to write.
    if (output.includes(`<${name}>`)) refuseErrors(output);
    warn(
      `provided: ${name} is included but not provided, so each student must hand it in. Add it to provided, or to handIn`,
    );
  }
  return trial.code;
}

function tryAlone(spec: Spec, provided: ProvidedFiles, options: SysrootOptions): Promise<Trial> {
  return inScratchFolder(async (folder) => {
    const texts = codeOf(provided).map(
      async ({ key }) => (await decode(readStored(key), undefined)).text,
    );
    const hasDirectives = (await Promise.all(texts)).some((text) => DIRECTIVE.test(text));
    const code: TeacherCode = {
      ...provided,
      sources: [],
      standalone: [],
      included: [],
      hasDirectives,
    };
    const staged = stageProvided(folder, code);
    code.sources = await sourcesAmong(staged.files, folder, spec);
    const attempt = async (sources: string[]): Promise<string> => {
      const { signal, onProgress } = options;
      const alone = { ...staged, sources, standalone: sources };
      const how = {
        sources: ['.'],
        cwd: folder,
        flags: spec.flags,
        confined: true,
        provided: alone,
      };
      try {
        await build({ ...how, signal, onProgress });
        return '';
      } catch (error) {
        if (error instanceof BuildError) return stripVTControlCharacters(error.diagnostics);
        throw error;
      }
    };

    const errors = new Map<string, string>();
    const together = code.sources.length > 0 ? await attempt(code.sources) : undefined;
    if (together && missingFileIn(together) === undefined) refuseErrors(together);
    for (const source of code.sources) {
      const output =
        together && missingFileIn(together) !== undefined ? await attempt([source]) : '';
      const missing = missingFileIn(output);
      if (missing === undefined) refuseErrors(output);
      if (missing === undefined) code.standalone.push(source);
      else errors.set(missing, output);
    }
    return { code: { ...code, included: [...errors.keys()] }, isWhole: together === '', errors };
  });
}

function missingFileIn(output: string): string | undefined {
  return readErrors(output)
    .map(({ message }) => NOT_FOUND.exec(message)?.[1])
    .find(Boolean);
}

/** What only the linker misses is for students to write. */
function refuseErrors(output: string): void {
  const rest = output.replace(LINK_ERROR, '').replace(FILE_WARNING, '').trim();
  if (!/\berror: /.test(rest)) return;
  throw new UsageError(
    `the provided files do not build:\n${rest}\nIf the lab does not need a file of a provided folder, name the others one by one`,
  );
}

/** Leaves out the other programs, and the sources that another includes. */
async function sourcesAmong(
  files: readonly string[],
  cwd: string,
  { main }: Spec,
): Promise<string[]> {
  const sources = files.filter(languageOf);
  const reading = {
    cwd,
    includeFolders: foldersAround(files),
    encoding: undefined,
    isConfined: true,
  };
  const wanted = sources.some((name) => isMainFile(name, main)) ? main : undefined;
  try {
    return (await chooseProgram(sources, wanted, reading)).map(withSlashes);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(
      `provided: ${error.message.replace('--main FILE', 'the key main').replace('--main', 'main')}`,
    );
  }
}
