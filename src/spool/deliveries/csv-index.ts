// Gives each document one row in the --index file. If that cannot be written, as when Excel has it open, jobs go on.
import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { indexHeading, indexRow } from '../../documents/index-csv';
import { type Message, msg } from '../../messages';
import { causeOf } from '../../system/files';
import type { Delivery, IndexDetails } from '../model/delivery';
import type { JobDocument } from '../model/document';
import type { Job } from '../model/job';
import type { JobChange } from '../model/states';
import { type Context, save } from '../runtime/context';
import { pause } from '../runtime/waiting';
import { digest } from '../store/blobs';
import { flushFolders, makeFolderIn, removeFile } from '../store/disk';
import { fileLocks, leadFor, missingRows, openIndex } from './csv-file';
import type { Backend } from './dispatcher';

/** The rows of some jobs, which are added together. */
interface Batch {
  ids: number[];
  heading: string;
  rows: string[];
}

const JOBS_AT_ONCE = 100;
const RETRY_MS = 1000;

const deliveryOf = (job: Job | undefined): Delivery<IndexDetails> => job?.deliveries.index as Delivery<IndexDetails>;

export const nameIn = (folder: string, file: string): string => relative(folder, file).replaceAll(sep, '/');

export const rowOf = (folder: string, document: JobDocument): string =>
  indexRow({ ...document, file: nameIn(folder, document.file) });

function textOf({ store }: Context, job: Job): Omit<Batch, 'ids'> {
  const { text } = deliveryOf(job).details;
  if (text) return text;
  const documents = store.documents(job.id);
  return {
    heading: indexHeading(documents[0].fields.map(([name]) => name)),
    rows: documents.map((document) => rowOf(job.deliveries.archive?.details.folder ?? '', document)),
  };
}

function nextBatch(context: Context, jobs: Job[]): Batch {
  const texts = jobs.slice(0, JOBS_AT_ONCE).map((job) => ({ id: job.id, ...textOf(context, job) }));
  const alike = texts.filter(({ heading }) => heading === texts[0].heading);
  return { ids: alike.map(({ id }) => id), heading: texts[0].heading, rows: alike.flatMap(({ rows }) => rows) };
}

/** `link` is a free name for a hard link to the file. */
async function append(
  { store, log }: Context,
  index: string,
  { ids, heading, rows }: Batch,
  link: string,
): Promise<void> {
  const { file, handle } = await openIndex(index, heading);
  try {
    const { size: offset } = await handle.stat();
    const lead = await leadFor(handle, offset, heading);
    await removeFile(link);
    // Some file systems have no hard links.
    await fs.link(file, link).catch(() => {});
    const addition = { file, link: existsSync(link) ? link : undefined, offset, lead, rows };
    const first = deliveryOf(store.job(ids[0]));
    const details = { ...first.details, attempt: { ids, heading, addition } };
    store.change([{ id: ids[0], deliveries: { index: { ...first, details } } }]);
    await handle.appendFile(lead + rows.join(''));
    await handle.sync();
    if (offset > 0) return;
    await flushFolders([dirname(file)]);
    if (file !== index) log.warn(`${index} has other columns or another encoding, so rows go to ${file}`);
  } finally {
    await handle.close();
  }
}

/** An attempt that was broken off is finished before any other begins. */
async function addRows(context: Context, index: string, jobs: Job[]): Promise<void> {
  const [folder, out = folder] = [dirname(index), jobs[0].deliveries.archive?.details.folder];
  await makeFolderIn(dirname(folder.startsWith(out + sep) ? out : folder), folder);
  const broken = jobs.map((job) => deliveryOf(job).details.attempt).find(Boolean);
  const batch = broken ? { ...broken, rows: await missingRows(broken.addition) } : nextBatch(context, jobs);
  // Two names are used in turn, since the link of a broken attempt is needed until the next attempt is stored.
  const stem = join(dirname(index), `.pagesprint-${context.store.token}-${digest(index).slice(0, 16)}`);
  const links = [`${stem}-a.tmp`, `${stem}-b.tmp`];
  if (batch.rows.length > 0) await append(context, index, batch, links[broken?.addition.link === links[0] ? 1 : 0]);
  context.store.change(
    batch.ids.map((id) => ({ id, deliveries: { index: { state: 'done', details: { file: index } } } })),
  );
  for (const link of links) await removeFile(link);
}

/** Its rows wait for those that they replace to leave the index, so that no amount is ever in it twice. */
function awaitsVoid({ store }: Context, { replaces = [] }: Job): boolean {
  return replaces.some((id) => store.active.get(id)?.deliveries.void?.state === 'deferred');
}

export const indexBackend = (context: Context): Backend => ({
  destinationOf: (job) => deliveryOf(job).details.file,
  batchSize: Infinity,
  // When the service stops, only rows that can be added at once are.
  mayGo: (job) =>
    !context.signal.aborted || !(context.outages.has(deliveryOf(job).details.file) || awaitsVoid(context, job)),
  async work(jobs) {
    const { store, outages, signal } = context;
    const { file } = deliveryOf(jobs[0]).details;
    const ready = jobs.filter((job) => deliveryOf(job).details.attempt || !awaitsVoid(context, job));
    let reason: Message | undefined;
    try {
      if (ready.length > 0) await fileLocks.run(file, () => addRows(context, file, ready));
    } catch (error) {
      reason = msg('service.cannotAddToIndex', { file, cause: causeOf(error) });
    }
    outages.set(file, reason);
    if (ready.length > 0 && !reason) return;
    const changes = jobs.flatMap(({ id }): JobChange | [] => {
      const delivery = deliveryOf(store.job(id));
      return delivery?.state === 'pending'
        ? { id, deliveries: { index: { ...delivery, state: 'deferred', reason } } }
        : [];
    });
    await save(context, changes);
    await pause(RETRY_MS, signal);
  },
});
