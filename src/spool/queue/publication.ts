import { dirname } from 'node:path';
import { inState, type SharedParts } from '../service/shared-parts';
import { flushFiles, flushFolders, removeFile } from '../state/disk';
import type { Staged, StagedPdf } from '../state/outcome';
import type { JobRecord } from '../state/record';
import { type NameClaims, pathOf, publish, statOf, temporaryPathOf, wasPublished } from './publish';

/** One job's staged PDFs on their way to their names. Each step waits out a folder that cannot be written. */
export class Publication {
  constructor(
    private readonly context: SharedParts,
    readonly job: JobRecord,
    readonly staged: Staged,
    private readonly claims: NameClaims,
  ) {}

  /** The folders that get names. */
  get folders(): string[] {
    return this.staged.pdfs.map((pdf) => dirname(pathOf(this.staged, pdf)));
  }

  /** Makes the files outlast a power cut, before the job's record promises them. */
  flush(): Promise<void> {
    const { staged } = this;
    return this.inOutput(async () => {
      await flushFiles(staged.pdfs.map((pdf) => temporaryPathOf(staged, pdf)));
      await flushFolders([staged.folder]);
    });
  }

  async claimNames(): Promise<void> {
    for (const [index, pdf] of this.staged.pdfs.entries()) {
      pdf.name = this.job.delivered?.[index] ?? undefined;
      if (!pdf.name) await this.claim(pdf);
    }
  }

  /** After a restart: the output folder may have been moved, with the files in it, to where the queue's is today. */
  async follow(out: string | undefined): Promise<void> {
    const { staged } = this;
    if (out && !(await this.inOutput(() => statOf(staged.folder)))) staged.folder = out;
  }

  /** Tells whether all are there. If a temporary file was deleted, the job notes which need not be made again. */
  async publishAll(isResumed: boolean): Promise<boolean> {
    const { job, staged } = this;
    const names: (string | null)[] = [];
    for (const [index, pdf] of staged.pdfs.entries()) {
      const wasThere = job.delivered?.[index] || (isResumed && (await this.inOutput(() => wasPublished(staged, pdf))));
      const isThere = wasThere || (await this.publishOne(pdf));
      if (isThere) await this.inOutput(() => removeFile(temporaryPathOf(staged, pdf)));
      names.push(isThere ? (pdf.name as string) : null);
    }
    if (names.includes(null)) {
      job.delivered = names;
      return false;
    }
    job.delivered = undefined;
    job.pdf = pathOf(staged, staged.pdfs[0]);
    job.documents = names.length;
    return true;
  }

  private async publishOne(pdf: StagedPdf): Promise<boolean> {
    const { job, staged } = this;
    for (;;) {
      const result = await this.inOutput(() => publish(staged, pdf, job.id));
      if (result !== 'taken') return result === 'done';
      await this.claim(pdf);
      await inState(this.context, () => this.context.store.save([job]));
    }
  }

  private claim(pdf: StagedPdf): Promise<void> {
    return this.inOutput(() => this.claims.claim(this.staged, pdf, this.job.id));
  }

  inOutput<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.context.outages.persist(`write to ${this.staged.folder}`, work);
  }
}
