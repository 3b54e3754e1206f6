/** The build's last step. It compiles every function of the files in dist/bundle, for the launcher. */
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { codeCacheOf, compileCommonJs } from './code-cache.js';

const BUNDLE = path.join(__dirname, 'bundle');

for (const name of fs.readdirSync(BUNDLE)) {
  const file = path.join(BUNDLE, name);
  v8.setFlagsFromString('--no-lazy');
  const script = compileCommonJs(fs.readFileSync(file, 'utf8'), file);
  // The cache records the flags, which must be those of a plain start.
  v8.setFlagsFromString('--lazy');
  fs.mkdirSync(path.dirname(codeCacheOf(file)), { recursive: true });
  fs.writeFileSync(codeCacheOf(file), script.createCachedData());
}
