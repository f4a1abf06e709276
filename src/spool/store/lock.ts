// Each service that wants a state folder leaves an empty file that names its process, and then looks for others that
// are alive. Of two that start together at least one sees the other. An empty file fits on a full disk.
import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, readlinkSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { codeOf, namesIn } from './disk';

const HEARTBEAT_MS = 1000;
const SILENT_BEATS = 5;
const ATTEMPTS = 4;
const LOCK_NAME = /^(\w+)-(\d+)-(\d*)-/;

function attempt(read: () => string): string {
  try {
    return read();
  } catch {
    return '';
  }
}

/** Identifies the machine or container, within which process ids mean the same. */
function processSpace(): string {
  const boot = attempt(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8'));
  const parts = [boot || hostname(), attempt(() => readlinkSync('/proc/self/ns/pid'))];
  return createHash('sha256').update(parts.join()).digest('hex').slice(0, 12);
}

/** Tells a process from a later one with the same id. It is empty except on Linux. */
function startTime(pid: number): string {
  return attempt(() => {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    return /[ZX]/.test(fields[0]) ? '0' : fields[19];
  });
}

export function processExists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

async function hasHeartbeat(file: string): Promise<boolean> {
  const beat = (): number | undefined => statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  const first = beat();
  for (let waited = 0; waited < SILENT_BEATS * HEARTBEAT_MS; waited += HEARTBEAT_MS / 4) {
    const latest = beat();
    if (latest === undefined) return false;
    if (latest !== first) return true;
    await sleep(HEARTBEAT_MS / 4);
  }
  return false;
}

async function isAlive(folder: string, name: string): Promise<boolean> {
  const [, space, pid, started] = LOCK_NAME.exec(name) ?? [];
  if (space === processSpace()) {
    if (!processExists(Number(pid))) return false;
    const actual = startTime(Number(pid));
    if (actual) return actual === started;
  }
  return hasHeartbeat(join(folder, name));
}

async function otherHolder(folder: string, own: string): Promise<string | undefined> {
  for (const name of await namesIn(folder)) {
    if (name === own || !LOCK_NAME.test(name)) continue;
    if (await isAlive(folder, name)) return name;
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

/** Only looks, so it needs no right to write. */
export async function isLocked(folder: string): Promise<boolean> {
  for (const name of await namesIn(folder)) if (LOCK_NAME.test(name) && (await isAlive(folder, name))) return true;
  return false;
}

function claim(file: string, onLost: () => void): () => void {
  writeFileSync(file, '');
  const heartbeat = setInterval(() => {
    try {
      utimesSync(file, new Date(), new Date());
    } catch (error) {
      if (codeOf(error) === 'ENOENT') onLost();
    }
  }, HEARTBEAT_MS).unref();
  return () => {
    clearInterval(heartbeat);
    rmSync(file, { force: true });
  };
}

/** Gives the function that releases the lock. */
export async function takeLock(folder: string, onLost: () => void): Promise<() => void> {
  const own = [processSpace(), process.pid, startTime(process.pid), randomUUID()].join('-');
  for (let tries = 1; ; tries++) {
    const release = claim(join(folder, own), onLost);
    const other = await otherHolder(folder, own);
    if (!other) return release;
    release();
    if (tries === ATTEMPTS) {
      const pid = LOCK_NAME.exec(other)?.[2] ?? '';
      throw new PagesprintError('output', msg('store.locked', { pid, folder: dirname(folder) }));
    }
    await sleep(50 + Math.random() * 100);
  }
}
