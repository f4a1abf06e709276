import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PagesprintError } from '../../page/problems';
import type { Recipe } from '../operator/spool-api';
import { readMemory } from '../state/memory';
import type { SharedParts } from '../service/shared-parts';

/** Keeps an outage going while a queue's printer memory cannot be read. */
export class MemoryWatch {
  /** A memory can be large, so it is read again only when its file has changed. */
  private soundStamp?: string;

  constructor(
    private readonly context: SharedParts,
    private readonly queue: { name: string; recipe(): Recipe },
  ) {}

  /** Gives what is wrong, if anything. */
  check(): string | undefined {
    const { outages } = this.context;
    const { name } = this.queue;
    const cause = this.damageIn(this.queue.recipe());
    const problem = cause && `${cause}; queue ${name} waits until it is reset (queue reset ${name})`;
    if (problem) outages.set(`memory of ${name}`, problem);
    else outages.clear(`memory of ${name}`);
    return problem;
  }

  /** After a job has failed, the memory may be the cause. */
  doubt(): void {
    this.soundStamp = undefined;
  }

  private damageIn({ kept, memory }: Recipe): string | undefined {
    if (!memory) return undefined;
    const file = join(kept, memory);
    const stamp = `${memory} ${existsSync(file) && statSync(file).size}`;
    if (stamp === this.soundStamp) return undefined;
    try {
      readMemory(kept, memory);
      this.soundStamp = stamp;
      return undefined;
    } catch (error) {
      if (error instanceof PagesprintError) return error.message;
      throw error;
    }
  }
}
