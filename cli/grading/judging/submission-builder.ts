/** Builds a submission in each way that the checks need. */
import { compileProgram } from '../../../runtime-wasm/run.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { build, type BuildOptions, type BuildResult } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';
import { ToolchainError } from '../../toolchain/toolchain-error.js';
import { path } from '../../toolchain/host/host.js';
import { stripColours } from '../../toolchain/source/diagnostics.js';
import type { Contents } from '../intake/file-contents.js';
import { BadSubmission } from '../intake/submission.js';
import { hasExpectedOutput } from './expectations.js';
import type { Spec } from '../spec/spec.js';
import { withoutQuotedLines } from './provided/blame.js';
import { excludedFilesOf } from './provided/provided-files.js';
import type { Staged } from './staging.js';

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
  'sequential' | 'instrumentation' | 'editedTexts' | 'noteConstructs' | 'findKnownDifferences'
>;

export class SubmissionBuilder {
  /** All that is built, with what the teacher provides. */
  readonly contents: Contents;
  private readonly builds = new Map<BuildKind, Promise<Built>>();
  private readonly translations: BuildOptions['translations'] = new Map();

  constructor(
    private readonly staged: Staged,
    private readonly spec: Spec,
    private readonly signal?: AbortSignal,
  ) {
    this.contents = staged.tree;
  }

  /** @throws BadSubmission if it does not build. */
  get(kind: BuildKind): Promise<Built> {
    const built = this.builds.get(kind) ?? this.build(this.variantOf(kind));
    this.builds.set(kind, built);
    return built;
  }

  private variantOf(kind: BuildKind): Variant {
    const { require, forbid, teacherCode, tests } = this.spec;
    const needsNotes = require.length + forbid.length > 0 || teacherCode?.hasDirectives === true;
    return {
      sequential: kind === 'sequential',
      noteConstructs: kind === 'checked' && needsNotes,
      findKnownDifferences: kind === 'checked' && tests.some(hasExpectedOutput),
    };
  }

  /**
   * Unlike `get`, it builds anew each time.
   * @throws BadSubmission if it does not build. Its cause is the `BuildError`, if there was one.
   */
  async build(variant: Variant): Promise<Built> {
    const { staged, spec, translations } = this;
    const timeout = AbortSignal.timeout(Math.ceil(1000 * spec.limits.buildTime));
    const signal = this.signal ? AbortSignal.any([timeout, this.signal]) : timeout;
    try {
      const result = await build({
        ...staged.options,
        ...variant,
        jamming: false,
        translations,
        signal,
      });
      return { ...result, program: await compileProgram(result.module, 'the program') };
    } catch (error) {
      this.signal?.throwIfAborted();
      if (timeout.aborted)
        throw new BadSubmission(`it did not compile within ${spec.limits.buildTime} s`);
      if (error instanceof BuildError)
        throw new BadSubmission(this.forStudent(error), { cause: error });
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

  private forStudent({ diagnostics }: BuildError): string {
    const { cwd = '.' } = this.staged.options;
    const text = stripColours(diagnostics)
      .replaceAll(path.resolve(cwd) + path.sep, '')
      .trimEnd();
    const { teacherCode } = this.spec;
    if (!teacherCode) return text;
    return withoutQuotedLines(text, excludedFilesOf(teacherCode)).replaceAll(
      'is a source file missing from the command?',
      'define it in your file, with the name and the parameters that the task gives',
    );
  }
}
