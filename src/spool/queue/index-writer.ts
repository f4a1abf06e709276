import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { indexHeading, indexRow } from '../../documents/index-csv';
import { fileProblem } from '../../system/files';
import { Turns } from '../scheduling/turns';
import { inState, type SharedParts } from '../service/shared-parts';
import { DamagedFile, flushFolders, namesIn, readJsonFile, removeFile, unlessAbsent } from '../state/disk';
import type { Staged } from '../state/outcome';
import { type Addition, leadFor, missingRows, openIndex } from './index-file';

/** A job's rows, from the time that its PDFs are in place until they are in the index. */
interface Rows {
  index: string;
  heading: string;
  rows: string[];
}

/** The rows of some jobs, on their way into one file. */
interface Attempt {
  ids: number[];
  index: string;
  heading: string;
  addition: Addition;
}

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

function rowsOf({ pdfs }: Staged, index: string): Rows {
  const heading = indexHeading(pdfs[0].fields.map(([name]) => name));
  const rows = pdfs.map(({ name = '', pages, fields }) => indexRow({ file: name.replaceAll(sep, '/'), pages, fields }));
  return { index, heading, rows };
}

/**
 * Gives each document one row. An index that cannot be written, as when Excel has it open, holds up no job: the rows
 * wait in the state folder as ID.json. That becomes ID.done, which stays until the job's own record says it is through.
 */
export class IndexWriter {
  private readonly waiting = new Map<number, Rows>();
  /** By index: the attempt that a crash or a failed write broke off. */
  private readonly broken = new Map<string, Attempt>();
  /** The jobs that a restart would bring here again. */
  private readonly committing = new Set<number>();
  private readonly turns = new Turns<string>();

  constructor(private readonly context: SharedParts) {}

  async open(): Promise<void> {
    const { store, outages } = this.context;
    for (const job of store.active.values()) if (job.outcome) this.committing.add(job.id);
    for (const name of await namesIn(this.path(''))) {
      await this.takeUp(name).catch((error) => {
        if (!(error instanceof DamagedFile)) throw error;
        outages.set(error.message, `${error.message}; the index may lack the rows that it held`);
      });
    }
  }

  /** Stores the rows of jobs that are being committed, and makes one attempt to add them. It may be repeated. */
  async add(jobs: { id: number; staged: Staged }[]): Promise<void> {
    const fresh = new Map<number, Rows>();
    for (const { id, staged } of jobs) {
      if (!staged.index) continue;
      this.committing.add(id);
      const isKnown = this.waiting.has(id) || existsSync(this.path(`${id}.done`));
      if (!isKnown) fresh.set(id, rowsOf(staged, staged.index));
    }
    if (fresh.size === 0) return;
    const files = [...fresh].map(([id, rows]): [string, Rows] => [this.path(`${id}.json`), rows]);
    await inState(this.context, () => this.context.store.write(files));
    for (const [id, rows] of fresh) this.waiting.set(id, rows);
    await this.flush([...fresh.values()]);
  }

  /** These jobs' records no longer have an outcome. */
  async committed(ids: number[]): Promise<void> {
    for (const id of ids) {
      if (this.committing.delete(id)) await inState(this.context, () => removeFile(this.path(`${id}.done`)));
    }
  }

  /** Makes one attempt on each index that has rows waiting. */
  async flush(work: { index: string }[] = [...this.broken.values(), ...this.waiting.values()]): Promise<void> {
    const { outages } = this.context;
    for (const index of new Set(work.map((item) => item.index))) {
      await this.turns
        .take([index], () => this.flushIndex(index))
        .then(
          () => outages.clear(index),
          (error) =>
            outages.set(index, `cannot add to the index ${index}: ${fileProblem(error)}; its rows are waiting`),
        );
    }
  }

  private path(name: string): string {
    return this.context.store.folder.path('index-rows', name);
  }

  private attemptFile(index: string): string {
    return this.path(`attempt-${digest(index)}.json`);
  }

  private async takeUp(name: string): Promise<void> {
    const id = parseInt(name, 10);
    if (name.startsWith('attempt-')) {
      const attempt = await readJsonFile<Attempt>(this.path(name));
      if (attempt) this.broken.set(attempt.index, attempt);
    } else if (name.endsWith('.json')) {
      const rows = await readJsonFile<Rows>(this.path(name));
      if (rows) this.waiting.set(id, rows);
    } else if (!this.committing.has(id)) await removeFile(this.path(name));
  }

  private async flushIndex(index: string): Promise<void> {
    const broken = this.broken.get(index);
    if (broken) await this.append(broken, await missingRows(broken.addition));
    for (;;) {
      const own = [...this.waiting].filter(([, rows]) => rows.index === index).sort(([a], [b]) => a - b);
      if (own.length === 0) return;
      const { heading } = own[0][1];
      const alike = own.filter(([, rows]) => rows.heading === heading);
      const rows = alike.flatMap(([, job]) => job.rows);
      await this.append({ ids: alike.map(([id]) => id), index, heading }, rows);
    }
  }

  private async append({ ids, index, heading }: Omit<Attempt, 'addition'>, rows: string[]): Promise<void> {
    if (rows.length > 0) {
      const { file, handle } = await openIndex(index, heading);
      try {
        const { size: offset } = await handle.stat();
        const lead = await leadFor(handle, offset, heading);
        const witness = await this.makeWitness(index, file);
        await this.begin({ ids, index, heading, addition: { file, witness, offset, lead, rows } });
        await handle.appendFile(lead + rows.join(''));
        await handle.sync();
        if (offset === 0) await this.announce(index, file);
      } finally {
        await handle.close();
      }
    }
    await this.finish(index, ids);
  }

  /** Two names are used in turn, since that of a broken attempt is needed until the next is stored. */
  private witnesses(index: string): string[] {
    const stem = `.pagesprint-${this.context.store.token}-${digest(index)}`;
    return ['a', 'b'].map((letter) => join(dirname(index), `${stem}-${letter}.tmp`));
  }

  /** Gives undefined where the file system has no links. */
  private async makeWitness(index: string, file: string): Promise<string | undefined> {
    const [first, second] = this.witnesses(index);
    const witness = this.broken.get(index)?.addition.witness === first ? second : first;
    await removeFile(witness);
    await fs.link(file, witness).catch(() => {});
    return existsSync(witness) ? witness : undefined;
  }

  private async begin(attempt: Attempt): Promise<void> {
    await this.context.store.write([[this.attemptFile(attempt.index), attempt]]);
    this.broken.set(attempt.index, attempt);
  }

  private async announce(index: string, file: string): Promise<void> {
    await flushFolders([dirname(file)]);
    if (file === index) return;
    this.context.log.warn(`${index} has other columns or another encoding, so rows go to ${file}`);
  }

  private async finish(index: string, ids: number[]): Promise<void> {
    for (const id of ids) {
      const done = this.path(`${id}.done`);
      await fs.rename(this.path(`${id}.json`), done).catch(unlessAbsent);
      this.waiting.delete(id);
      if (!this.committing.has(id)) await removeFile(done);
    }
    await flushFolders([this.path('')]);
    await removeFile(this.attemptFile(index));
    this.broken.delete(index);
    for (const witness of this.witnesses(index)) await removeFile(witness);
  }
}
