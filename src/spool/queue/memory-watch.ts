import { join } from 'node:path';
import { PagesprintError } from '../../page/problems';
import type { Recipe } from '../operator/spool-api';
import { readMemory } from '../state/memory';
import type { SharedParts } from '../service/shared-parts';
import { statOf } from './publish';

export const memoryProblem = (queue: string, cause: string): string =>
  `${cause}; queue ${queue} waits until it is reset (queue reset ${queue})`;

/** Keeps an outage going while a queue's printer memory cannot be read. */
export class MemoryWatch {
  /** A memory can be large, so it is read again only when its file has changed. */
  private soundStamp?: string;

  constructor(
    private readonly context: SharedParts,
    private readonly queue: { name: string; recipe(): Recipe },
  ) {}

  /** Gives what is wrong, if anything. */
  async check(): Promise<string | undefined> {
    const { outages } = this.context;
    const { name } = this.queue;
    const recipe = this.queue.recipe();
    const cause = await this.damageIn(recipe);
    if (recipe.memory !== this.queue.recipe().memory) return this.check();
    const problem = cause && memoryProblem(name, cause);
    if (problem) outages.set(`memory of ${name}`, problem);
    else outages.clear(`memory of ${name}`);
    return problem;
  }

  /** After a job has failed, the memory may be the cause. */
  doubt(): void {
    this.soundStamp = undefined;
  }

  private async damageIn({ kept, memory }: Recipe): Promise<string | undefined> {
    if (!memory) return undefined;
    const stats = await statOf(join(kept, memory)).catch(() => undefined);
    const stamp = `${memory} ${stats?.size}`;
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
