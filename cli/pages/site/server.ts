/** Serves one folder to this machine alone, with the headers that shared memory needs. */
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { ISOLATION_HEADERS } from './layout.js';
import { findServed, servedRoot } from './served-files.js';

const ADDRESS = '127.0.0.1';
const FIRST_PORT = 8080;
const PORTS_TRIED = 100;

/** Stops DNS rebinding: another site cannot fake the Host header. Any port passes, for tunnels. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const HEADERS = {
  ...ISOLATION_HEADERS,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const PLAIN_TEXT = 'text/plain; charset=utf-8';
const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.txt': PLAIN_TEXT,
};

export interface Serving {
  url: string;
  close(): void;
}

/** @param port By default, the first that is free from 8080 on. */
export async function serve(folder: string, port: number | undefined): Promise<Serving> {
  const root = servedRoot(folder);
  const server = http.createServer((request, response) => {
    answer(root, request, response).catch(() => {
      if (response.headersSent) response.destroy();
      else refuse(response, 500, 'The file cannot be read.');
    });
  });
  await listen(server, port);
  return {
    url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

async function listen(server: http.Server, wanted: number | undefined): Promise<void> {
  for (let port = wanted ?? FIRST_PORT; ; port++) {
    try {
      await once(server.listen(port, ADDRESS), 'listening');
      return;
    } catch (error) {
      if (wanted === undefined && port < FIRST_PORT + PORTS_TRIED) continue;
      const reason =
        (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
          ? 'is in use'
          : `cannot be used: ${describeFileError(error)}`;
      throw new UsageError(`port ${port} ${reason}; name another, or --port 0 for any free one`);
    }
  }
}

async function answer(
  root: string,
  { headers, method, url = '' }: http.IncomingMessage,
  response: http.ServerResponse,
): Promise<void> {
  if (!LOCAL_HOST.test(headers.host ?? '')) {
    refuse(response, 403, `This server answers only to ${ADDRESS} and localhost.`);
    return;
  }
  if (method !== 'GET' && method !== 'HEAD') {
    refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'Files can only be read.');
    return;
  }
  const [urlPath = ''] = url.split('?');
  const found = await findServed(root, urlPath);
  if (!found) {
    refuse(response, 404, 'There is no such file here.');
    return;
  }
  if (found.isFolder) {
    // Without the slash, the page's relative URLs would resolve in the parent folder.
    response.setHeader('Location', `./${path.posix.basename(urlPath)}/`);
    refuse(response, 302, 'That is a folder.');
    return;
  }
  const file = await fs.promises.open(found.file);
  const type = TYPES[path.extname(found.file).toLowerCase()] ?? 'application/octet-stream';
  response.writeHead(200, { ...HEADERS, 'Content-Type': type });
  await pipeline(file.createReadStream(), response);
}

function refuse(response: http.ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': PLAIN_TEXT }).end(`${reason}\n`);
}
