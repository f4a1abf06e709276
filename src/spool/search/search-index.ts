// The index's database. All of it is derived from the jobs, so one that is damaged or of another version is replaced.
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { codeOf } from '../store/disk';
import type { StateFolder } from '../store/folder';
import { Database } from '../store/sqlite';
import { queryFor, termsOf } from './n-grams';

/** Raise it when the tables, the folding or the n-grams change. */
const VERSION = 3;

/** A page's row is its job's id times this, plus its number. The job's details are page 0. */
export const ROWS_A_JOB = 2 ** 20;

const TABLES = `
  -- The store's bookmark. Each job that had changed by then has been indexed since, or is due.
  CREATE TABLE progress (bookmark TEXT);
  INSERT INTO progress VALUES (NULL);
  CREATE TABLE jobs (id INTEGER PRIMARY KEY, isDue INTEGER, isUnread INTEGER, fingerprint TEXT, details TEXT);
  CREATE INDEX jobs_to_read ON jobs (isDue) WHERE isDue OR isUnread;
  CREATE TABLE pages (row INTEGER PRIMARY KEY, text BLOB NOT NULL);
  CREATE VIRTUAL TABLE grams USING fts5 (terms, content='', contentless_delete=1, detail=none, tokenize='ascii');
  -- A buffer of 4 MB wrote fastest. Small leaves let a rare word skip through the rows of a common one.
  INSERT INTO grams (grams, rank) VALUES ('hashsize', 4194304), ('pgsz', 1000);
  PRAGMA user_version = ${VERSION};`;

const ROW = 'CAST(? AS INTEGER)';
const MATCHES = `SELECT rowid FROM grams WHERE grams MATCH ? AND rowid < ${ROW}`;

export interface Entry {
  /** Of the pages that the index has. */
  fingerprint: string | null;
  details: string | null;
  /** 1 if some or all of its pages could not be read. */
  isUnread: number | null;
}

export const indexFile = (folder: StateFolder): string => folder.path('search', 'index.db');

/** Tells a file from the one that replaces it. */
export const inodeOf = (file: string): bigint | undefined =>
  statSync(file, { bigint: true, throwIfNoEntry: false })?.ino;

/** A full disk or a lock is no reason to build the index again. 522 is a read beyond the end of the file. */
export function isDamage(error: unknown): boolean {
  return /^(Z_|ERR_INVALID_ARG_TYPE|SQLITE_(CORRUPT|NOTADB|ERROR|CONSTRAINT|522))/.test(codeOf(error));
}

export class SearchIndex extends Database {
  /** Makes an empty index in place of whatever is there. */
  static create(folder: StateFolder): void {
    const file = indexFile(folder);
    for (const ending of ['', '-wal', '-shm', '-journal']) rmSync(file + ending, { force: true, recursive: true });
    if (!inodeOf(folder.path('search'))) mkdirSync(folder.path('search'));
    const database = new Database(file, 'write');
    database.exec(`PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL; BEGIN; ${TABLES} COMMIT;`);
    database.close();
  }

  isOfThisVersion(): boolean {
    return this.value('PRAGMA user_version') === VERSION;
  }

  bookmark(): string | undefined {
    return this.value<string>('SELECT bookmark FROM progress');
  }

  entry(id: number): Entry | undefined {
    return this.all<Entry>('SELECT fingerprint, details, isUnread FROM jobs WHERE id = ?', id)[0];
  }

  /** The next few jobs below an id that may have the word, in their details or on a page. Newest first. */
  jobsWith(word: string, before: number, limit: number): number[] {
    const sql = `SELECT json_group_array(rowid / ${ROWS_A_JOB}) FROM (${MATCHES} ORDER BY rowid DESC LIMIT ?)`;
    return JSON.parse(this.value<string>(sql, queryFor([word]), before * ROWS_A_JOB, limit) as string) as number[];
  }

  /** A job's pages that may have all the words. */
  *pagesWith(words: string[], id: number): Generator<[page: number, text: string]> {
    const first = id * ROWS_A_JOB;
    for (const row of this.column(
      `${MATCHES} AND rowid > ${ROW} ORDER BY rowid`,
      queryFor(words),
      first + ROWS_A_JOB,
      first,
    )) {
      const text = this.value<Uint8Array>('SELECT text FROM pages WHERE row = ?', row) as Uint8Array;
      yield [row - first, inflateSync(text).toString()];
    }
  }

  /** The text is stored deflated, which also gives it a checksum. */
  addPage(id: number, page: number, text: string): void {
    const row = id * ROWS_A_JOB + page;
    if (page > 0) this.run('INSERT INTO pages VALUES (?, ?)', row, deflateSync(text, { level: 1 }));
    this.run(`INSERT INTO grams (rowid, terms) VALUES (${ROW}, ?)`, row, termsOf(text));
  }

  removeDetails(id: number): void {
    this.run(`DELETE FROM grams WHERE rowid = ${ROW}`, id * ROWS_A_JOB);
  }

  removePages(id: number): void {
    const sql = 'DELETE FROM pages WHERE row > ? AND row < ? RETURNING row';
    for (const row of this.column(sql, id * ROWS_A_JOB, (id + 1) * ROWS_A_JOB)) {
      this.run(`DELETE FROM grams WHERE rowid = ${ROW}`, row);
    }
  }
}
