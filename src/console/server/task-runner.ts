import { msg } from '../../messages';
import { type Limits, ProcessPool } from '../../spool/runtime/process-pool';
import type { ConsoleTasks } from './process';
import { HttpError } from './http-error';
import { packagePath } from '../../system/package-path';

const CALLS_AT_ONCE = 2;
const MAX_WAITING_TASKS = 12;

/** Does the console's heavy work outside the service's process, so that intake never waits for it. */
export class TaskRunner {
  private readonly renderers: ProcessPool<ConsoleTasks>;
  private readonly calls = new Set<Promise<unknown>>();
  private waiting = 0;

  constructor(limits: Limits) {
    this.renderers = new ProcessPool(packagePath('dist/console/server/process.js'), limits);
  }

  async run<Name extends keyof ConsoleTasks>(
    name: Name,
    argument: Parameters<ConsoleTasks[Name]>[0],
  ): Promise<Awaited<ReturnType<ConsoleTasks[Name]>>> {
    if (this.waiting >= MAX_WAITING_TASKS) throw new HttpError(503, msg('console.busy'));
    this.waiting++;
    while (this.calls.size >= CALLS_AT_ONCE) await Promise.race(this.calls).catch(() => {});
    const call = this.renderers.run(name, argument).finally(() => {
      this.calls.delete(call);
      this.waiting--;
    });
    this.calls.add(call);
    return await call;
  }

  close(): void {
    this.renderers.close();
  }
}
