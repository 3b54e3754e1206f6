/**
 * A second host. It keeps the files under `root` in memory, and puts them on disk only while a tool
 * runs, so code that went round the host would find none of them. Other files are read from disk.
 */
import fs from 'node:fs';
import path from 'node:path';
import { nodeHost } from '../../../../cli/toolchain/host/node/node-host.ts';

const FOLDER = Symbol('folder');

export function memoryHost(root) {
  /** For each path, its bytes or FOLDER. A folder comes before what is in it. */
  const entries = new Map([[root, FOLDER]]);
  const isInside = (folder, file) => (file + path.sep).startsWith(folder + path.sep);
  const get = (file) => {
    if (!entries.has(file)) throw new Error(`${file} is not in memory`);
    return entries.get(file);
  };
  const set = (file, contents) => {
    get(path.dirname(file));
    entries.set(file, contents);
  };
  const write = (file, contents) => set(file, new Uint8Array(Buffer.from(contents)));
  const remove = (folder) => {
    for (const file of entries.keys()) if (isInside(folder, file)) entries.delete(file);
  };
  const makeFolder = (folder) => {
    if (entries.has(folder)) return;
    makeFolder(path.dirname(folder));
    set(folder, FOLDER);
  };
  const orDisk = (name, inMemory) => (file) =>
    isInside(root, file) ? inMemory(file) : nodeHost.files[name](file);

  const files = {
    read: orDisk('read', get),
    stat: orDisk('stat', (file) => {
      if (!entries.has(file)) return undefined;
      const kind = get(file) === FOLDER ? 'folder' : 'file';
      return { kind, size: get(file).length ?? 0, modifiedAt: Date.now(), changedAt: 0 };
    }),
    list: orDisk('list', (folder) =>
      [...entries]
        .filter(([file]) => path.dirname(file) === folder)
        .map(([file, contents]) => ({ name: path.basename(file), isFolder: contents === FOLDER })),
    ),
    write,
    writeAtomically: write,
    requireAccess: get,
    touch: get,
    makeFolder,
    makeUniqueFolder(prefix) {
      const folder = prefix + crypto.randomUUID().slice(0, 6);
      makeFolder(folder);
      return folder;
    },
    rename(from, to) {
      set(to, get(from));
      remove(from);
    },
    remove,
    describeError: ({ message }) => message,
  };

  const toolsRun = [];
  async function runTool(tool, args, options) {
    toolsRun.push(tool);
    for (const [file, contents] of entries)
      if (contents === FOLDER) fs.mkdirSync(file);
      else fs.writeFileSync(file, contents);
    const result = await nodeHost.runTool(tool, args, options);
    for (const name of fs.readdirSync(root, { recursive: true })) {
      const file = path.join(root, name);
      if (fs.statSync(file).isFile()) write(file, fs.readFileSync(file));
    }
    fs.rmSync(root, { recursive: true });
    return result;
  }

  return {
    ...nodeHost,
    files,
    runTool,
    toolsRun,
    folder: (name) => (name === 'cache' ? path.join(root, 'cache') : nodeHost.folder(name)),
    environmentVariable: () => undefined,
    findCompiler: async () => undefined,
    cores: () => 1,
  };
}
