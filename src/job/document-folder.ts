import { basename, dirname, join } from 'node:path';
import { fillTemplate, UniqueNames } from '../documents/file-name';
import { type IndexEntry, indexHeading, indexRow } from '../documents/index-csv';
import { planDocuments } from '../documents/plan';
import { byDocument, type Sheet } from '../documents/sheet';
import { makeFolders } from '../system/paths';
import { checkNotInUse, staged, type Staging, writing } from '../system/staging';
import { noPages, pdfChunks } from './output';
import type { Settings } from './settings';

export function makeOutputFolder(folder: string): void {
  writing(folder, () => makeFolders(folder));
}

/** The folder of one run. Each document of each job gets a PDF in it, named by the template. */
export class DocumentFolder {
  private readonly names = new UniqueNames();
  private readonly template: string;
  private readonly received = new Date();
  private jobs = 0;
  private documents = 0;

  constructor(
    private readonly folder: string,
    private readonly settings: Settings,
    private readonly queue = 'default',
  ) {
    this.template = planDocuments(settings).template;
    makeOutputFolder(folder);
  }

  /** Writes a job's documents. A job that fails leaves none. */
  async add(name: string, sheets: AsyncIterable<Sheet>, outer?: Staging): Promise<IndexEntry[]> {
    const { folder, queue, received } = this;
    const job = { name, queue, received, id: ++this.jobs };
    const entries: IndexEntry[] = [];
    await staged(async (staging) => {
      for await (const { document, sheets: own } of byDocument(sheets)) {
        const stem = (): string =>
          fillTemplate(this.template, { ...job, ...document, counter: this.documents + entries.length + 1 });
        // A field on a later page may yet change the name.
        const title = basename(stem());
        await staging.write(join(folder, `${title}.pdf`), pdfChunks(own, this.settings, { title }));
        const file = `${this.names.take(stem())}.pdf`;
        staging.renameLast(join(folder, file));
        entries.push({ file, pages: document.sheets, fields: document.fields });
      }
      if (entries.length === 0) throw noPages();
      for (const inner of new Set(entries.map(({ file }) => dirname(file)))) makeOutputFolder(join(folder, inner));
    }, outer);
    this.documents += entries.length;
    return entries;
  }
}

/**
 * Runs `work`, and writes the index that the settings ask for, if any, in place of an earlier one. `work` then gets a
 * staging area, so that no PDF appears without its row.
 */
export async function withIndex(settings: Settings, work: (outer?: Staging) => Promise<IndexEntry[]>): Promise<void> {
  const { index } = settings;
  if (!index) return void (await work());
  // Before anything is printed, or a second try would print it again.
  checkNotInUse(index);
  await staged(async (staging) => {
    const entries = await work(staging);
    if (entries.length === 0) return;
    const heading = indexHeading(planDocuments(settings).fields.map(({ name }) => name));
    makeOutputFolder(dirname(index));
    await staging.write(index, [Buffer.from(heading + entries.map(indexRow).join(''))]);
  });
}
