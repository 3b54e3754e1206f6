/** Which earlier siblings a new task must wait for. Only the parent's thread uses a table. */

export const Access = { in: 0, out: 1, inoutset: 2, allMemory: 3 } as const;

export interface Dependence {
  address: number;
  access: number;
}

/** The latest run of tasks that use an address in one way, and the run before it. */
interface Users {
  access: number;
  current: number[];
  previous: number[];
}

const FIRST_SWEEP = 256;

export class DependenceTable {
  /** Every task that the table names. */
  tasks: number[] = [];
  private readonly users = new Map<number, Users>();
  /** The last task that depends on all memory, if any. */
  private fence: number[] = [];
  private nextSweep = FIRST_SWEEP;

  predecessors(dependences: readonly Dependence[]): Set<number> {
    const found = new Set<number>();
    for (const { address, access } of dependences) {
      const users = this.users.get(address);
      const earlier =
        access === Access.allMemory
          ? this.tasks
          : !users
            ? this.fence
            : joins(users, access)
              ? users.previous
              : users.current;
      for (const task of earlier) found.add(task);
    }
    return found;
  }

  add(task: number, dependences: readonly Dependence[]): void {
    this.tasks.push(task);
    if (dependences.some(({ access }) => access === Access.allMemory)) {
      this.users.clear();
      this.fence = [task];
      return;
    }
    for (const { address, access } of dependences) {
      const users = this.users.get(address);
      if (users && joins(users, access)) {
        users.current.push(task);
      } else {
        // A task that names one address with two kinds of access is treated as its writer.
        const isRepeat = users?.current.at(-1) === task;
        const previous = users?.current ?? [...this.fence];
        this.users.set(address, {
          access: isRepeat ? Access.out : access,
          current: [task],
          previous,
        });
      }
    }
  }

  /** Now and then forgets the finished tasks, so that memory stays bounded. Returns them. */
  sweep(isFinished: (task: number) => boolean): Iterable<number> {
    if (this.tasks.length < this.nextSweep) return [];
    const finished = new Set(this.tasks.filter(isFinished));
    const keep = (tasks: number[]): number[] => tasks.filter((task) => !finished.has(task));
    this.tasks = keep(this.tasks);
    this.fence = keep(this.fence);
    for (const [address, users] of this.users) {
      users.current = keep(users.current);
      users.previous = keep(users.previous);
      if (users.current.length === 0) this.users.delete(address);
    }
    this.nextSweep = FIRST_SWEEP + 2 * this.tasks.length;
    return finished;
  }
}

function joins(users: Users, access: number): boolean {
  return access === users.access && access !== Access.out;
}
