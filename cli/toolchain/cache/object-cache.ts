/** Remembers a compiled source for as long as nothing that went into it changes. */
import { readText, sortedNamesIn } from '../host/files.js';
import { host, path } from '../host/host.js';
import { digest, markUsed } from './cache.js';
import { isHeader, type Language } from '../source/file-kinds.js';
import { type CompileContext, outputFolder } from '../context.js';
import { toolchainDigest } from './toolchain-digest.js';
import type { IrFindings } from '../ir/findings.js';
import type { KnownDifference } from '../ir/known-differences.js';
import type { Source } from '../source/sources.js';
import { isSystemHeader } from '../target.js';

/** What compiling a source found out about it. */
export interface Findings extends IrFindings {
  /** A `.c` file may turn out to be C++. */
  language: Language;
  diagnostics: string;
  knownDifferences: KnownDifference[];
}

export interface CompiledSource extends Findings {
  source: Source;
  /** A copy for this build, since the cache may be trimmed. Its name is a digest of its contents. */
  object: string;
  /** The user's files that were read. */
  files: string[];
  wasCached: boolean;
}

interface Manifest {
  object: string;
  findings: Findings;
  /** The user's files that were read. */
  files: string[];
  fingerprint: string;
}

const READS_THE_CLOCK = /__(DATE|TIME|TIMESTAMP)__/;

export class ObjectCacheEntry {
  private readonly folder: string;
  private readonly manifestFile: string;
  private readonly openedAt = Date.now();

  constructor(
    private readonly source: Source,
    private readonly context: CompileContext,
  ) {
    const { cwd, flags, compiler, encoding, isSequential, notesConstructs, clashingNames } =
      context;
    this.folder = outputFolder(context, 'objects');
    const key = digest(
      toolchainDigest(),
      JSON.stringify({
        source,
        cwd: context.folderDigest ?? cwd,
        flags,
        compiler,
        encoding,
        tuning: context.tuning,
        jamming: context.jamming,
        isSequential,
        notesConstructs,
        findsKnownDifferences: context.findsKnownDifferences,
        clashingNames,
        hasOneSource: context.hasOneSource,
      }),
    );
    this.manifestFile = path.join(this.folder, `${key}.json`);
  }

  load(): CompiledSource | undefined {
    try {
      const manifest = JSON.parse(readText(this.manifestFile)) as Manifest;
      if (this.fingerprint(manifest.files) !== manifest.fingerprint) return undefined;
      const stored = path.join(this.folder, manifest.object);
      const contents = host.files.read(stored);
      if (objectName(contents) !== manifest.object) return undefined;
      [stored, this.manifestFile].forEach(markUsed);
      const { files, findings } = manifest;
      return {
        source: this.source,
        object: this.copy(contents),
        files,
        ...findings,
        wasCached: true,
      };
    } catch {
      // Whatever is missing or damaged is compiled again.
      return undefined;
    }
  }

  store(contents: Uint8Array, findings: Findings, dependencies: string[]): CompiledSource {
    const object = this.copy(contents);
    // A folder's digest is in the key, and stands for all of its files.
    const files = dependencies.filter(
      (file) => !this.context.folderDigest && !isSystemHeader(file),
    );
    if (files.every((file) => this.isCacheable(file))) {
      const fingerprint = this.fingerprint(files);
      const manifest: Manifest = { object: path.basename(object), findings, files, fingerprint };
      host.files.writeAtomically(path.join(this.folder, manifest.object), contents);
      host.files.writeAtomically(this.manifestFile, JSON.stringify(manifest));
    }
    return { source: this.source, object, files, ...findings, wasCached: false };
  }

  private copy(contents: Uint8Array): string {
    const file = path.join(this.context.scratch, objectName(contents));
    host.files.write(file, contents);
    return file;
  }

  /** False if the file changed while it was being compiled, or uses the date or time. */
  private isCacheable(file: string): boolean {
    const status = host.files.stat(file);
    if (status?.kind !== 'file' || Math.floor(status.changedAt) > this.openedAt) return false;
    return !READS_THE_CLOCK.test(readText(file));
  }

  /** Also hashes the names of the headers in the searched folders, as a new one can hide one in use. */
  private fingerprint(files: string[]): string {
    const { cwd, flags } = this.context;
    const folders = new Set([
      ...files.map((file) => path.dirname(file)),
      ...flags.includeFolders.map((folder) => path.resolve(cwd, folder)),
    ]);
    return digest(
      ...files.map((file) => host.files.read(file)),
      ...[...folders].map((folder) => sortedNamesIn(folder).filter(isHeader).join('/')),
    );
  }
}

function objectName(contents: Uint8Array): string {
  return `${digest(contents)}.o`;
}
