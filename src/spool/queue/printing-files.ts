import fs from 'node:fs/promises';
import type { Prepared } from '../../printers/documents';
import type { Abilities } from '../../printers/printer';
import type { QueueConfig } from '../config/load';
import type { Recipe } from '../operator/spool-api';
import type { PrintTask } from '../render/tasks';
import type { SharedParts } from '../service/shared-parts';
import type { JobRecord } from '../state/record';
import type { PrintControl } from './print-control';

/** A job as files for its printer. They last from one attempt to the next, unless the printer's abilities change. */
export class PrinterFiles {
  private readonly folder: string;
  private made?: { abilities: string; prepared: Prepared };

  constructor(
    private readonly context: SharedParts,
    private readonly queue: QueueConfig,
    private readonly job: JobRecord,
    private readonly control: PrintControl,
  ) {
    this.folder = context.store.folder.path('scratch', `print-${job.id}`);
  }

  async madeFor(abilities: Abilities): Promise<Prepared> {
    const { folder, job, control } = this;
    const { store, renderers } = this.context;
    if (this.made?.abilities === JSON.stringify(abilities)) return this.made.prepared;
    await fs.mkdir(folder, { recursive: true });
    const task: PrintTask = {
      original: store.folder.originalFile(job.id),
      recipe: { ...job.recipe, kept: store.folder.path('kept') } as Recipe,
      folder,
      abilities,
      title: job.name,
      duplex: this.queue.duplex,
    };
    this.made = undefined;
    const prepared = await renderers.run('preparePrinting', task, {
      signal: control.cancel,
      onProgress: ({ done, pages }) => control.onProgress({ stage: 'preparing', done, total: job.bytes, pages }),
    });
    this.made = { abilities: JSON.stringify(abilities), prepared };
    return prepared;
  }

  async remove(): Promise<void> {
    await fs.rm(this.folder, { recursive: true, force: true }).catch(() => {});
  }
}
