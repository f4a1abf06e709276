import { PagesprintError } from '../../page/problems';
import { fileProblem } from '../../system/files';
import type { RendererPool } from '../render/renderer-pool';
import { pause } from '../service/outages';
import type { SharedParts } from '../service/shared-parts';
import type { JobRecord } from '../state/record';
import type { SearchTasks } from './process';

const TICK_MS = 500;
/** Jobs that come without a break hold the index back for no longer than this. */
const PATIENCE_MS = 20_000;
const LONGEST_DELAY_MS = 300_000;

/** Decides when the index is worked on: behind the queues, in their pauses. */
export class Indexer {
  /** The jobs that the index has not been told of yet. */
  private readonly changed = new Set<number>();
  private inStep: number[] = [];
  private lastDelivery = 0;
  private lastStep = performance.now();
  private isFirst = true;
  private isChecked = false;
  private isBehind = true;
  private isCareful = false;
  private damaged?: number;

  constructor(
    private readonly context: SharedParts,
    private readonly pool: RendererPool<SearchTasks>,
  ) {
    context.store.on('change', (record) => this.hear(record));
    context.store.on('forgotten', (ids) => ids.forEach((id) => this.changed.add(id)));
  }

  get changedIds(): number[] {
    return [...this.changed, ...this.inStep];
  }

  /** For a search that found the index missing, or this file of it damaged. */
  mend(damaged?: number): void {
    this.isBehind = true;
    this.damaged ??= damaged;
  }

  async run(signal: AbortSignal): Promise<void> {
    this.isBehind = await this.hasJobs();
    for (let failures = 0; !signal.aborted;) {
      do await pause(TICK_MS, signal);
      while (!signal.aborted && !this.isTimeForStep());
      try {
        while (!signal.aborted && this.isTimeForStep()) await this.step();
        failures = 0;
      } catch (error) {
        if (signal.aborted) return;
        // Searches say that they are incomplete, and nothing else is held up, so this is no outage.
        this.context.log.warn(`cannot keep the search index: ${fileProblem(error)}`);
        this.isCareful = !(error instanceof PagesprintError && error.code === 'output');
        await pause(Math.min(TICK_MS * 4 ** failures++, LONGEST_DELAY_MS), signal);
      }
    }
  }

  /** A service that has no jobs need not start a process. */
  private async hasJobs(): Promise<boolean> {
    const { store } = this.context;
    const first = await store.folder.doneIds('newest').next();
    return !first.done || store.active.size + store.aside.size > 0;
  }

  private hear({ id, state, progress }: JobRecord): void {
    if (state === 'printing' && progress) return;
    this.changed.add(id);
    this.lastDelivery = performance.now();
  }

  private isTimeForStep(): boolean {
    const now = performance.now();
    const hasWork = this.isBehind || this.changed.size > 0;
    if (!hasWork) this.lastStep = now;
    return hasWork && (now - this.lastDelivery > TICK_MS || now - this.lastStep > PATIENCE_MS);
  }

  private async step(): Promise<void> {
    const { store, log } = this.context;
    const { isFirst, isCareful, damaged } = this;
    const changed = (this.inStep = this.changedIds);
    this.changed.clear();
    this.isBehind = true;
    const step = { state: store.folder.root, changed, isFirst, isCareful, damaged, checks: !this.isChecked };
    const { due, discarded } = await this.pool.run('keepIndex', step);
    if (discarded) log.warn({ cause: discarded }, 'building the search index again');
    if (isFirst && due > 0) log.info({ jobs: due }, 'filling in the search index');
    if (damaged === this.damaged) this.damaged = undefined;
    this.inStep = [];
    this.isFirst = false;
    this.isCareful = false;
    this.isChecked ||= due === 0;
    this.isBehind = due > 0 || this.damaged !== undefined;
    this.lastStep = performance.now();
  }
}
