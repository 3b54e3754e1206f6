import { installEngine } from '../../runtime-wasm/engine.js';
import { nodeEngine } from '../../runtime-wasm/node/node-engine.js';
import { installHost } from '../toolchain/host/host.js';
import { nodeHost } from '../toolchain/host/node/node-host.js';

/** Every entry point under Node calls this once, before it builds or runs a program. */
export function installNode(): void {
  installHost(nodeHost);
  installEngine(nodeEngine);
}
