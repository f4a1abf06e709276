const fs = require('node:fs');
const path = require('node:path');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { takeStep } = require('../../dist/spool/search/indexer');
const { PARTS, StateFolder } = require('../../dist/spool/store/folder');
const { openReader, writeVersionFile } = require('../../dist/spool/store/open');
const { Database } = require('../../dist/spool/store/sqlite');
const { putEvent, putJob, removeJob, TABLES, writeAll } = require('../../dist/spool/store/tables');

const TICKET = { settings: DEFAULT_SETTINGS, forms: {} };

/** A state folder whose jobs are written straight into the store, with no service. */
class Spool {
  static async create(root) {
    const folder = new StateFolder(root);
    for (const part of PARTS) fs.mkdirSync(folder.path(part), { recursive: true });
    const database = new Database(folder.database, 'write');
    database.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = OFF; ${TABLES}`);
    await writeVersionFile(folder);
    return Object.assign(new Spool(), { folder, database, store: await openReader(folder) });
  }

  /** Adds or replaces jobs. Each has an `id`, its `original`, and whatever else differs from a finished job. */
  write(jobs) {
    const writes = jobs.flatMap(({ original, ...own }) => {
      const job = {
        ...{ queue: 'default', name: `job-${own.id}`, source: 'folder', state: 'done', deliveries: {} },
        ...{ received: '2026-12-03T00:00:00.000Z', bytes: original.length, warnings: [], assumed: [] },
        ...{ pages: 1, ticket: TICKET, ...own },
      };
      const file = this.folder.originalFile(job.id);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, original);
      const event = (name) => putEvent({ job: job.id }, { time: job.received, event: name, actor: 'service' });
      return [...putJob(job), event('received'), event(job.state)];
    });
    writeAll(this.database, writes);
  }

  forget(id) {
    writeAll(this.database, removeJob(id));
  }

  /** Gives the cause, if an index was thrown away. */
  async index(step) {
    const first = await takeStep(this.store, step);
    for (let { due } = first; due > 0;) ({ due } = await takeStep(this.store));
    return first.discarded;
  }
}

module.exports = { Spool };
