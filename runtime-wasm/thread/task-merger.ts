/**
 * Keeps a recursion of tiny tasks out of the event log. A task is logged only when it has grown
 * large, when another event happens inside it, or when its parent is logged. Until then its finished
 * children are added to its work and its span, as Cilkscale does for a whole program.
 */
import { Structure } from '../../libomp-shim/index.js';
import { type EventKind, Metered } from '../common/event-log.js';

type Log = (kind: EventKind, work: number, site: number, first: number, second: number) => void;

/** A task is logged once it holds this much work, or this many tasks. Both take a few microseconds. */
const MOST = { work: 40_000, tasks: 400 };

/** A task that has begun and is not logged yet. Spans count from its start. */
class OpenTask {
  site = 0;
  isDeferred = 0;
  /** Its own, and that of the descendants that it has waited for. */
  work = 0;
  span = 0;
  /** The work of its other descendants, and when the last would end. */
  pendingWork = 0;
  childrenSpan = 0;
  descendants = 0;

  get isLarge(): boolean {
    return this.work + this.pendingWork > MOST.work || this.descendants > MOST.tasks;
  }

  addWork(work: number): void {
    this.work += work;
    this.span += work;
  }

  addChild(child: OpenTask): void {
    const end = this.span + Math.max(child.span, child.childrenSpan);
    this.childrenSpan = Math.max(this.childrenSpan, end);
    this.descendants += child.descendants + 1;
    this.pendingWork += child.pendingWork;
    if (child.isDeferred) {
      this.pendingWork += child.work;
    } else {
      this.work += child.work;
      this.span += child.span;
    }
  }
}

/** Each `work` is what the thread did since the last call or event. */
export class TaskMerger {
  /** The first `depth` are open, outermost first. The others are kept for reuse. */
  private readonly tasks: OpenTask[] = [];
  private depth = 0;
  /** The work between the last event and the outermost open task. */
  private workBefore = 0;
  /** How many merged tasks were made at each site. A program has few sites. */
  private readonly sites: number[] = [];
  private readonly counts: number[] = [];

  constructor(private readonly log: Log) {}

  begin(work: number, site: number, isDeferred: number): void {
    if (this.depth === 0) this.workBefore = work;
    else this.innermost().addWork(work);
    const task = (this.tasks[this.depth++] ??= new OpenTask());
    task.site = site;
    task.isDeferred = isDeferred;
    task.work = task.span = task.pendingWork = task.childrenSpan = task.descendants = 0;
  }

  end(work: number): void {
    if (this.depth === 0) return this.log(Structure.taskEnd, work, 0, 0, 0);
    const task = this.innermost();
    task.addWork(work);
    if (this.depth === 1 || task.isLarge)
      return this.log(Structure.taskEnd, this.logOpenTasks(), 0, 0, 0);
    this.depth--;
    this.count(task.site);
    const parent = this.innermost();
    parent.addChild(task);
    if (parent.isLarge) this.logOpenTasks();
  }

  wait(work: number): void {
    if (this.depth === 0) return this.log(Structure.taskwait, work, 0, 0, 0);
    const task = this.innermost();
    task.addWork(work);
    task.work += task.pendingWork;
    task.pendingWork = 0;
    task.span = Math.max(task.span, task.childrenSpan);
  }

  /** Call before any other event. Returns work that must be logged with that event. */
  flush(): number {
    const work = this.depth > 0 ? this.logOpenTasks() : 0;
    while (this.sites.length > 0)
      this.log(Metered.taskCount, 0, this.sites.pop() ?? 0, this.counts.pop() ?? 0, 0);
    return work;
  }

  private innermost(): OpenTask {
    return this.tasks[this.depth - 1] as OpenTask;
  }

  private count(site: number): void {
    const { sites, counts } = this;
    let index = 0;
    while (index < sites.length && sites[index] !== site) index++;
    sites[index] = site;
    counts[index] = (counts[index] ?? 0) + 1;
  }

  /** Returns the innermost task's work if it has no descendants, since the next event can carry that. */
  private logOpenTasks(): number {
    let unlogged = this.workBefore;
    for (let index = 0; index < this.depth; index++) {
      const task = this.tasks[index] as OpenTask;
      const { site, work, span, pendingWork, descendants } = task;
      this.log(Structure.taskBegin, unlogged, site, task.isDeferred, 0);
      unlogged = descendants === 0 ? work : 0;
      if (descendants > 0) this.log(Metered.mergedTasks, work, site, span, descendants);
      if (pendingWork > 0)
        this.log(Metered.pendingTasks, pendingWork, site, Math.max(task.childrenSpan - span, 0), 0);
    }
    this.depth = 0;
    return unlogged;
  }
}
