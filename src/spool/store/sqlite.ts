// One interface over two drivers, which open each other's files: Node's own where it has FTS5, and libsql elsewhere.
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { IS_WINDOWS } from '../../system/paths';

export type Value = number | string | Uint8Array | null;

interface Statement {
  run(...values: unknown[]): unknown;
  all(...values: unknown[]): unknown[];
}

interface Connection {
  exec(sql: string): unknown;
  prepare(sql: string): Statement;
  close(): unknown;
}

type Driver = new (path: string, options?: { readOnly: boolean }) => Connection;

const BUSY_MS = 5000;
const CODES: Record<number, string | undefined> = {
  1: 'SQLITE_ERROR',
  11: 'SQLITE_CORRUPT',
  13: 'SQLITE_FULL',
  19: 'SQLITE_CONSTRAINT',
  26: 'SQLITE_NOTADB',
};

/** Node 22 warns that the module is experimental. Every other warning is passed on. */
function loadBuiltIn(): Driver | undefined {
  const { emitWarning } = process;
  process.emitWarning = (warning: string | Error, ...rest: unknown[]) => {
    if (typeof warning !== 'string' || !warning.startsWith('SQLite is an experimental'))
      Reflect.apply(emitWarning, process, [warning, ...rest]);
  };
  try {
    const { DatabaseSync } = process.getBuiltinModule('node:sqlite') as { DatabaseSync: Driver };
    const probe = new DatabaseSync(':memory:');
    probe.exec('CREATE VIRTUAL TABLE probe USING fts5 (text)');
    probe.close();
    return DatabaseSync;
  } catch {
    return undefined;
  } finally {
    process.emitWarning = emitWarning;
  }
}

function loadLibsql(): Driver {
  try {
    return require('libsql') as Driver;
  } catch (error) {
    throw new PagesprintError('input', msg('store.noSqlite', { cause: causeOf(error).message.split('\n')[0] }));
  }
}

let loaded: { name: 'node:sqlite' | 'libsql'; Driver: Driver } | undefined;

export function driver(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const builtIn = loadBuiltIn();
  return (loaded = builtIn ? { name: 'node:sqlite', Driver: builtIn } : { name: 'libsql', Driver: loadLibsql() });
}

/** The file is at fault, and not the disk or a lock. */
export const isCorrupt = (error: unknown): boolean => /^SQLITE_(CORRUPT|NOTADB)/.test((error as { code: string }).code);

/** Errors have a `code` such as SQLITE_FULL. libsql binds every number as a real, so FTS5 needs CAST(? AS INTEGER). */
export class Database {
  /** Hears each error, and may throw another in its place. */
  onError?: (error: unknown) => void;
  private readonly connection: Connection;
  private readonly statements = new Map<string, Statement>();
  private readonly isLibsql = driver().name === 'libsql';

  /** With `write`, a file that is not there is made. `:memory:` is a database with no file. */
  constructor(file: string, mode: 'read' | 'write') {
    const { Driver } = driver();
    const readOnly = mode === 'read';
    const path = this.isLibsql && readOnly ? `${pathToFileURL(file).href}?mode=ro` : file;
    this.connection = this.guarded(() => new Driver(path, { readOnly }));
    this.exec(`PRAGMA busy_timeout = ${BUSY_MS}`);
  }

  exec(sql: string): void {
    this.guarded(() => this.connection.exec(sql));
  }

  run(sql: string, ...values: Value[]): void {
    this.call('run', sql, values);
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.call('all', sql, values) as Row[];
  }

  /** The first column of each row. */
  column<Cell = number>(sql: string, ...values: Value[]): Cell[] {
    return this.all<Record<string, Cell>>(sql, ...values).map((row) => Object.values(row)[0]);
  }

  value<Cell = number>(sql: string, ...values: Value[]): Cell | undefined {
    return this.column<Cell>(sql, ...values)[0] ?? undefined;
  }

  transaction<Result>(work: () => Result): Result {
    this.exec('BEGIN');
    try {
      const result = work();
      this.exec('COMMIT');
      return result;
    } catch (error) {
      this.rollBack();
      throw error;
    }
  }

  rollBack(): void {
    try {
      this.connection.exec('ROLLBACK');
    } catch {
      // After some errors, such as a full disk, SQLite has already rolled back.
    }
  }

  /** libsql lets go of the file only when its statements have been collected, and Windows renames no open file. */
  close(): void {
    this.statements.clear();
    this.connection.close();
    if (!this.isLibsql || !IS_WINDOWS) return;
    setFlagsFromString('--expose-gc');
    runInNewContext('gc()');
  }

  private call(method: keyof Statement, sql: string, values: Value[]): unknown {
    return this.guarded(() => {
      const statement = this.statements.get(sql) ?? this.connection.prepare(sql);
      this.statements.set(sql, statement);
      // libsql would take a lone Buffer or null for a set of named values.
      return this.isLibsql ? statement[method](values) : statement[method](...values);
    });
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const { errcode, rawCode = errcode } = error as { errcode?: number; rawCode?: number };
      if (rawCode) Object.assign(error as Error, { code: CODES[rawCode & 0xff] ?? `SQLITE_${rawCode}` });
      this.onError?.(error);
      throw error;
    }
  }
}
