/** Archives as students and course systems make them. Files are given as names with their contents. */
import { gzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { Header } from 'tar';

export function zip(files, options) {
  const entries = Object.entries(files).map(([name, contents]) => [name, Buffer.from(contents)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), options));
}

/** As Windows writes it: the names are in this code page, and nothing says so. */
export function zipInCodePage(files, page) {
  const names = Object.keys(files).map((name) => iconv.encode(name, page));
  const placeholders = names.map(({ length }, index) => `${index}`.padStart(length, '~'));
  const contents = Object.values(files);
  let text = zip(Object.fromEntries(placeholders.map((name, at) => [name, contents[at]]))).toString(
    'latin1',
  );
  for (const [index, name] of placeholders.entries())
    text = text.replaceAll(name, () => names[index].toString('latin1'));
  return Buffer.from(text, 'latin1');
}

/** A file whose contents are `{ target }` is a symbolic link. */
export function tar(files) {
  const blocks = Object.entries(files).flatMap(([path, contents]) => {
    const { target } = contents;
    const body = Buffer.from(target ? '' : contents);
    const type = target ? 'SymbolicLink' : 'File';
    const header = new Header({
      path,
      type,
      linkpath: target,
      size: body.length,
      mode: 0o644,
    });
    header.encode();
    return [header.block, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export const tarGz = (files) => Buffer.from(gzipSync(tar(files)));

/** Changes the size that the zip's directory states for an entry, which saves making a large one. */
export function withStatedSize(bytes, name, size) {
  const copy = Buffer.from(bytes);
  copy.writeUInt32LE(size, copy.lastIndexOf(name) - 46 + 24);
  return copy;
}
