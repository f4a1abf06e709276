// What a damaged database is rebuilt from: a copy of it, and a log of every transaction since that copy.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { renameWhenFreeSync } from '../../system/paths';
import { sizeOf } from './blobs';
import type { StateFolder } from './folder';
import { DAY_MS } from './retention';
import type { Database } from './sqlite';
import { putMeta, type Write, writeAll } from './tables';

const LEAST_LOG_BYTES = 16 << 20;
const TAIL_BYTES = 20;

export const copyFile = (folder: StateFolder): string => folder.path('recovery', 'copy.db');
export const logFile = (folder: StateFolder): string => folder.path('recovery', 'changes.log');

const sequenceOf = (database: Database): number =>
  Number(database.value<string>("SELECT data FROM meta WHERE name = 'sequence'") ?? 0);

/** A line ends with its number, so that a line which was cut short has none. */
const lineOf = (writes: Write[], sequence: number): string => `${JSON.stringify(writes)}\t${sequence}\n`;

function lastSequence(file: string): number {
  const size = sizeOf(file);
  if (!size) return NaN;
  const [tail, descriptor] = [Buffer.alloc(Math.min(size, TAIL_BYTES)), fs.openSync(file, 'r')];
  fs.readSync(descriptor, tail, 0, tail.length, size - tail.length);
  fs.closeSync(descriptor);
  return Number(/\t(\d+)\n$/.exec(tail.toString())?.[1]);
}

/** How many transactions the log is ahead of the database: 1 after a kill, and NaN where the log cannot tell. */
export const logLead = (folder: StateFolder, database: Database): number =>
  lastSequence(logFile(folder)) - sequenceOf(database);

/** It blocks, so that no transaction comes between the copy and its new log. */
function flush(file: string): void {
  const descriptor = fs.openSync(file, 'r+');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Brings a copy up to date, as far as the log is whole. */
export async function replayLog(folder: StateFolder, copy: Database): Promise<void> {
  if (!fs.existsSync(logFile(folder))) return;
  // After a transaction fails, the next has the same number and takes its place.
  const lines = new Map<number, string>();
  for await (const line of (await fs.promises.open(logFile(folder))).readLines()) {
    const [text, sequence] = line.split('\t');
    lines.set(Number(sequence), text);
  }
  try {
    for (let next = sequenceOf(copy) + 1; lines.has(next); next++)
      writeAll(copy, JSON.parse(lines.get(next) as string));
  } catch {
    // The log is damaged from here on.
  }
}

export class RecoveryLog {
  private sequence: number;
  private hasGap: boolean;
  private copiedAt: number;

  constructor(
    private readonly folder: StateFolder,
    private readonly database: Database,
  ) {
    this.sequence = sequenceOf(database);
    this.copiedAt = fs.statSync(copyFile(folder), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    this.hasGap = this.copiedAt === 0 || ![0, 1].includes(logLead(folder, database));
  }

  /** The log is written first, so that a kill leaves no gap in it. It is not flushed: that would double the cost. */
  write(writes: Write[]): void {
    const sequence = this.sequence + 1;
    const numbered = [...writes, putMeta('sequence', sequence)];
    try {
      fs.appendFileSync(logFile(this.folder), lineOf(numbered, sequence));
    } catch {
      this.hasGap = true;
    }
    writeAll(this.database, numbered);
    this.sequence = sequence;
  }

  /** Makes a new copy and starts a new log, if the log has a gap, has grown large or is a day old. */
  renewIfDue(): void {
    const { folder } = this;
    const logged = sizeOf(logFile(folder)) ?? 0;
    const isLarge = logged > Math.max(LEAST_LOG_BYTES, (sizeOf(folder.database) ?? 0) / 4);
    const isOld = logged > TAIL_BYTES && Date.now() - this.copiedAt > DAY_MS;
    if (!this.hasGap && !isLarge && !isOld) return;
    const temporary = folder.path('scratch', 'copy.db');
    try {
      this.database.run('VACUUM INTO ?', temporary);
      flush(temporary);
      fs.mkdirSync(dirname(copyFile(folder)), { recursive: true });
      renameWhenFreeSync(temporary, copyFile(folder));
    } finally {
      fs.rmSync(temporary, { force: true });
    }
    fs.writeFileSync(logFile(folder), lineOf([], this.sequence));
    this.hasGap = false;
    this.copiedAt = Date.now();
  }
}
