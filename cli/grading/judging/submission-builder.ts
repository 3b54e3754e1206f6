/** Builds a submission in each way that the checks need, from a copy of its files in an empty folder. */
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { compileProgram } from '../../../runtime-wasm/node/run.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { build, type BuildOptions, type BuildResult } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';
import { ToolchainError } from '../../toolchain/toolchain-error.js';
import { BadSubmission, type Contents } from '../intake/contents.js';
import { hasExpectedOutput } from './expectations.js';
import type { Spec } from '../spec/spec.js';

export interface Built extends BuildResult {
  program: Program;
}

/**
 * `checked` runs the tests, and records the constructs that it executes. `plain` is for timing, as
 * that recording would slow it. `sequential` ignores the pragmas.
 */
export type BuildKind = 'checked' | 'plain' | 'sequential';

type Variant = Pick<
  BuildOptions,
  'sequential' | 'instrumentation' | 'noteConstructs' | 'findKnownDifferences'
>;

export class SubmissionBuilder {
  private readonly builds = new Map<BuildKind, Promise<Built>>();
  private readonly translations: BuildOptions['translations'] = new Map();

  private readonly hasMainFile: boolean;

  /** @param folder An empty folder, with no symbolic links in its path. */
  constructor(
    private readonly folder: string,
    readonly contents: Contents,
    private readonly spec: Spec,
  ) {
    this.hasMainFile = [...contents.keys()].some((name) =>
      `/${name}`.endsWith(`/${spec.main ?? ''}`),
    );
    for (const [name, bytes] of contents) {
      const file = path.join(folder, name);
      try {
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, bytes);
      } catch (error) {
        const { code = '' } = error as NodeJS.ErrnoException;
        throw code === 'ENOSPC'
          ? error
          : new BadSubmission(`the file name ${name} cannot be used (${code})`);
      }
    }
  }

  /** @throws BadSubmission if it does not build. */
  get(kind: BuildKind): Promise<Built> {
    const built = this.builds.get(kind) ?? this.build(this.variantOf(kind));
    this.builds.set(kind, built);
    return built;
  }

  private variantOf(kind: BuildKind): Variant {
    const { spec } = this;
    return {
      sequential: kind === 'sequential',
      noteConstructs: kind === 'checked' && spec.require.length + spec.forbid.length > 0,
      findKnownDifferences: kind === 'checked' && spec.tests.some(hasExpectedOutput),
    };
  }

  /**
   * Unlike `get`, it builds anew each time.
   * @throws BadSubmission if it does not build. Its cause is the `BuildError`, if there was one.
   */
  async build(variant: Variant): Promise<Built> {
    const { folder, spec } = this;
    const signal = AbortSignal.timeout(Math.ceil(1000 * spec.limits.buildTime));
    try {
      const result = await build({
        ...variant,
        sources: ['.'],
        cwd: folder,
        flags: spec.flags,
        confined: true,
        translations: this.translations,
        signal,
        main: this.hasMainFile ? spec.main : undefined,
      });
      return { ...result, program: await compileProgram(result.module, 'the program') };
    } catch (error) {
      if (signal.aborted)
        throw new BadSubmission(`it did not compile within ${spec.limits.buildTime} s`);
      if (error instanceof BuildError)
        throw new BadSubmission(
          stripVTControlCharacters(error.diagnostics)
            .replaceAll(folder + path.sep, '')
            .trimEnd(),
          { cause: error },
        );
      // The compiler works for other programs, so a crash or a kill is blamed on this submission.
      const isSubmissionAtFault =
        error instanceof UsageError ||
        (error instanceof ToolchainError && /crashed|was ended/.test(error.message));
      throw isSubmissionAtFault
        ? new BadSubmission(
            error.message
              .replace(/ Choose one with --main FILE$/, ' Hand in only one')
              .replace(/ in \.$/, ' in it'),
          )
        : error;
    }
  }
}
