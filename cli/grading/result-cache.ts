/** Caches each submission's checks, under a digest of everything that can affect them. */
import fs from 'node:fs';
import path from 'node:path';
import { usableCores } from '../../runtime-wasm/node/cores.js';
import { writeAtomically } from '../support/atomic-write.js';
import { detector } from '../analysis/diagnose/detector.js';
import { meterLibrary } from '../analysis/predict/meter/instrument.js';
import { cacheFolder, digest } from '../toolchain/cache/cache.js';
import { host } from '../toolchain/host/host.js';
import { toolchainDigest } from '../toolchain/cache/toolchain-digest.js';
import type { Contents } from './intake/file-contents.js';
import { digestReference } from './judging/provided/reference-files.js';
import type { Check } from './result.js';
import { portable, type Spec } from './spec/spec.js';

export class ResultCache {
  private readonly folder = cacheFolder('results');
  private readonly context: string;

  constructor(spec: Spec) {
    const rules = JSON.stringify({ ...portable(spec), cores: usableCores() });
    this.context = digest(
      toolchainDigest(),
      host.environmentVariable('OMP_WASM_TOOLCHAIN') ?? '',
      rules,
      ...detector().inputs,
      ...meterLibrary().inputs,
      spec.reference ? digestReference(spec.reference) : '',
    );
  }

  keyOf(contents: Contents): string {
    return digest(this.context, ...[...contents].flat());
  }

  load(key: string): Check[] | undefined {
    try {
      return JSON.parse(fs.readFileSync(path.join(this.folder, `${key}.json`), 'utf8')) as Check[];
    } catch {
      // If the entry is missing or damaged, the submission is judged again.
      return undefined;
    }
  }

  store(key: string, checks: Check[]): void {
    if (checks.some(({ verdict }) => verdict === 'internal-error')) return;
    writeAtomically(path.join(this.folder, `${key}.json`), JSON.stringify(checks));
  }
}
