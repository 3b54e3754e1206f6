/** Fetches the site's packs, once each, and keeps them for later visits. */
import { openStore, packKey } from '../offline-store.js';
import type { Pack, SiteData } from '../site-data.js';

/** A download that brings nothing for this long has failed. */
const STALL_MILLISECONDS = 60_000;

export class Downloads {
  private readonly running = new Map<Pack, number>();

  /** @param onProgress Gets the bytes of all that is being downloaded. */
  constructor(
    private readonly packs: SiteData['packs'],
    private readonly onProgress: (done: number, total: number) => void,
  ) {}

  /**
   * @param read Gets the decompressed pack. Only a pack that it has read to its end is kept.
   * @throws an Error that tells the user what to do.
   */
  async open<Result>(name: string, read: (pack: Response) => Promise<Result>): Promise<Result> {
    const pack = this.packs[name];
    if (!pack) throw new Error(`this site has no ${name.replace('library-', 'library for ')}`);
    const [store, key] = [await openStore(), packKey(pack.file)];
    const own = await store?.match(key).catch(() => undefined);
    const kept = own ?? (store && (await caches.match(key).catch(() => undefined)));
    const bytes = (await kept?.blob().catch(() => undefined)) ?? (await this.download(pack));
    try {
      const stream = bytes.stream().pipeThrough(new DecompressionStream('gzip'));
      const result = await read(
        new Response(stream, { headers: { 'Content-Type': 'application/wasm' } }),
      );
      // A full disk only costs another download.
      if (!own) await store?.put(key, new Response(bytes)).catch(() => {});
      return result;
    } catch (error) {
      await store?.delete(key).catch(() => {});
      const why =
        error instanceof WebAssembly.CompileError
          ? 'this browser may be too old for it'
          : 'it may be damaged';
      throw new Error(`${pack.file} cannot be used; ${why} (${(error as Error).message})`, {
        cause: error,
      });
    }
  }

  private async download(pack: Pack): Promise<Blob> {
    const stall = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const note = (bytes: number): void => {
      clearTimeout(timer);
      timer = setTimeout(() => stall.abort(), STALL_MILLISECONDS);
      this.running.set(pack, (this.running.get(pack) ?? 0) + bytes);
      const all = [...this.running];
      this.onProgress(sum(all.map(([, done]) => done)), sum(all.map(([each]) => each.bytes)));
    };
    let status = 0;
    try {
      note(0);
      const response = await fetch(pack.file, { signal: stall.signal });
      ({ status } = response);
      if (!response.ok) throw new Error();
      const counter = new TransformStream<Uint8Array, Uint8Array>({
        transform(piece, next) {
          note(piece.length);
          next.enqueue(piece);
        },
      });
      return await new Response(response.body?.pipeThrough(counter)).blob();
    } catch (error) {
      throw new Error(`${pack.file} cannot be downloaded: ${adviceFor(status)}`, { cause: error });
    } finally {
      clearTimeout(timer);
      this.running.delete(pack);
    }
  }
}

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

function adviceFor(status: number): string {
  if (status === 404) return 'the site may have been updated. Reload the page; your work is kept';
  return status >= 300
    ? `the host answered ${status}`
    : 'connect to the network and try again. Afterwards it works offline too';
}
