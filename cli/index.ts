/** The package's API: the functions behind the commands. Each takes a `signal`, and prints nothing. */
import { installNode } from './harness/node.js';

export { UsageError } from '../runtime-wasm/usage-error.js';
export { check, type CheckOptions } from './grading/check.js';
export { mergeReports } from './grading/shards/merge.js';
export type { Check, CheckReport, SubmissionResult, Verdict } from './grading/result.js';
export { readRoster, type Roster, type RosterOptions } from './grading/gradebook/roster.js';
export {
  fillGradebook,
  type Gradebook,
  type GradebookOptions,
} from './grading/gradebook/gradebook.js';
export {
  type FeedbackFile,
  type FeedbackOptions,
  writeFeedback,
} from './pages/feedback/feedback.js';
export { type PlaygroundOptions, writePlayground } from './pages/playground/write-playground.js';
export { compare, type CompareOptions } from './grading/combined/checked-compare.js';
export type { CompareReport } from './analysis/compare/report.js';
export { diagnose, type DiagnoseOptions } from './grading/combined/checked-diagnose.js';
export { type PatchOptions, writePatch } from './analysis/diagnose/fixes/patch.js';
export type { DiagnoseReport, Finding, Fix, LineChange } from './analysis/diagnose/report.js';
export { predict, type PredictOptions } from './analysis/predict/predict.js';
export type { Limit, Prediction, PredictReport } from './analysis/predict/report.js';
export { run, type RunOptions, type RunResult } from './harness/run.js';
export { build, type BuildOptions, type BuildResult } from './toolchain/build.js';
export { BuildError } from './toolchain/build-error.js';
export { ToolchainError } from './toolchain/toolchain-error.js';
export type { TraceReport } from './analysis/trace/report.js';
export { trace, type TraceOptions } from './analysis/trace/trace.js';

installNode();
