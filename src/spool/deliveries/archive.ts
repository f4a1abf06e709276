// Gives each staged PDF its name in the output folder: never over another file, and only once.
import { type BigIntStats, existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { keyOf } from '../../documents/file-name';
import type { ArchiveDetails, StagedPdf } from '../model/delivery';
import type { Job } from '../model/job';
import type { JobChange } from '../model/states';
import { type Context, save, writeTo } from '../runtime/context';
import { checkFolder, codeOf, flushFolders, makeFolderIn, statOf, unlessAbsent } from '../store/disk';
import type { Backend } from './dispatcher';
import { voidsTried } from './void';

// The name is at fault and not the folder, so waiting would not help.
const BAD_NAME = ['ENOTDIR', 'EEXIST', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ', 'EXDEV'];

const pathOf = (folder: string, { name = '' }: StagedPdf): string => join(folder, name);

/** Gives a PDF a name that any file system takes, where its own was the cause of an error. */
function usePlainName(pdf: StagedPdf, id: number, error: unknown): void {
  const plain = `job-${id}`;
  if (!BAD_NAME.includes(codeOf(error)) || pdf.stem === plain) throw error;
  pdf.stem = plain;
}

/** The count of links shows this even when someone has moved the PDF since. */
async function isLinked({ nlink, ino }: BigIntStats, path: string): Promise<boolean> {
  // A share that has no ids gives 0 for every file.
  return nlink > 1 || (ino !== 0n && ino === (await statOf(path))?.ino);
}

async function isSameFolder({ folder, folderId }: ArchiveDetails): Promise<boolean> {
  const { ino } = await checkFolder(folder);
  return folderId === String(ino) || folderId === Number(ino);
}

/** After a crash: whether the PDF had already got its name. */
async function wasPublished(details: ArchiveDetails, pdf: StagedPdf): Promise<boolean> {
  const { folder } = details;
  const temporary = await statOf(join(folder, pdf.temporary));
  if (temporary) return isLinked(temporary, pathOf(folder, pdf));
  if (await statOf(pathOf(folder, pdf))) return true;
  // Another program takes PDFs away. But in another folder, such as an unmounted share, neither file ever was.
  return isSameFolder(details);
}

/** `taken` asks for another name, and `lost` for another PDF. The caller removes the temporary name. */
export async function publish(folder: string, pdf: StagedPdf, id: number): Promise<'done' | 'taken' | 'lost'> {
  const [file, path] = [join(folder, pdf.temporary), pathOf(folder, pdf)];
  try {
    await fs.link(file, path);
    return 'done';
  } catch (error) {
    const temporary = await statOf(file);
    if (!temporary) return checkFolder(folder).then(() => 'lost');
    // NFS repeats a call whose answer was lost, and then reports the failure of the repeat.
    if (await isLinked(temporary, path)) return 'done';
    if (codeOf(error) === 'EEXIST' || !(await statOf(dirname(path)))) return 'taken';
  }
  // Some file systems have no hard links. A rename would replace a file, so it must look first.
  try {
    if (await statOf(path)) return 'taken';
    await fs.rename(file, path);
    return 'done';
  } catch (error) {
    const wasRenamed = !(await statOf(file)) && (await statOf(path));
    if (wasRenamed) return 'done';
    usePlainName(pdf, id, error);
    return 'taken';
  }
}

async function removeTemporary(folder: string, { temporary }: StagedPdf): Promise<void> {
  await fs.unlink(join(folder, temporary)).catch((error) => unlessAbsent(error) ?? checkFolder(folder));
}

/** One job's PDFs on their way to their names. */
class Archiving {
  readonly details: ArchiveDetails;
  /** By stem, so that thousands of PDFs with one name do not each try the names of those before. */
  private readonly collisions = new Map<string, number>();

  /** `chosen` holds the paths that the jobs of this batch are about to use, without case. */
  constructor(
    private readonly context: Context,
    private readonly job: Job,
    private readonly chosen: Set<string>,
  ) {
    this.details = structuredClone(job.deliveries.archive?.details as ArchiveDetails);
  }

  get progress(): JobChange {
    return { id: this.job.id, deliveries: { archive: { state: 'pending', details: structuredClone(this.details) } } };
  }

  async chooseNames(): Promise<void> {
    const { context, details, job } = this;
    // While the service was stopped, the folder may have been moved, with the files in it, to where the queue's is now.
    const out = context.queues.get(job.queue)?.out ?? details.folder;
    if (out !== details.folder && !(await this.write(() => statOf(details.folder)))) details.folder = out;
    for (const pdf of details.staged) {
      if (!pdf.name) await this.chooseName(pdf);
      else pdf.isPublished ||= await this.write(() => wasPublished(details, pdf));
    }
  }

  async publishAll(): Promise<JobChange> {
    const { id } = this.job;
    const { folder, staged } = this.details;
    for (const pdf of staged) {
      pdf.isPublished ||= await this.publishOne(pdf);
      if (pdf.isPublished) await this.write(() => removeTemporary(folder, pdf));
    }
    if (staged.some(({ isPublished }) => !isPublished)) return this.write(() => this.renderAgain());
    const files = staged.map((pdf) => pathOf(folder, pdf));
    return {
      id,
      set: { pdf: files[0], documents: files.length, published: undefined },
      deliveries: { archive: { state: 'done', details: { folder, staged: [] } } },
      files,
    };
  }

  write<Result>(work: () => Promise<Result>): Promise<Result> {
    return writeTo(this.context, this.details.folder, work);
  }

  /** Someone has deleted a temporary file, or replaced the folder. The job's ticket gives the same pages again. */
  private async renderAgain(): Promise<JobChange> {
    const { folder, staged } = this.details;
    const isSame = await isSameFolder(this.details);
    const published = staged.map(({ name, isPublished }) =>
      name && isPublished && (isSame || existsSync(join(folder, name))) ? name : null,
    );
    return { id: this.job.id, set: { state: 'queued', published }, deliveries: null, documents: [] };
  }

  private async publishOne(pdf: StagedPdf): Promise<boolean> {
    for (;;) {
      const result = await this.write(() => publish(this.details.folder, pdf, this.job.id));
      if (result !== 'taken') return result === 'done';
      await this.chooseName(pdf);
      await save(this.context, [this.progress]);
    }
  }

  private async chooseName(pdf: StagedPdf): Promise<void> {
    pdf.name = await this.write(() =>
      this.freeName(pdf.stem).catch((error) => {
        usePlainName(pdf, this.job.id, error);
        return this.freeName(pdf.stem);
      }),
    );
  }

  /** A name that is taken gets the job's id, so that no long search is needed: a.pdf, a-7.pdf, a-7-2.pdf. */
  private async freeName(stem: string): Promise<string> {
    const { folder } = this.details;
    if (dirname(stem) !== '.') await makeFolderIn(folder, join(folder, dirname(stem)));
    for (let count = this.collisions.get(stem) ?? 0; ; count++) {
      const name = `${[stem, this.job.id, count].slice(0, count + 1).join('-')}.pdf`;
      const path = join(folder, name);
      if (this.chosen.has(keyOf(path)) || (await statOf(path))) continue;
      this.chosen.add(keyOf(path));
      this.collisions.set(stem, count);
      return name;
    }
  }
}

/** It goes on while the service stops, so that no temporary file is left. */
export const archiveBackend = (context: Context): Backend => ({
  destinationOf: (job) => job.queue,
  batchSize: 100,
  mayGo: () => true,
  async work(jobs) {
    // The PDFs that are replaced go first, so that the new ones can have their names.
    await voidsTried(
      context,
      jobs.flatMap(({ replaces = [] }) => replaces),
    );
    const chosen = new Set<string>();
    const all = jobs.map((job) => new Archiving(context, job, chosen));
    for (const each of all) await each.chooseNames();
    await save(
      context,
      all.map(({ progress }) => progress),
    );
    const results: JobChange[] = [];
    for (const each of all) results.push(await each.publishAll());
    const folders = all.flatMap(({ details }) => details.staged.map((pdf) => dirname(pathOf(details.folder, pdf))));
    await all[0].write(() => flushFolders(folders));
    await save(context, results);
  },
});
