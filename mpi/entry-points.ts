/** What a module imports from "mpi"; guest/internal.h declares the other side. */
import type { Plugin, PluginHost } from '../runtime-wasm/plugin.js';
import { MPI_MODULE } from './import-module.js';
import { HEADER_BYTES, PIECE_BYTES } from './layout.js';
import { type GuestViews, Network } from './network.js';

/** What each worker of a rank receives when it starts. */
export interface RankSetup {
  rank: number;
  size: number;
  network: SharedArrayBuffer;
  /** There are more ranks than cores, so spinning only delays the one that is waited for. */
  isOversubscribed: boolean;
}

const SHORT_WAIT_MILLISECONDS = 100;
const SPINS = { polls: 2000, yields: 200, oversubscribedYields: 4 };

export const mpiPlugin: Plugin = {
  module: MPI_MODULE,
  createImports: (host) =>
    entryPoints((host.peerSetup as RankSetup | undefined) ?? soleRank(), host),
};

function soleRank(): RankSetup {
  return { rank: 0, size: 1, network: new Network(1).buffer, isOversubscribed: false };
}

function entryPoints(
  setup: RankSetup,
  host: PluginHost,
): Record<string, (...args: number[]) => unknown> {
  const { rank, size, isOversubscribed } = setup;
  const network = new Network(size, setup.network);
  const yields = isOversubscribed ? SPINS.oversubscribedYields : SPINS.yields;
  let views: GuestViews = { words: new Int32Array(), bytes: new Uint8Array() };

  /** A view goes stale when the memory grows. */
  function reach(address: number, bytes: number): GuestViews {
    if ((address >>> 0) + bytes <= views.bytes.length) return views;
    host.memory.grow(0);
    views = {
      words: new Int32Array(host.memory.buffer),
      bytes: new Uint8Array(host.memory.buffer),
    };
    return (address >>> 0) + bytes <= views.bytes.length
      ? views
      : host.fail("a message's buffer lies outside the memory");
  }

  function check(peer: number, bytes: number): void {
    if (peer >>> 0 >= size || bytes >>> 0 > PIECE_BYTES)
      host.fail("the program has overwritten the MPI library's internal data");
  }

  return {
    rank: () => rank,
    size: () => size,
    enter_phase: (phase) => network.enterPhase(rank, phase),
    put(to, header, payload, bytes) {
      check(to, bytes);
      // So that what is printed before a message appears before what is printed after it.
      if (to !== rank) host.drainOutput();
      reach(header, HEADER_BYTES);
      return network.put(rank, to, reach(payload, bytes), header >>> 2, payload >>> 0, bytes);
    },
    peek: (header) => network.peek(rank, reach(header, HEADER_BYTES), header >>> 2),
    take(from, payload, bytes) {
      check(from, bytes);
      network.take(from, rank, reach(payload, bytes), payload >>> 0, bytes);
    },
    // The import's name is part of the module ABI.
    bell: () => network.notifyCountOf(rank),
    wait(notifyCount) {
      for (let round = yields; round > 0; round--) {
        for (let poll = isOversubscribed ? 1 : SPINS.polls; poll > 0; poll--)
          if (network.notifyCountOf(rank) !== notifyCount) return true;
        if (!host.yieldProcessor()) break;
      }
      return network.sleep(rank, notifyCount, SHORT_WAIT_MILLISECONDS);
    },
    wait_long(notifyCount, cause, bytes) {
      const text = new TextDecoder().decode(
        reach(cause, bytes).bytes.slice(cause >>> 0, (cause >>> 0) + bytes),
      );
      host.block(notifyCount, text, () => network.sleep(rank, notifyCount, Infinity));
    },
  };
}
