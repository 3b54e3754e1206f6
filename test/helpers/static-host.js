/** Serves a folder under a sub-path with no headers of its own, as GitHub Pages does. */
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

const PREFIX = '/course/lab/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

/** @param missing A file that it lacks. */
export async function staticHost(folder, missing) {
  const requests = [];
  const server = http.createServer(({ method, url }, response) => {
    requests.push(`${method} ${url}`);
    const file = path.join(folder, url.slice(PREFIX.length) || 'index.html');
    if (!url.startsWith(PREFIX) || !fs.existsSync(file) || path.basename(file) === missing)
      return response.writeHead(404).end();
    response.writeHead(200, {
      'Content-Type': TYPES[path.extname(file)] ?? 'application/octet-stream',
    });
    fs.createReadStream(file).pipe(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}${PREFIX}`;
  return { url, requests, close: () => server.close().closeAllConnections() };
}
