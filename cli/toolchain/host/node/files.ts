import fs from 'node:fs';
import { describeFileError } from '../../../../runtime-wasm/node/file-errors.js';
import { writeAtomically } from '../../../support/atomic-write.js';
import type { FileSystem } from '../host.js';

export const nodeFiles: FileSystem = {
  read: (file) => fs.readFileSync(file),
  readPart(file, start, length) {
    const opened = fs.openSync(file, 'r');
    try {
      const bytes = Buffer.allocUnsafeSlow(Math.min(length, fs.fstatSync(opened).size - start));
      return bytes.subarray(0, fs.readSync(opened, bytes, 0, bytes.length, start));
    } finally {
      fs.closeSync(opened);
    }
  },
  write: (file, contents) => fs.writeFileSync(file, contents),
  writeAtomically,
  stat(file) {
    const status = fs.statSync(file, { throwIfNoEntry: false });
    if (!status) return undefined;
    const kind = status.isFile() ? 'file' : status.isDirectory() ? 'folder' : 'other';
    return { kind, size: status.size, modifiedAt: status.mtimeMs, changedAt: status.ctimeMs };
  },
  realPath: (file) => fs.realpathSync(file),
  list: (folder) =>
    fs
      .readdirSync(folder, { withFileTypes: true })
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() })),
  requireAccess: (file, access) =>
    fs.accessSync(file, access === 'read' ? fs.constants.R_OK : fs.constants.W_OK),
  makeFolder(folder) {
    fs.mkdirSync(folder, { recursive: true });
  },
  makeUniqueFolder: (prefix) => fs.mkdtempSync(prefix),
  rename: (from, to) => fs.renameSync(from, to),
  // On Windows, a virus scanner may hold a new file open for a moment.
  remove: (file) => fs.rmSync(file, { recursive: true, force: true, maxRetries: 3 }),
  touch: (file) => fs.utimesSync(file, new Date(), new Date()),
  describeError: describeFileError,
};
