// Documents as the routes, `--json` and CSV give them. The keys are kept in later releases.
import { setImmediate } from 'node:timers/promises';
import { csvLine, indexHeading } from '../../documents/index-csv';
import type { Message } from '../../messages';
import { type DocumentStatus, type JobDocument, pathOfPdf, type Voiding } from '../model/document';
import type { Job } from '../model/job';
import { type Mail, noteOn } from '../model/mail';
import type { StoreReader } from '../store/reader';

export interface MailInfo extends Pick<Mail, 'state' | 'key' | 'to' | 'cc' | 'redirect' | 'time'> {
  /** The id to send it again by. */
  document: number;
  reason?: string;
}

export interface DocumentInfo extends Pick<JobDocument, 'file' | 'firstPage' | 'pages'> {
  fields: Record<string, string>;
  voided?: Pick<Voiding, 'time' | 'actor' | 'replacedBy'> & { reason: string };
  mail?: MailInfo;
}

export interface DocumentListing extends DocumentInfo, Pick<Job, 'queue' | 'received'> {
  id: number;
  job: number;
  status: DocumentStatus;
}

function infoOfMail({ id: document, mail }: JobDocument): MailInfo | undefined {
  if (!mail) return undefined;
  const { state, key, to, cc, redirect, time } = mail;
  return { document, state, key, to, cc, redirect, time, reason: noteOn(mail)?.message };
}

export function infoOfDocument(document: JobDocument): DocumentInfo {
  const { firstPage, pages, fields, voided: how } = document;
  const voided = how && { time: how.time, actor: how.actor, replacedBy: how.replacedBy, reason: how.reason.message };
  return {
    file: pathOfPdf(document),
    firstPage,
    pages,
    fields: Object.fromEntries(fields),
    voided,
    mail: infoOfMail(document),
  };
}

/** A job's PDFs, in order. There may be thousands. */
export const documentsOf = (store: StoreReader, job: number): DocumentInfo[] =>
  store.documents(job).flatMap((document) => (document.file ? infoOfDocument(document) : []));

export function* listingsOf(store: StoreReader, ids: number[]): Generator<DocumentListing> {
  let job: Job | undefined;
  for (const id of ids) {
    // Retention may have taken it meanwhile.
    const document = store.document(id);
    if (document && document.job !== job?.id) job = store.job(document.job);
    if (!document || !job) continue;
    yield {
      id,
      job: job.id,
      queue: job.queue,
      received: job.received,
      status: document.status,
      ...infoOfDocument(document),
    };
  }
}

/** As the index is written, with a column for each field that any of them has. */
export async function* csvOf(store: StoreReader, ids: number[]): AsyncGenerator<string> {
  const names = store.fieldNamesOf(ids);
  yield indexHeading([...names, 'document_id', 'job_id', 'queue', 'status']);
  for (const { id, job, queue, status, file, pages, fields } of listingsOf(store, ids)) {
    const values = names.map((name) => (Object.hasOwn(fields, name) ? fields[name] : ''));
    yield csvLine([file, pages, ...values, id, job, queue, status].map(String));
    // A long export must not hold up the service.
    await setImmediate();
  }
}

/** Tells of the PDFs and rows that a voiding could not move, from its job before and after. */
export function problemsOfVoiding(before: Job, { warnings, deliveries }: Job): Message[] {
  return [...warnings.slice(before.warnings.length), deliveries.void?.reason].filter(
    (problem) => problem !== undefined,
  );
}
