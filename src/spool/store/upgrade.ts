// Brings a database up to date. Version 4 added users, the audit trail, and documents' ids and status; version 5, mail.
import type { JobDocument } from '../model/document';
import type { Job } from '../model/job';
import { Database, type Value } from './sqlite';
import { put, putDocuments, STATE_VERSION, TABLES_SINCE_4, TABLES_SINCE_5 } from './tables';

/** Until version 4, these were the jobs that got no index rows. */
export const madeCopies = ({ source, reprint }: Pick<Job, 'source' | 'reprint'>): boolean =>
  source === 'test' || (source === 'reprint' && !reprint?.fresh && !reprint?.to);

const OLD_DOCUMENTS = `SELECT file, firstPage, pages,
    (SELECT json_group_array(json_array(name, value)) FROM
      (SELECT name, value FROM old_fields WHERE job = old.job AND document = old.number ORDER BY position)) AS fields
  FROM old_documents AS old WHERE job = ? ORDER BY number`;

const versionOf = (database: Database): number => database.value('PRAGMA user_version') as number;

export const needsUpgrade = (database: Database): boolean => [3, 4].includes(versionOf(database));

function fromVersion3(database: Database): void {
  database.exec(`ALTER TABLE documents RENAME TO old_documents; ALTER TABLE fields RENAME TO old_fields;
    ${TABLES_SINCE_4}`);
  let lastId = 0;
  for (const job of database.column('SELECT id FROM jobs ORDER BY id')) {
    const data = database.value<string>('SELECT data FROM jobs WHERE id = ?', job) as string;
    const status = madeCopies(JSON.parse(data)) ? 'copy' : 'in-force';
    const documents = database
      .all<Pick<JobDocument, 'file' | 'firstPage' | 'pages'> & { fields: string }>(OLD_DOCUMENTS, job)
      .map((row): JobDocument => ({ ...row, fields: JSON.parse(row.fields), id: ++lastId, job, status }));
    for (const write of putDocuments(job, documents)) database.run(...write);
  }
  database.exec('DROP TABLE old_documents; DROP TABLE old_fields');
}

/** It is one transaction, so a kill leaves the old version. */
export function upgrade(database: Database): void {
  database.transaction(() => {
    database.exec(TABLES_SINCE_5);
    if (versionOf(database) === 3) fromVersion3(database);
    // A gap in the numbers makes the recovery log start again, from a copy of this version.
    database.exec(`PRAGMA user_version = ${STATE_VERSION}; UPDATE meta SET data = data + 2 WHERE name = 'sequence'`);
  });
}

/** For a process that may not write the file. */
export function upgradedInMemory(old: Database): Database {
  const copy = new Database(':memory:', 'write');
  type Part = { type: string; name: string; sql: string };
  old.transaction(() => {
    for (const { type, name, sql } of old.all<Part>('SELECT * FROM sqlite_master WHERE sql IS NOT NULL')) {
      copy.exec(sql);
      const rows = type === 'table' ? old.all<Record<string, Exclude<Value, Uint8Array>>>(`SELECT * FROM ${name}`) : [];
      for (const row of rows) copy.run(...put(name, ...Object.values(row)));
    }
  });
  copy.exec(`PRAGMA user_version = ${versionOf(old)}`);
  old.close();
  upgrade(copy);
  return copy;
}
