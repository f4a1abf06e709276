// What the driver process can be asked. It has one job under way at a time.
import type { Message } from '../../messages';
import type { Size } from '../../page/page';
import type { Abilities, Document } from '../printer';
import { DrawnJob } from './drawn-job';
import { Driver } from './driver';
import type { DriverPage } from './pages';
import { cancel, checkReady, printerNames, RawJob, report, trouble } from './spooler';

let job: DrawnJob | RawJob;

export const TASKS = {
  printerNames,
  checkReady,
  report,
  cancel,
  trouble,
  abilities: (name: string): Abilities => new Driver(name).abilities(),
  /** With no sheet it is a RAW job. Gives the job's id. */
  begin(name: string, title: string, document: Document, firstSheet?: Size): number {
    job = firstSheet ? new DrawnJob(name, title, document, firstSheet) : new RawJob(name, title);
    return job.id;
  },
  addPage: (page: DriverPage): Message[] => (job as DrawnJob).add(page),
  addBytes: (bytes: Uint8Array): void => (job as RawJob).add(bytes),
  end: (): void => job.end(),
};
