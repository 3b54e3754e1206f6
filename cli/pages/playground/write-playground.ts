/** Writes the playground: a static site that edits, builds and runs programs in a browser. */
import { gzipSync } from 'node:zlib';
import { digest } from '../../toolchain/cache/cache.js';
import { encodeUtf8 } from '../../toolchain/host/bytes.js';
import { readText } from '../../toolchain/host/files.js';
import { host, path } from '../../toolchain/host/host.js';
import { parseCompilerFlags } from '../../toolchain/flags.js';
import { requireKnownEncoding } from '../../toolchain/source/text/decode.js';
import { htmlText } from '../markup/markup.js';
import { writeGeneratedFiles } from '../site/generated-files.js';
import { PLAYGROUND_FILES } from '../site/layout.js';
import { BASE_STYLE } from '../style.js';
import { type PackOptions, toolPacks } from './packs.js';
import type { SiteData, SiteListing } from './site-data.js';
import { readStarter, samples } from './starter.js';
import { PLAYGROUND_STYLE } from './style.js';

export interface PlaygroundOptions extends PackOptions {
  /** The files that the editor starts with, or folders of them. */
  sources?: string[];
  /** A lab spec, whose visible tests the page can check. */
  spec?: string;
  /** The compiler's flags that the page starts with. */
  flags?: string[];
  encoding?: string;
  title?: string;
  /** False leaves the samples out of the page's menu. */
  samples?: boolean;
  onWarning?: (text: string) => void;
}

const FIRST_SAMPLE = 'regions/hello.c';
const BUNDLES = ['playground-page', 'job-worker'];

const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; style-src 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'";

const built = (file: string): string =>
  readText(path.join(host.folder('package'), 'dist', 'pages', file));

/** @throws UsageError if the sources, the spec or the folder cannot be used. */
export async function writePlayground(folder: string, options: PlaygroundOptions): Promise<void> {
  const { flags = [], encoding } = options;
  parseCompilerFlags(flags);
  if (encoding !== undefined) await requireKnownEncoding(encoding);
  const given = await readStarter(options.sources ?? [], encoding);
  const lab =
    options.spec === undefined
      ? undefined
      : await (
          await import('../../grading/published/publish-lab.js')
        ).publishLab(options.spec, given, options);
  const packs = await toolPacks(options);
  if (lab) packs.set('lab', gzipSync(lab.bytes));

  const files = new Map<string, Uint8Array>();
  const add = (name: string, extension: string, bytes: Uint8Array): string => {
    const file = `${name.replace('c++', 'cxx')}-${digest(bytes).slice(0, 16)}.${extension}`;
    files.set(file, bytes);
    return file;
  };
  const [page = '', jobs = '', thread = ''] = [...BUNDLES, 'thread-worker'].map((name) =>
    add(name, 'js', encodeUtf8(built(`${name}.js`))),
  );
  const menu = samples();
  const site: SiteData = {
    title: options.title ?? lab?.outline.name ?? 'OpenMP playground',
    starter:
      lab?.starter ??
      (given.length > 0 ? given : (menu.find(({ name }) => name === FIRST_SAMPLE)?.files ?? [])),
    flags,
    samples: options.samples === false ? [] : menu,
    lab: lab?.outline,
    scripts: { jobs, thread },
    packs: Object.fromEntries(
      [...packs].map(([name, bytes]) => [
        name,
        { file: add(name, 'pack', bytes), bytes: bytes.length },
      ]),
    ),
  };
  const html = renderPage(site, page);
  const listing: SiteListing = {
    page: digest(html),
    scripts: [page, jobs, thread],
    packs: [...files.keys()].filter((file) => file.endsWith('.pack')),
  };
  const service = `const LISTING = ${JSON.stringify(listing)};\n${built(PLAYGROUND_FILES.service)}`;
  files.set(PLAYGROUND_FILES.service, encodeUtf8(service));
  files.set(PLAYGROUND_FILES.licences, encodeUtf8(licences()));
  // Written last, so that it never names a file that is not there yet.
  files.set(PLAYGROUND_FILES.page, encodeUtf8(html));
  writeGeneratedFiles(folder, files);
}

function licences(): string {
  const own = ['LICENSE', 'NOTICE.md'].map((file) =>
    readText(path.join(host.folder('package'), file)),
  );
  return [...own, ...BUNDLES.map((name) => built(`${name}.LICENSES.txt`))].join('\n');
}

function renderPage(site: SiteData, script: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${htmlText(site.title)}</title>
<style>${BASE_STYLE}${PLAYGROUND_STYLE}</style>
<main><p id="loading">Loading… This page needs JavaScript, and the files that were written beside it.</p></main>
<script type="application/json" id="data">${JSON.stringify(site).replaceAll('<', '\\u003c')}</script>
<script src="${script}"></script>
</html>
`;
}
