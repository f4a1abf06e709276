import type { Document, Sheet } from '../documents/sheet';
import { sheetsOf } from '../documents/stage';
import type { Job, Report } from './job';
import type { Settings } from './settings';

/** A job's output, to be read once: its pages after the documents stage. */
export class JobSheets implements AsyncIterable<Sheet> {
  /** The document of the latest sheet. */
  document?: Document;
  private count = 0;

  constructor(
    private readonly job: Job,
    private readonly settings: Settings,
  ) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<Sheet> {
    for await (const sheet of sheetsOf(this.job, this.settings)) {
      this.count++;
      this.document = sheet.document;
      yield sheet;
    }
  }

  /** The job's report, with the pages that came out. */
  report(): Report {
    return { ...this.job.report(), pages: this.count };
  }
}
