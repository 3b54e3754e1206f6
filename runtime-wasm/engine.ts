/** All that running a module needs from the place where it runs. Node and the browser each have one. */
import type { SupervisorPlatform } from './platform.js';
import type { FileSystem } from './wasi/file-system.js';

export interface Engine {
  compile(bytes: Uint8Array): Promise<WebAssembly.Module>;
  /** What a program sees as the number of cores. */
  processors(): number;
  /** The cores that can be kept busy, which under a container's quota may be a fraction. */
  usableCores(): number;
  /** Files for a program that may use only these folders. The first is its working folder. */
  openFolders(folders: string[], onRefusal: (file: string) => void): Promise<FileSystem>;
  /** @param wantedThreads The user's own limit on threads, if any. */
  loadPlatform(wantedThreads: string | undefined): Promise<{
    platform: SupervisorPlatform;
    /** The most threads that it can have at once. */
    threadCapacity: number;
  }>;
}

/** It is unset while modules load, so use it only inside functions. */
export let engine: Engine;

/** Every entry point calls this once, before it runs a program. */
export function installEngine(implementation: Engine): void {
  engine = implementation;
}
