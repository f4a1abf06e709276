// The index's file. All of it is derived from the jobs, so one that is damaged or of another version is thrown away.
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { deflateSync, inflateSync } from 'node:zlib';
import type Libsql from 'libsql';
import { codeOf } from '../state/disk';
import type { StateFolder } from '../state/folder';
import type { JobRecord } from '../state/record';

/** Raise it when the tables, the folding or the pieces change. */
const VERSION = 1;

/** A page's row is its job's id times this, plus its number. A job without pages has a row for page 0. */
export const ROWS_A_JOB = 2 ** 20;

// Every job with an id up to the highest in `jobs` has a row there. Its status is `due` until it has been indexed, and
// then the shelf that its record lay on; or `ended` for one on the done shelf that an operator may take up again.
const TABLES = `
  CREATE TABLE jobs (id INTEGER PRIMARY KEY, status TEXT NOT NULL, unread INTEGER NOT NULL DEFAULT 0, entry BLOB);
  CREATE INDEX jobs_by_status ON jobs (status);
  CREATE INDEX unread_jobs ON jobs (id) WHERE unread;
  CREATE TABLE pages (row INTEGER PRIMARY KEY, text BLOB NOT NULL);
  CREATE VIRTUAL TABLE grams USING fts5 (terms, content='', contentless_delete=1, detail=none, tokenize='ascii');
  -- A buffer of 4 MB wrote fastest. Small leaves let a rare word skip through the rows of a common one.
  INSERT INTO grams (grams, rank) VALUES ('hashsize', 4194304), ('pgsz', 1000);
  PRAGMA user_version = ${VERSION};`;

/** What the index knows of a job. */
export interface Entry extends Pick<JobRecord, 'queue' | 'state' | 'received'> {
  details: string;
  rendition: string;
  pages: number;
  /** Some or all of its pages could not be read. */
  isUnread: boolean;
}

type Value = number | string | Buffer;

/** Text is stored deflated, which also gives it a checksum. */
export const pack = (text: string): Buffer => deflateSync(Buffer.from(text, 'utf16le'), { level: 1 });
const unpack = (bytes: unknown): string => inflateSync(bytes as Buffer).toString('utf16le');

export const indexFile = (folder: StateFolder): string => folder.path('search', 'index.db');

/** Tells a file from the one that replaces it. */
export const inodeOf = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.ino;

/** A full disk or a lock is no reason to build the index again. */
export function isDamage(error: unknown): boolean {
  return /^(Z_|ERR_INVALID_ARG_TYPE|SQLITE_(CORRUPT|NOTADB|ERROR|CONSTRAINT|IOERR_SHORT_READ))/.test(codeOf(error));
}

export class Database {
  readonly inode?: number;
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement>();

  constructor(file: string, mode: 'ro' | 'rwc') {
    // It is native code. Where there is none for the machine, jobs must still be listed and printed.
    const Connection = require('libsql') as typeof Libsql;
    this.connection = new Connection(`${pathToFileURL(file).href}?mode=${mode}`, { timeout: 2000 });
    this.inode = inodeOf(file);
  }

  /** Makes an empty index in place of whatever is there. */
  static create(folder: StateFolder): Database {
    const file = indexFile(folder);
    for (const ending of ['', '-wal', '-shm', '-journal']) rmSync(file + ending, { force: true, recursive: true });
    if (!inodeOf(folder.path('search'))) mkdirSync(folder.path('search'));
    const database = new Database(file, 'rwc');
    database.exec(`PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL; BEGIN; ${TABLES} COMMIT;`);
    return database;
  }

  get isOfThisVersion(): boolean {
    return this.value('PRAGMA user_version') === VERSION;
  }

  exec(sql: string): void {
    this.connection.exec(sql);
  }

  run(sql: string, ...values: Value[]): void {
    this.prepared(sql).run(values);
  }

  /** The first column of each row. */
  column<Cell = number>(sql: string, ...values: Value[]): Cell[] {
    return this.prepared(sql).pluck().all(values) as Cell[];
  }

  value<Cell = number>(sql: string, ...values: Value[]): Cell | undefined {
    return this.column<Cell>(sql, ...values)[0] ?? undefined;
  }

  entry(id: number): Entry | undefined {
    const bytes = this.value<Buffer>('SELECT entry FROM jobs WHERE id = ?', id);
    return bytes && (JSON.parse(unpack(bytes)) as Entry);
  }

  pageText(id: number, page: number): string {
    return unpack(this.value<Buffer>('SELECT text FROM pages WHERE row = ?', id * ROWS_A_JOB + page));
  }

  async inTransaction<Result>(work: () => Promise<Result> | Result): Promise<Result> {
    this.exec('BEGIN');
    try {
      const result = await work();
      this.exec('COMMIT');
      return result;
    } finally {
      if (this.connection.inTransaction) this.exec('ROLLBACK');
    }
  }

  private prepared(sql: string): Libsql.Statement {
    const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
