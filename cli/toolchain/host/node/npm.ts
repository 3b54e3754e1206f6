/** Downloads through the user's own npm, so that its registry, proxy and credentials apply. */
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../../../runtime-wasm/node/package-root.js';
import { cacheFolder } from '../../cache/cache.js';
import { nodeFiles } from './files.js';
import { runProcess } from './run-process.js';

/** Gives one file of a package. `npm pack` installs nothing, and runs none of the package's scripts. */
export async function fetchFromPackage(
  specifier: string,
  file: string,
  signal: AbortSignal | undefined,
): Promise<Uint8Array> {
  const scratch = nodeFiles.makeUniqueFolder(path.join(cacheFolder('scratch'), 'npm-'));
  try {
    const [npm, ...leading] = npmCommand();
    // prettier-ignore
    const args = [
      ...leading, 'pack', specifier, '--pack-destination', scratch, '--ignore-scripts',
      '--dry-run=false', '--json=false', '--loglevel=error', '--color=false', '--update-notifier=false',
    ];
    const cwd = installingProject() ?? scratch;
    const { exitCode, failure, stderr } = await runProcess(npm, args, { cwd, signal });
    const tarball = fs.readdirSync(scratch).find((name) => name.endsWith('.tgz'));
    if (exitCode !== 0 || !tarball) throw new Error(`npm ${failure ?? describeFailure(stderr)}`);
    return await extract(path.join(scratch, tarball), `package/${file}`);
  } finally {
    nodeFiles.remove(scratch);
  }
}

/** On Windows `npm` is a batch file, which needs a shell, so Node is given the script behind it. */
export function npmCommand(
  platform = process.platform,
  folders = [...(process.env.PATH ?? '').split(path.delimiter), path.dirname(process.execPath)],
): [string, ...string[]] {
  if (platform !== 'win32') return ['npm'];
  for (const folder of folders.filter((each) => path.isAbsolute(each))) {
    const script = path.join(folder, 'node_modules', 'npm', 'bin', 'npm-cli.js');
    if (fs.existsSync(script)) return [process.execPath, script];
    // Some version managers have a program in its place.
    if (fs.existsSync(path.join(folder, 'npm.exe'))) return [path.join(folder, 'npm.exe')];
  }
  throw new Error('there is no npm on PATH');
}

/** Its `.npmrc` served to install omp-wasm. That of the current folder may be a student's. */
function installingProject(): string | undefined {
  return /^(.+?)[/\\]node_modules[/\\]/.exec(packageRoot)?.[1];
}

function describeFailure(stderr: string): string {
  const lines = stderr.split(/\r?\n/).map((line) => line.replace(/^npm (error|ERR!) ?/, ''));
  const reason = lines.find((line) => line !== '' && !/^(code|errno|syscall) /.test(line));
  return reason ? `says: ${reason}` : 'failed';
}

async function extract(tarball: string, wanted: string): Promise<Uint8Array> {
  const { list } = await import('tar');
  const chunks: Buffer[] = [];
  await list({
    file: tarball,
    filter: (name) => name === wanted,
    onReadEntry: (entry) => entry.on('data', (chunk) => chunks.push(chunk)),
  });
  return Buffer.concat(chunks);
}
