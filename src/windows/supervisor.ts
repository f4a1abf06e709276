// Keeps `serve` running in a process of its own, and keeps what it says.
import { fork } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { type Message, msg } from '../messages';
import { backOff, pause } from '../spool/runtime/waiting';
import { openLog } from '../spool/service/log';
import { causeOf } from '../system/files';
import { packagePath } from '../system/package-path';
import { addToLog } from './log-files';

/** What `serve` tells its supervisor. Commands read it from a file, which only administrators can open. */
export interface Standing {
  url?: string;
  /** Lets the first administrator in. */
  link?: string;
  problem?: Message;
}

/** How long `serve` gets to stop. */
export const STOP_MS = 30_000;
const LONGEST_PAUSE_MS = 60_000;

const standingFile = (folder: string): string => join(folder, 'service.json');
export const logFolder = (folder: string): string => join(folder, 'logs');

/** Gives undefined to a user who may not read it. */
export function readStanding(folder: string): Standing | undefined {
  try {
    return JSON.parse(readFileSync(standingFile(folder), 'utf8')) as Standing;
  } catch (error) {
    return ['EPERM', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '') ? undefined : {};
  }
}

export function setStanding(folder: string, standing?: Standing): void {
  try {
    if (standing) writeFileSync(standingFile(folder), JSON.stringify({ version: 1, ...standing }));
    else rmSync(standingFile(folder), { force: true });
  } catch {
    // The service can work without it.
  }
}

/** Gives the reason for its end. */
function serveOnce(folder: string, stop: AbortSignal): Promise<Message> {
  const child = fork(packagePath('dist/cli/main.js'), ['service', 'serve', folder], {
    env: { UV_THREADPOOL_SIZE: '16', ...process.env },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  for (const input of [child.stdout, child.stderr]) {
    if (input) createInterface({ input }).on('line', (line) => addToLog(logFolder(folder), line));
  }
  // Windows has no signal that a process could answer.
  const askToStop = (): void => {
    child.send('stop', () => {});
    setTimeout(() => child.kill(), STOP_MS).unref();
  };
  stop.addEventListener('abort', askToStop);
  let last: Standing = {};
  child.on('message', (standing: Standing) => setStanding(folder, (last = standing)));
  return new Promise<Message>((resolve) => {
    child.on('error', (error) => resolve(causeOf(error)));
    child.on('close', (status, signal) =>
      resolve(last.problem ?? msg('windows.ended', { how: signal ?? String(status) })),
    );
  }).finally(() => stop.removeEventListener('abort', askToStop));
}

export async function supervise(folder: string, stop: AbortSignal): Promise<void> {
  const write = (line: Buffer, _: unknown, done: () => void): void => {
    addToLog(logFolder(folder), line.toString().trimEnd());
    done();
  };
  const log = openLog(new Writable({ write }));
  setStanding(folder);
  for (let failures = 0; !stop.aborted; failures++) {
    const started = performance.now();
    const problem = await serveOnce(folder, stop);
    if (stop.aborted) break;
    if (performance.now() - started > LONGEST_PAUSE_MS) failures = 0;
    log.error(msg('windows.failing', { cause: problem }).message);
    setStanding(folder, { problem });
    await pause(backOff(failures, LONGEST_PAUSE_MS), stop);
  }
  setStanding(folder);
}
