/** What the templates for CI systems share. */
import { indent } from '../../support/text-layout.js';

export interface TemplateFile {
  /** Relative to the spec's folder. */
  name: string;
  text: string;
  isExecutable?: boolean;
}

/** @param spec The spec's file name, which needs no escaping inside shell or YAML quotes. */
export type Template = (spec: string) => TemplateFile[];

/** The folder is hidden, so that it is never taken for a submission. */
export const INSTALLED = '.omp-wasm/node_modules/.bin/omp-wasm';

/**
 * A POSIX shell script to run in the spec's folder. It has no default package name, because whoever
 * registered that name could run code on the course's machines.
 */
export const INSTALL = `set -- "$PWD"/omp-wasm-*.tgz
[ -f "$1" ] || set -- "$OMP_WASM_PACKAGE"
if [ $# != 1 ] || [ -z "$1" ]; then
  echo 'Put one omp-wasm-*.tgz (from npm pack) beside the spec, or set OMP_WASM_PACKAGE.' >&2
  exit 2
fi
npm install --prefix .omp-wasm --no-save --no-audit --no-fund -- "$1"`;

export const ABOUT_PACKAGE = '# What npm installs if there is no omp-wasm-*.tgz beside the spec.';

/** Appended to a command so that exit code 1, a failed submission, does not fail the job. */
export const ALLOW_FAILED_SUBMISSIONS = '|| [ $? = 1 ]';

/** A script to run after INSTALL. It fills the cache for C and C++, and fails if the spec is bad. */
export function warmUp(spec: string): string {
  return String.raw`mkdir -p .omp-wasm/warm-up
echo 'int main(void) {}' > .omp-wasm/warm-up/c.c
printf '#include <iostream>\nint main() {}\n' > .omp-wasm/warm-up/cxx.cpp
${INSTALLED} check .omp-wasm/warm-up --as class --spec '${spec}' --jobs 1 \
  > .omp-wasm/warm-up.log 2>&1 ${ALLOW_FAILED_SUBMISSIONS} || { cat .omp-wasm/warm-up.log >&2; exit 2; }`;
}

export const yamlBlock = (script: string, depth: number): string =>
  `|\n${indent(script, ' '.repeat(depth))}`;
