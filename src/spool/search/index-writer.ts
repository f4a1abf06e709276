// Putting one job into the index, and taking it out.
import type { StateFolder } from '../state/folder';
import { type JobRecord, shelfOf } from '../state/record';
import { type Database, type Entry, pack, ROWS_A_JOB } from './database';
import { detailTerms, pageTerms } from './grams';
import { detailsOf, excerptOf, hasPages, pageTextsOf, renditionOf } from './job-text';

type Content = Pick<Entry, 'pages' | 'isUnread'>;

function statusOf({ state }: JobRecord): string {
  const shelf = shelfOf(state);
  return shelf === 'done' && state !== 'done' ? 'ended' : shelf;
}

export class IndexWriter {
  constructor(
    private readonly database: Database,
    private readonly folder: StateFolder,
  ) {}

  /** A job's pages are made again only if they may have changed. */
  async put(record: JobRecord): Promise<void> {
    const old = this.database.entry(record.id);
    if (old && !old.isUnread && old.rendition === renditionOf(record)) return this.putDetails(record, old);
    if (old) this.removeRows(record.id, old);
    this.putEntry(record, await this.putPages(record));
  }

  /** It is stored as unread first. If reading it ends the process, it is left so, and the other jobs get their turn. */
  async putCarefully(record: JobRecord): Promise<void> {
    const old = this.database.entry(record.id);
    if (old?.rendition === renditionOf(record)) return this.putDetails(record, old);
    if (old) this.removeRows(record.id, old);
    this.putEntry(record, this.putExcerpt(record));
    this.database.exec('COMMIT; BEGIN');
    await this.put(record);
  }

  remove(id: number): void {
    const old = this.database.entry(id);
    if (old) this.removeRows(id, old);
    this.database.run('DELETE FROM jobs WHERE id = ?', id);
  }

  private async putPages(record: JobRecord): Promise<Content> {
    const details = detailTerms(detailsOf(record));
    const texts = pageTextsOf(this.folder, record);
    let pages = 0;
    for (;;) {
      const next = pages + 1 < ROWS_A_JOB ? await texts.next().catch(() => undefined) : undefined;
      if (next && !next.done) this.putPage(record.id, ++pages, next.value, details);
      else return pages > 0 ? { pages, isUnread: !next } : this.putExcerpt(record);
    }
  }

  private putExcerpt(record: JobRecord): Content {
    const isUnread = hasPages(record);
    const pages = isUnread ? 1 : 0;
    this.putPage(record.id, pages, isUnread ? excerptOf(record) : '', detailTerms(detailsOf(record)));
    return { pages, isUnread };
  }

  private putDetails(record: JobRecord, old: Entry): void {
    const details = detailsOf(record);
    if (details !== old.details) {
      const terms = detailTerms(details);
      this.removeTerms(record.id, old);
      for (const page of pagesIn(old)) this.putTerms(record.id, page, this.database.pageText(record.id, page), terms);
    }
    this.putEntry(record, old);
  }

  private putPage(id: number, page: number, text: string, details: string): void {
    this.database.run('INSERT INTO pages (row, text) VALUES (?, ?)', id * ROWS_A_JOB + page, pack(text));
    this.putTerms(id, page, text, details);
  }

  private putTerms(id: number, page: number, text: string, details: string): void {
    const terms = `${pageTerms(text)} ${details}`;
    this.database.run('INSERT INTO grams (rowid, terms) VALUES (?, ?)', id * ROWS_A_JOB + page, terms);
  }

  private putEntry(record: JobRecord, { pages, isUnread }: Content): void {
    const { id, queue, state, received } = record;
    const [details, rendition] = [detailsOf(record), renditionOf(record)];
    const entry = pack(JSON.stringify({ queue, state, received, details, rendition, pages, isUnread } satisfies Entry));
    const sql = 'UPDATE jobs SET status = ?, unread = ?, entry = ? WHERE id = ?';
    this.database.run(sql, statusOf(record), Number(isUnread), entry, id);
  }

  private removeTerms(id: number, entry: Entry): void {
    for (const page of pagesIn(entry)) {
      this.database.run('DELETE FROM grams WHERE rowid = CAST(? AS INTEGER)', id * ROWS_A_JOB + page);
    }
  }

  private removeRows(id: number, entry: Entry): void {
    this.removeTerms(id, entry);
    this.database.run('DELETE FROM pages WHERE row >= ? AND row < ?', id * ROWS_A_JOB, (id + 1) * ROWS_A_JOB);
  }
}

function pagesIn({ pages }: Entry): number[] {
  return pages === 0 ? [0] : Array.from({ length: pages }, (_, index) => index + 1);
}
