/**
 * Threads' workers are started by the page, on behalf of the worker that supervises them. Firefox can
 * hang for ever in a `new Worker` that is called in a worker: parent and child wait on one condition
 * variable, and the parent's notification may go to the child. No timer of the parent's fires then.
 */

type WorkerRequest =
  /** The new worker's first message is `port`, through which all the others pass. */
  { kind: 'start'; id: number; port: MessagePort } | { kind: 'terminate'; id: number };

interface WorkerFailure {
  id: number;
  message: string;
}

export interface WorkerStarter {
  /** To be transferred to the supervising worker, for its `PageWorkers`. */
  port: MessagePort;
  /** Call when the supervising worker is ended. */
  terminateAll(): void;
}

/** The page's side. @param url The script that each thread's worker runs. */
export function startWorkersOnRequest(url: string): WorkerStarter {
  const { port1: own, port2: port } = new MessageChannel();
  const workers = new Map<number, Worker>();
  own.onmessage = ({ data }: MessageEvent<WorkerRequest>) => {
    const { id } = data;
    if (data.kind === 'terminate') {
      workers.get(id)?.terminate();
      workers.delete(id);
      return;
    }
    const worker = new Worker(url);
    workers.set(id, worker);
    worker.onerror = (event) => {
      event.preventDefault();
      const message = event.message || `${url} cannot be loaded`;
      own.postMessage({ id, message } satisfies WorkerFailure);
    };
    worker.postMessage(data.port, [data.port]);
  };
  return {
    port,
    terminateAll() {
      own.onmessage = null;
      own.close();
      for (const worker of workers.values()) worker.terminate();
    },
  };
}

export interface PageWorker {
  port: MessagePort;
  /** Its script could not be loaded, or threw. */
  onError: (message: string) => void;
  terminate(): void;
}

/** The supervising worker's side. */
export class PageWorkers {
  private readonly workers = new Map<number, PageWorker>();
  private lastId = 0;

  constructor(private readonly page: MessagePort) {
    page.onmessage = ({ data }: MessageEvent<WorkerFailure>) =>
      this.workers.get(data.id)?.onError(data.message);
  }

  /** Messages may be sent at once. They wait in the port until the worker has started. */
  start(): PageWorker {
    const { port1: port, port2: given } = new MessageChannel();
    const id = ++this.lastId;
    this.page.postMessage({ kind: 'start', id, port: given } satisfies WorkerRequest, [given]);
    const worker: PageWorker = {
      port,
      onError: () => {},
      terminate: () => {
        this.workers.delete(id);
        port.onmessage = port.onmessageerror = null;
        port.close();
        this.page.postMessage({ kind: 'terminate', id } satisfies WorkerRequest);
      },
    };
    this.workers.set(id, worker);
    return worker;
  }
}
