// What a search asks of the index.
import type { StateFolder } from '../state/folder';
import { Database, type Entry, indexFile, inodeOf, ROWS_A_JOB } from './database';
import { onPage, onPageOrInDetails } from './grams';
import type { PageText } from './matching';

// Reading so few pages is quicker than asking which to read.
const FEW_PAGES = 8;
const ROWS_AT_ONCE = 64;
// libsql binds every number as a real, and FTS5 would not use that as a bound.
const ROWS = 'SELECT rowid FROM grams WHERE grams MATCH ?';
const ROWS_BELOW = `${ROWS} AND rowid <= CAST(? AS INTEGER) ORDER BY rowid DESC LIMIT ${ROWS_AT_ONCE}`;
const ROWS_BETWEEN = `${ROWS} AND rowid >= CAST(? AS INTEGER) AND rowid <= CAST(? AS INTEGER) ORDER BY rowid`;

let open: Database | undefined;

/** Gives undefined where there is no index of this version. */
export function openForReading(folder: StateFolder): Database | undefined {
  const file = indexFile(folder);
  const inode = inodeOf(file);
  if (!inode) return undefined;
  if (open?.inode !== inode) open = new Database(file, 'ro');
  return open.isOfThisVersion ? open : undefined;
}

/** After a failure, the next search starts afresh. */
export function forgetConnection(): void {
  open = undefined;
}

export class IndexReader {
  constructor(private readonly database: Database) {}

  /** The jobs that the index cannot answer for, since they have come or may have changed since it saw them. */
  async uncertainIds(folder: StateFolder): Promise<number[]> {
    const { database } = this;
    const highest = database.value('SELECT max(id) FROM jobs') ?? 0;
    const ids = database.column("SELECT id FROM jobs WHERE status IN ('due', 'active')");
    const wereAside = new Set(database.column("SELECT id FROM jobs WHERE status = 'aside'"));
    const active = await folder.idsOn('active');
    const newlyAside = (await folder.idsOn('aside')).filter((id) => !wereAside.delete(id));
    for await (const done of folder.doneIds('newest')) {
      ids.push(...done.filter((id) => id > highest));
      if (done.some((id) => id <= highest)) break;
    }
    return [...ids, ...active, ...newlyAside, ...wereAside];
  }

  /** The jobs that may have the words, newest first. */
  *candidates(words: string[], before: number): Generator<number> {
    const match = onPageOrInDetails(words);
    for (let below = before; ;) {
      const last = Math.min(below * ROWS_A_JOB - 1, Number.MAX_SAFE_INTEGER);
      const rows = this.database.column(ROWS_BELOW, match, last);
      const ids = new Set(rows.map((row) => Math.floor(row / ROWS_A_JOB)));
      yield* ids;
      if (rows.length < ROWS_AT_ONCE) return;
      below = Math.min(...ids);
    }
  }

  entry(id: number): Entry | undefined {
    return this.database.entry(id);
  }

  /** A job's pages that may have the words. */
  *pages(id: number, { pages: count }: Entry, words: string[]): Generator<PageText> {
    const first = id * ROWS_A_JOB;
    const pages =
      count <= FEW_PAGES
        ? Array.from({ length: count }, (_, index) => index + 1)
        : this.database.column(ROWS_BETWEEN, onPage(words), first + 1, first + count).map((row) => row - first);
    for (const page of pages) yield { page, text: this.database.pageText(id, page) };
  }

  /** The jobs whose pages could not be read. */
  unreadIds(): number[] {
    return this.database.column('SELECT id FROM jobs WHERE unread');
  }
}
