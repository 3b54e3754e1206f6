/** A lab spec as plain data, with the contents of the files that it names. */
import type { Check } from '../result.js';
import type { ProvidedFiles, TeacherCode } from './provided.js';
import type { SpecFile } from './schema.js';
import type { StoredInput } from './stored.js';

/** File contents, input and output are binary strings: one character for each byte. */
export interface LabTest extends Pick<Check, 'hidden' | 'visibility'> {
  name: string;
  args: string[];
  env: Record<string, string>;
  stdin: string;
  files: [name: string, contents: string][];
  /** Large or generated input. It is not in `stdin` or `files`. */
  stored?: StoredInput[];
  stdout: string | undefined;
  outputFiles: [name: string, contents: string][];
  exitCode: number | undefined;
  points: number;
}

export interface TeacherProgram {
  /** As in the spec. */
  name: string;
  /** The absolute path of a file or a folder. */
  source: string;
  /** Of its sources and the headers that they include, wherever they are stored. */
  digest: string;
}

export interface Generator {
  program: TeacherProgram;
  args: string[];
  /** The key of the input that it makes. */
  key: string;
  /** The name of the first test that has this input. */
  test: string;
}

export interface Scaling extends Omit<NonNullable<SpecFile['scaling']>, 'test' | 'time'> {
  test: LabTest;
  testIndex: number;
  time: number;
}

export interface Spec extends Omit<SpecFile, 'tests' | 'diagnose' | 'scaling' | 'provided'> {
  tests: LabTest[];
  scaling: Scaling | undefined;
  /** Undefined if it is turned off. */
  diagnose: { threads: number; time: number; tests: LabTest[]; fixes?: boolean } | undefined;
  provided?: ProvidedFiles;
  /** Set by `prepareLab`, if there are provided files. */
  teacherCode?: TeacherCode;
  /** The key of its stored module. */
  checker?: string;
  /** What `prepareTeacherPrograms` builds. The keys of the tests and the checker cover their contents. */
  teacherPrograms: { checker: TeacherProgram | undefined; generators: Generator[] };
  /** The absolute paths of the spec and the files that it names. None of them is a submission. */
  teacherFiles: string[];
}

/** The spec with no local paths, for digests. The reference needs a digest of its own. */
export function portable(spec: Spec): object {
  // A default that an older omp-wasm lacks is left out, so that shards of both have one digest.
  const match = spec.match === 'text' ? undefined : spec.match;
  return {
    ...spec,
    match,
    reference: undefined,
    teacherFiles: undefined,
    teacherPrograms: undefined,
  };
}
