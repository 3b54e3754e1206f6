/**
 * A host with Windows's paths, on a POSIX system. `C:` is the root folder, `D:` is `drive`, and the
 * cache is on a share, `\\server\share`, which is `drive` too.
 */
import path from 'node:path';
import { runLlvmOnWindows } from '../../../../cli/toolchain/host/llvm/windows.ts';
import { nodeHost } from '../../../../cli/toolchain/host/node/node-host.ts';

export function windowsHost(module, drive, archives) {
  const roots = { 'C:\\': '/', 'D:\\': drive, '\\\\server\\share\\': drive };
  const onC = (file) => `C:${file.replaceAll('/', '\\')}`;
  function onDisk(given) {
    const file = path.win32.normalize(given);
    const { root } = path.win32.parse(file);
    return path.join(
      roots[root] ?? '/no/such/drive',
      file.slice(root.length).replaceAll('\\', '/'),
    );
  }
  const disk = nodeHost.files;
  const files = {
    ...Object.fromEntries(
      Object.entries(disk).map(([name, call]) => [
        name,
        (file, ...rest) => call(onDisk(file), ...rest),
      ]),
    ),
    rename: (from, to) => disk.rename(onDisk(from), onDisk(to)),
    makeUniqueFolder: (prefix) => prefix + disk.makeUniqueFolder(onDisk(prefix)).slice(-6),
    describeError: disk.describeError,
  };
  return {
    ...nodeHost,
    path: path.win32,
    files,
    runTool: (tool, args, { cwd = 'C:\\', input }) =>
      runLlvmOnWindows(module, files, tool, args, { cwd, input }),
    findCompiler: async () => undefined,
    fetchLibrary: async (name) =>
      onC(archives.find((archive) => path.basename(archive).startsWith(`${name}-`))),
    folder: (name) => (name === 'cache' ? '\\\\server\\share\\cache' : onC(nodeHost.folder(name))),
  };
}
