/** Keeps precompiled headers between visits, since making one takes most of a first C++ build. */
import { cacheFolder } from '../../../toolchain/cache/cache.js';
import { namesIn } from '../../../toolchain/host/files.js';
import { host, path } from '../../../toolchain/host/host.js';
import { openStore, packKey } from '../offline-store.js';

/** Each header is two files and about 20 MB. The oldest go first. */
const MAX_FILES = 8;

export class KeptHeaders {
  private readonly prefix: string;
  private readonly known = new Set<string>();

  /** @param pack The file of the headers from which they are made. They are dropped with it. */
  constructor(pack: string) {
    this.prefix = packKey(`${pack}/`);
  }

  async restore(): Promise<void> {
    const store = await openStore();
    for (const key of await this.keysIn(store)) {
      const [name, bytes] = [
        key.slice(this.prefix.length),
        await (await store?.match(key))?.arrayBuffer(),
      ];
      if (bytes) host.files.write(path.join(cacheFolder('headers'), name), new Uint8Array(bytes));
      this.known.add(name);
    }
  }

  async keep(): Promise<void> {
    const folder = cacheFolder('headers');
    const added = namesIn(folder)
      .filter((name) => /\.(h|pch)$/.test(name) && !this.known.has(name))
      .map((name) => ({ name, bytes: host.files.read(path.join(folder, name)) }));
    if (added.length === 0) return;
    const store = await openStore();
    for (const { name, bytes } of added) {
      this.known.add(name);
      await store?.put(this.prefix + name, new Response(bytes));
    }
    for (const key of (await this.keysIn(store)).slice(0, -MAX_FILES)) await store?.delete(key);
  }

  private async keysIn(store: Cache | undefined): Promise<string[]> {
    const urls = ((await store?.keys()) ?? []).map(({ url }) => url);
    return urls.filter((url) => url.startsWith(this.prefix));
  }
}
