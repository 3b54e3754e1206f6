/** Runs modules on Node's worker threads. Every command loads this, so the workers' code waits until used. */
import { availableParallelism } from 'node:os';
import type { Engine } from '../engine.js';
import { usableCores } from './cores.js';
import { compileModule } from './v8-flags.js';

export const nodeEngine: Engine = {
  compile: compileModule,
  processors: availableParallelism,
  usableCores,
  async openFolders(folders, onRefusal) {
    const [{ nodeFileSystem }, { Grants }] = [
      await import('./file-system.js'),
      await import('./grants.js'),
    ];
    return nodeFileSystem(new Grants(folders, onRefusal));
  },
  async loadPlatform(wantedThreads) {
    const { nodePlatform, threadCapacity } = await import('./platform.js');
    return { platform: nodePlatform, threadCapacity: threadCapacity(wantedThreads) };
  },
};
