import { FaultError } from './faults.js';
import type { Order, ProgressOf, Report, Scope, Task, TaskParameters, Tasks } from './tasks.js';

/** What Node's child process and Electron's utility process have in common. */
export interface Child {
  send(order: Order): void;
  kill(): void;
}

export type StartChild = (listeners: { onReport(report: Report): void; onExit(): void }) => Child;

interface Pending {
  resolve(answer: never): void;
  reject(error: Error): void;
  onProgress?(progress: ProgressOf<Task>): void;
}

const DIED = {
  problem: "The solver's process stopped unexpectedly, perhaps for lack of memory.",
  remedy: 'Close other programs or use a coarser grid, and try again.',
};

/** The one owner of a child process. It starts the child when there is work, and again after it has died. */
export class ServiceProcess {
  private child?: Child;
  private nextId = 0;
  private readonly pending = new Map<number, Pending>();

  constructor(
    private readonly startChild: StartChild,
    private readonly scope: () => Scope,
  ) {}

  ask<T extends Task>(
    task: T,
    parameters: TaskParameters<T>,
    onProgress?: (progress: ProgressOf<T>) => void,
  ): Promise<ReturnType<Tasks[T]>> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      const child = (this.child ??= this.start());
      this.pending.set(id, { resolve, reject, onProgress });
      child.send({ id, task, parameters, scope: this.scope() });
    });
  }

  /** Ends the child at once. Its unanswered tasks fail. */
  stop(): void {
    const { child } = this;
    this.forgetChild();
    child?.kill();
  }

  private start(): Child {
    const child = this.startChild({
      onReport: (report) => this.receive(report),
      // The exit code says nothing: a killed utility process exits with 0.
      onExit: () => this.child === child && this.forgetChild(),
    });
    return child;
  }

  private forgetChild(): void {
    this.child = undefined;
    for (const { reject } of this.pending.values()) reject(new FaultError(DIED));
    this.pending.clear();
  }

  private receive(report: Report): void {
    const pending = this.pending.get(report.id);
    if ('progress' in report) return pending?.onProgress?.(report.progress);
    this.pending.delete(report.id);
    if ('fault' in report) pending?.reject(new FaultError(report.fault));
    else pending?.resolve(report.answer as never);
  }
}
