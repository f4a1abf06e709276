// Tells when a file in a watched folder has been written completely.
import { constants, type Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { unlessAbsent } from '../store/disk';

export interface FolderFile {
  /** The name as Latin-1, which keeps its bytes: they may not be UTF-8. */
  key: string;
  stats: Stats;
}

export interface Candidate extends FolderFile {
  /** When it was first seen with these stats. */
  since: number;
  /** Set once a copy has shown that it ends in many bytes of 00. */
  isPreallocated?: boolean;
}

const HIDDEN = /^[.~]|^#.*#$|~$|^(thumbs\.db|desktop\.ini)$/i;
const TEMPORARY = /\.(tmp|temp|part|partial|filepart|crdownload|download|swp|lock|\$\$\$)$/i;
// These are multiples of --settle. A program often creates its file long before it has anything to write.
const WAIT_FOR_EMPTY = 3;
const WAIT_FOR_PREALLOCATED = 15;
const MIN_PREALLOCATED_MS = 30_000;
const MANY_ZEROS = 128;
const MANY_ZEROS_IN_SMALL_FILE = 16;
const CHUNK_BYTES = 1 << 18;
// The file may have been replaced since the scan, so do not follow a symbolic link or block on a pipe.
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

const byName = new Intl.Collator('en', { numeric: true }).compare;

export const isIgnored = (name: string): boolean => HIDDEN.test(name) || TEMPORARY.test(name);

/** Windows and Samba give a file its full size before they fill it, so trailing zeros may be data still to come. */
export function looksPreallocated(zeros: number, size: number): boolean {
  return zeros >= MANY_ZEROS || (zeros >= MANY_ZEROS_IN_SMALL_FILE && zeros >= size / 4);
}

/**
 * A file server may delay updates of mtime, so ctime is compared too. But not for a file with several hard links:
 * deleting any one of them changes its ctime.
 */
export function isUnchanged(a: Stats, b: Stats): boolean {
  const isLinked = a.nlink > 1 || b.nlink > 1;
  return a.size === b.size && a.mtimeMs === b.mtimeMs && a.ino === b.ino && (isLinked || a.ctimeMs === b.ctimeMs);
}

/** Compares each scan of a folder with the one before. A file has settled once it stays unchanged for long enough. */
export class Settling {
  /** When the next file will have settled, if it does not change. */
  nextDue = Infinity;
  private candidates = new Map<string, Candidate>();

  constructor(private readonly settleMs: number) {}

  /** Gives the files to take, in the order they were written. The scan began at `start` and ended at `end`. */
  update(files: Map<string, Stats>, start: number, end: number): Candidate[] {
    const known = this.candidates;
    this.candidates = new Map();
    this.nextDue = Infinity;
    const settled: Candidate[] = [];
    let oldestUnsettled = Infinity;
    for (const [key, stats] of files) {
      const old = known.get(key);
      const candidate = old && isUnchanged(old.stats, stats) ? old : { key, stats, since: end };
      this.candidates.set(key, candidate);
      const needed = this.timeNeededBy(candidate);
      if (start - candidate.since >= needed) {
        settled.push(candidate);
        continue;
      }
      this.nextDue = Math.min(this.nextDue, candidate.since + needed);
      if (stats.size > 0) oldestUnsettled = Math.min(oldestUnsettled, stats.mtimeMs);
    }
    // An older file may hold the form that a newer one needs, so the newer one waits for it, for a limited time.
    const isOldest = ({ stats }: Candidate): boolean => stats.mtimeMs < oldestUnsettled;
    const hasWaitedEnough = ({ since }: Candidate): boolean => start - since >= 2 * this.settleMs;
    return settled
      .filter((file) => isOldest(file) || hasWaitedEnough(file))
      .sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs || byName(a.key, b.key));
  }

  private timeNeededBy({ stats, isPreallocated }: Candidate): number {
    if (isPreallocated) return Math.max(MIN_PREALLOCATED_MS, WAIT_FOR_PREALLOCATED * this.settleMs);
    return stats.size === 0 ? WAIT_FOR_EMPTY * this.settleMs : this.settleMs;
  }
}

/** Reading the source of a copy failed, as opposed to writing its target. */
export class ReadError extends Error {}

function readError(cause: unknown): never {
  throw new ReadError('cannot read the file', { cause });
}

/** Gives the number of bytes of 00 at the file's end, or undefined if the file no longer matches `stats`. */
export async function copyUnchanged(source: Buffer, stats: Stats, target: string): Promise<number | undefined> {
  const from = await fs.open(source, OPEN_FLAGS).catch(unlessAbsent).catch(readError);
  if (!from) return undefined;
  let copied = 0;
  let endOfData = 0;
  async function* chunks(file: fs.FileHandle): AsyncGenerator<Uint8Array> {
    while (copied < stats.size) {
      const buffer = Buffer.allocUnsafe(Math.min(stats.size - copied, CHUNK_BYTES));
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null).catch(readError);
      if (bytesRead === 0) return;
      const chunk = buffer.subarray(0, bytesRead);
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) endOfData = copied + last + 1;
      copied += bytesRead;
      yield chunk;
    }
  }
  try {
    await fs.writeFile(target, chunks(from));
    const isWhole = copied === stats.size && isUnchanged(stats, await from.stat().catch(readError));
    return isWhole ? copied - endOfData : undefined;
  } finally {
    await from.close();
  }
}
