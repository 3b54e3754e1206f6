/** Writes a lab's starting files. It never replaces one. */
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { specJsonSchema } from '../spec/schema.js';
import { prepareFile } from '../../support/save-file.js';
import { asJson } from '../../support/text-layout.js';
import { CI_SYSTEMS, type CiSystem } from './ci-systems.js';
import { githubFiles } from './github.js';
import { gitlabFiles } from './gitlab.js';
import { gradescopeFiles } from './gradescope.js';
import { pagesFiles } from './pages.js';
import { slurmFiles } from './slurm.js';
import { SCHEMA_FILE, STARTER_SPEC } from './starter-spec.js';
import type { Template, TemplateFile } from './template.js';

export interface InitOptions {
  /** The spec, or the folder for a `lab.yaml`. */
  place: string;
  /** Also writes this CI system's files beside the spec. An existing spec is then kept. */
  ci?: CiSystem;
}

export interface InitResult {
  spec: string;
  written: string[];
}

const TEMPLATES: Record<CiSystem, Template> = {
  github: githubFiles,
  gitlab: gitlabFiles,
  gradescope: gradescopeFiles,
  slurm: slurmFiles,
  pages: pagesFiles,
};

/** CI systems expand `$` even inside quotes, so a name that needs escaping is refused. */
const PLAIN_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .,+()-]*$/u;

/** @throws UsageError, before anything is written, if one of the files exists. */
export function initLab({ place, ci }: InitOptions): InitResult {
  const spec = /\.ya?ml$/i.test(place) ? place : path.join(place, 'lab.yaml');
  const { dir, base } = path.parse(spec);
  const placeOf = ({ name }: TemplateFile): string => path.join(dir, name);
  const starter = { name: base, text: STARTER_SPEC };
  const schema = { name: SCHEMA_FILE, text: asJson(specJsonSchema()) };
  const isSpecKept = ci !== undefined && isTaken(spec);
  const files: TemplateFile[] = [
    ...(isSpecKept ? [] : [starter]),
    ...(isSpecKept || isTaken(placeOf(schema)) ? [] : [schema]),
    ...(ci ? ciFiles(ci, base) : []),
  ];

  const written = files.map(placeOf);
  const taken = written.find(isTaken);
  if (taken) throw new UsageError(`${taken} exists already, and is left as it is`);
  for (const file of written) prepareFile(file);
  for (const file of files) create(placeOf(file), file);
  return { spec, written };
}

function ciFiles(ci: CiSystem, spec: string): TemplateFile[] {
  if (!CI_SYSTEMS.includes(ci))
    throw new UsageError(`there is no template for ${ci}; choose from ${CI_SYSTEMS.join(', ')}`);
  if (!PLAIN_NAME.test(spec))
    throw new UsageError(
      `scripts cannot name a spec ${JSON.stringify(spec)}; use letters and digits, as in lab-2.yaml`,
    );
  return TEMPLATES[ci](spec);
}

/** Unlike `fs.existsSync`, this is true for a broken symbolic link. */
function isTaken(file: string): boolean {
  try {
    fs.lstatSync(file);
    return true;
  } catch {
    return false;
  }
}

function create(file: string, { text, isExecutable }: TemplateFile): void {
  try {
    fs.writeFileSync(file, text, { flag: 'wx', mode: isExecutable ? 0o777 : 0o666 });
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${describeFileError(error)}`);
  }
}
