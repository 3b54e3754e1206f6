/** A virtual file system for clang, in which rewritten texts replace the user's files. */
import { host, path } from '../host/host.js';
import type { SourceTexts } from './text/source-texts.js';

/**
 * Returns the flags for clang.
 * @param onlyFolders If given, no file outside these exists for `#include`, `#embed` or the like.
 */
export function writeOverlay(texts: SourceTexts, folder: string, onlyFolders?: string[]): string[] {
  const changed = [...texts.files]
    .map(([name, { rewritten, saved }]) => ({ name, text: rewritten, saved }))
    .filter(({ text, saved }) => text !== saved);
  const roots = [
    ...changed.map(({ name, text }, index) => {
      const copy = path.join(folder, `text-${index}`);
      host.files.write(copy, text);
      return { type: 'file', name, 'external-contents': copy };
    }),
    ...(onlyFolders ?? []).map((name) => ({
      type: 'directory-remap',
      name,
      'external-contents': name,
    })),
  ];
  if (roots.length === 0) return [];
  const overlay = path.join(folder, 'overlay.json');
  host.files.write(
    overlay,
    JSON.stringify({ version: 0, 'use-external-names': false, fallthrough: !onlyFolders, roots }),
  );
  return ['-Xclang', '-ivfsoverlay', '-Xclang', overlay];
}
