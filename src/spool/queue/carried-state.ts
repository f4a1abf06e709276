import type { QueueState } from '../state/outcome';

export const newer = (a: QueueState, b: QueueState): QueueState => (b.revision > a.revision ? b : a);

/** A queue's state as rendering has left it, which is ahead of the disk. */
export class CarriedState {
  constructor(public latest: QueueState) {}

  /** For a state that was decided before a restart. */
  catchUp(state: QueueState): void {
    this.latest = newer(this.latest, state);
  }

  remember(memory: string | undefined): void {
    if (memory !== this.latest.memory) this.change({ memory });
  }

  reset(request?: string): void {
    this.change({ memory: undefined, resetBy: request });
  }

  /** Gives the first of so many numbers. */
  count(documents: number): number {
    const first = this.latest.counter + 1;
    this.change({ counter: this.latest.counter + documents });
    return first;
  }

  private change(change: Partial<QueueState>): void {
    this.latest = { ...this.latest, ...change, revision: this.latest.revision + 1 };
  }
}
