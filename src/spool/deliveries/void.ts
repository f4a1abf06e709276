// Moves a void document's PDF under void/, and its index row to a file beside the index. It is tried until it succeeds.
import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { type Message, msg } from '../../messages';
import { warningOf } from '../../page/problems';
import { causeOf } from '../../system/files';
import { renameWhenFree } from '../../system/paths';
import type { Delivery, VoidDetails } from '../model/delivery';
import type { JobDocument, Voiding } from '../model/document';
import type { Job } from '../model/job';
import { isStoring } from '../model/states';
import { type Context, save } from '../runtime/context';
import { pause } from '../runtime/waiting';
import { archivedPdf, holdsDocument } from '../store/archived';
import { checkFolder, flushFolders, makeFolderIn, removeFile, replaceFile, statOf } from '../store/disk';
import { madeCopies } from '../store/upgrade';
import { addVoidRows, fileLocks, withoutRows } from './csv-file';
import { nameIn, rowOf } from './csv-index';
import type { Backend } from './dispatcher';

type Void = JobDocument & { voided: Voiding };

const RETRY_MS = 1000;

interface Places {
  /** The output folder that the job had, and where that is now. */
  folder: string;
  out: string;
  index?: string;
}

/** A site may have moved its folders since. And for jobs of version 2, neither the output folder nor the index is stored. */
function placesOf({ store, queues }: Context, job: Job): Places {
  const { archive, index } = job.deliveries;
  const stored = archive?.details.folder ?? '';
  const { out = stored, settings } = queues.get(job.queue) ?? {};
  const mayBeOld = !index && !madeCopies(job) && !store.documentAt(job.id, 1)?.digest;
  const folder = mayBeOld && stored.startsWith(out + sep) ? out : stored;
  const file = index?.details.file;
  const isInPlace = file && existsSync(dirname(file));
  return {
    folder,
    out: existsSync(folder) ? folder : out,
    index: isInPlace ? file : (file || mayBeOld) && settings?.index ? settings.index : file,
  };
}

class Moving {
  constructor(
    private readonly context: Context,
    private readonly id: number,
    private readonly places: Places,
  ) {}

  private get job(): Job {
    return this.context.store.job(this.id) as Job;
  }

  async run(): Promise<void> {
    const { out, index } = this.places;
    await fileLocks.run(out, () => this.movePdfs(this.waiting('pdf')));
    if (index) await fileLocks.run(index, () => this.moveRows(index));
    else this.save(this.waiting('row'), { toMove: undefined });
    // More documents may have been voided meanwhile.
    const state = this.waiting('pdf').length + this.waiting('row').length > 0 ? 'deferred' : 'done';
    this.context.store.change([{ id: this.id, deliveries: { void: { state, details: {} } } }]);
  }

  private waiting(part: Voiding['toMove']): Void[] {
    return this.context.store.documents(this.id).filter((each): each is Void => each.voided?.toMove === part);
  }

  private save(
    documents: Void[],
    change: Partial<Voiding>,
    warning?: Message | false,
    details: VoidDetails = {},
  ): void {
    if (documents.length === 0) return;
    const { id, warnings, deliveries } = this.job;
    const voided = new Map(documents.map((each) => [each.id, { ...each.voided, ...change }]));
    const set = warning ? { warnings: [...warnings, warningOf('documents', warning)] } : {};
    const delivery = { ...(deliveries.void as Delivery), details };
    this.context.store.change([{ id, set, voided, deliveries: { void: delivery } }]);
  }

  /** The new names are stored first, so that a restart can see which PDFs have moved. */
  private async movePdfs(documents: Void[]): Promise<void> {
    const { folder, out } = this.places;
    if (documents.length === 0) return;
    for (const { id, file, voided } of documents.filter((document) => !document.voided.file)) {
      const usual = join(out, 'void', relative(folder, file));
      voided.file = (await statOf(usual)) ? usual.replace(/\.pdf$/, `-void-${id}.pdf`) : usual;
    }
    const { details } = this.job.deliveries.void as Delivery<VoidDetails>;
    this.save(documents, {}, false, details);
    const gone: Void[] = [];
    const folders: string[] = [];
    for (const document of documents) {
      const [file, target] = [join(out, relative(folder, document.file)), document.voided.file as string];
      if (await statOf(target)) {
        if (!(await holdsDocument(target, document))) gone.push(document);
      } else if (await archivedPdf(this.context.store, { ...document, file })) {
        await makeFolderIn(out, dirname(target));
        await renameWhenFree(file, target);
        folders.push(dirname(file), dirname(target));
      } else gone.push(document);
    }
    await flushFolders(folders);
    // While a share is away, every PDF looks gone.
    await checkFolder(dirname(out));
    for (const { voided } of gone) voided.file = undefined;
    const warning = gone.length > 0 && msg('documents.pdfsGone', { count: gone.length, file: gone[0].file });
    this.save(documents, { toMove: 'row' }, warning, details);
  }

  /** A replacement may have the very same row, so a row must not be taken out twice. */
  private async moveRows(index: string): Promise<void> {
    const { store } = this.context;
    const temporary = join(dirname(index), `.pagesprint-${store.token}-void-${this.id}.tmp`);
    const { rewritten } = this.job.deliveries.void?.details ?? {};
    await checkFolder(dirname(dirname(index)));
    if (rewritten && !(await statOf(temporary))) {
      const moved = this.waiting('row').filter(({ id }) => rewritten.includes(id));
      this.save(moved, { toMove: undefined });
    }
    const documents = this.waiting('row');
    if (documents.length === 0) return;
    const isAdding = ({ id, deliveries: { index: other } }: Job): boolean =>
      other?.details.file === index && Boolean(other.details.attempt || (id === this.id && other.state === 'deferred'));
    if ([...store.active.values()].some(isAdding)) throw Object.assign(new Error(), msg('documents.rowsWaiting'));

    const { folder, out } = this.places;
    const wanted = documents.map((document) => ({
      row: rowOf(folder, document),
      hasOwnName: store.documentsNamed(document.file).length === 0,
    }));
    const { file, content, found } = await withoutRows(index, wanted);
    const rows = documents.map(({ file, pages, fields, voided: { time, actor, reason, file: moved } }, at) => {
      const why = Object.entries({ voided_at: time, voided_by: actor, void_reason: reason.message });
      return {
        file: moved ? nameIn(out, moved) : nameIn(folder, file),
        pages,
        fields: [...fields, ...why],
        added: found[at] ?? [],
      };
    });
    await makeFolderIn(dirname(dirname(index)), dirname(index));
    await addVoidRows(index, rows);
    if (content) {
      await fs.writeFile(temporary, content, { flush: true });
      await fs.chmod(temporary, (await fs.stat(file)).mode).catch(() => {});
      this.save(documents, {}, false, { rewritten: documents.map(({ id }) => id) });
      await replaceFile(temporary, await fs.realpath(file));
    }
    const count = found.filter((cells) => !cells).length;
    this.save(documents, { toMove: undefined }, count > 0 && msg('documents.rowsGone', { count, file: index }));
    await removeFile(temporary);
  }
}

/** Waits until each job's void documents have been moved, or until that has met an obstacle. */
export async function voidsTried({ store, signal }: Context, ids: number[]): Promise<void> {
  const isUnderWay = (job?: Job): boolean =>
    job?.deliveries.void?.state === 'deferred' && !job.deliveries.void.reason && !isStoring(job);
  while (!signal.aborted && ids.some((id) => isUnderWay(store.active.get(id)))) await pause(10, signal);
}

export const voidBackend = (context: Context): Backend => ({
  destinationOf: (job) => String(job.id),
  batchSize: 1,
  mayGo: (job) => !isStoring(job) && !context.signal.aborted,
  async work([job]) {
    const { id, queue } = job;
    const { store, outages, signal } = context;
    try {
      await new Moving(context, id, placesOf(context, job)).run();
      outages.clear(`void of ${id}`);
    } catch (error) {
      const reason = msg('documents.cannotMove', { id, cause: causeOf(error) });
      outages.set(`void of ${id}`, msg('service.inQueue', { queue, problem: reason }));
      const delivery = store.job(id)?.deliveries.void as Delivery<VoidDetails>;
      if (!delivery.reason) await save(context, [{ id, deliveries: { void: { ...delivery, reason } } }]);
      await pause(RETRY_MS, signal);
    }
  },
});
