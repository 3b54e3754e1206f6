/** How code outside the runtime, such as MPI, provides a module of imports to programs. */
export interface Plugin {
  /** The name of the import module. */
  module: string;
  /** Called once for each instance, and only if the program imports from `module`. */
  createImports(host: PluginHost): WebAssembly.ModuleImports;
}

/** What a plug-in may use of the thread that calls it. */
export interface PluginHost {
  memory: WebAssembly.Memory;
  /** `Peers.setup`, or undefined if the program runs alone. */
  peerSetup: unknown;
  /** Returns once the supervisor has taken all the output written so far. */
  drainOutput(): void;
  /** Returns false if the cores are so busy that sleeping is better. */
  yieldProcessor(): boolean;
  /**
   * Runs `wait`, and counts the thread as blocked while `Peers.readNotifyCount` returns
   * `notifyCount`. A deadlock's report shows the `cause`.
   */
  block(notifyCount: number, cause: string, wait: () => void): void;
  fail(message: string): never;
}
