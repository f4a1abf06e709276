import type { Stats } from 'node:fs';
import { patienceWithReserved } from './reserved';

/** A file in a watched folder. */
export interface Candidate {
  /** The name's bytes, one a character, since they need not be UTF-8. */
  key: string;
  stats: Stats;
  /** When it was first seen as it is now. */
  since: number;
  /** Set once it is found to end in a long run of 00. */
  looksReserved?: boolean;
}

const HIDDEN = /^[.~]|^#.*#$|~$|^(thumbs\.db|desktop\.ini)$/i;
const TEMPORARY = /\.(tmp|temp|part|partial|filepart|crdownload|download|swp|lock|\$\$\$)$/i;
// A program often creates its file well before it has anything to write.
const PATIENCE_WITH_EMPTY = 3;

const byName = new Intl.Collator('en', { numeric: true }).compare;

export const isLeftAlone = (name: string): boolean => HIDDEN.test(name) || TEMPORARY.test(name);

/**
 * The change time shows writes whose modification time a file server holds back. It says nothing of a file with several
 * names, since deleting one of them moves it.
 */
export function isUnchanged(a: Stats, b: Stats): boolean {
  const isLinked = a.nlink > 1 || b.nlink > 1;
  return a.size === b.size && a.mtimeMs === b.mtimeMs && a.ino === b.ino && (isLinked || a.ctimeMs === b.ctimeMs);
}

/** Tells from one look at a folder after another which files are finished. */
export class Settling {
  /** When the next file will have settled, if it does not change. */
  nextDue = Infinity;
  private candidates = new Map<string, Candidate>();

  constructor(private readonly settleMs: number) {}

  /** Gives the files to take, in the order they were written. The look began at `start` and ended at `end`. */
  see(files: Map<string, Stats>, start: number, end: number): Candidate[] {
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
    // An older file that was noticed late may be the form for a newer one, so that waits for it, but not for ever.
    const isInTurn = ({ stats }: Candidate): boolean => stats.mtimeMs < oldestUnsettled;
    const hasWaitedEnough = ({ since }: Candidate): boolean => start - since >= 2 * this.settleMs;
    return settled
      .filter((file) => isInTurn(file) || hasWaitedEnough(file))
      .sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs || byName(a.key, b.key));
  }

  private timeNeededBy({ stats, looksReserved }: Candidate): number {
    if (looksReserved) return patienceWithReserved(this.settleMs);
    return stats.size === 0 ? PATIENCE_WITH_EMPTY * this.settleMs : this.settleMs;
  }
}
