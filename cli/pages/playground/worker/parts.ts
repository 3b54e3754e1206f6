/** The compiler, the headers and the libraries. Each is loaded when it is first needed. */
import { unzipSync } from 'fflate';
import { createFile } from '../../../toolchain/host/files.js';
import { FOLDERS } from '../folders.js';
import type { SiteData } from '../site-data.js';
import type { Downloads } from './downloads.js';
import { KeptHeaders } from './kept-headers.js';

const bytesOf = async (pack: Response): Promise<Uint8Array> =>
  new Uint8Array(await pack.arrayBuffer());

/** Only C++ programs need these. */
const FOR_CXX = ['c++', 'library-libcxx'];

export class Parts {
  private readonly loads = new Map<string, Promise<unknown>>();
  private readonly keptHeaders: KeptHeaders;

  constructor(
    private readonly site: SiteData,
    private readonly downloads: Downloads,
    compiler: WebAssembly.Module | undefined,
  ) {
    if (compiler) this.loads.set('compiler', Promise.resolve(compiler));
    this.keptHeaders = new KeptHeaders(site.packs['c++']?.file ?? '');
  }

  compiler(): Promise<WebAssembly.Module> {
    return this.once('compiler', (pack) => WebAssembly.compileStreaming(pack));
  }

  headers(language: 'c' | 'c++'): Promise<void> {
    return this.once(language, async (pack) => {
      for (const [name, bytes] of Object.entries(unzipSync(await bytesOf(pack))))
        createFile(`/${name}`, bytes);
      if (language === 'c++') await this.keptHeaders.restore().catch(() => {});
    });
  }

  /** Gives the path of its archive. */
  library(name: string): Promise<string> {
    return this.once(`library-${name}`, async (pack) => {
      const file = `${FOLDERS.libraries}/${name}.a`;
      createFile(file, await bytesOf(pack));
      return file;
    });
  }

  lab(): Promise<Uint8Array> {
    return this.once('lab', bytesOf);
  }

  /** Loads all that the buttons need for C, or for C++ too, so that they all work offline afterwards. */
  async loadAll(needsCxx: boolean): Promise<void> {
    const libraries = Object.keys(this.site.packs)
      .filter((name) => needsCxx || !FOR_CXX.includes(name))
      .flatMap((name) => /^library-(.*)/.exec(name)?.[1] ?? []);
    await Promise.all([
      this.compiler(),
      this.headers('c'),
      needsCxx && this.headers('c++'),
      this.site.lab && this.lab(),
      ...libraries.map((name) => this.library(name)),
    ]);
  }

  /** Call after each job. */
  keepForLaterVisits(): void {
    this.keptHeaders.keep().catch(() => {});
  }

  /** A load that failed is tried again the next time. */
  private once<Result>(name: string, read: (pack: Response) => Promise<Result>): Promise<Result> {
    const load = this.loads.get(name) ?? this.downloads.open(name, read);
    this.loads.set(name, load);
    load.catch(() => this.loads.delete(name));
    return load as Promise<Result>;
  }
}
