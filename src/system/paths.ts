// File operations that need care on Windows.
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, statSync } from 'node:fs';
import fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const IS_WINDOWS = process.platform === 'win32';

/** Where the Windows service keeps its config and its data. */
export const serviceFolder = (): string => join(process.env.ProgramData ?? 'C:\\ProgramData', 'pagesprint');

const WILDCARD = /[*?]/;
const IN_USE = ['EBUSY', 'EPERM', 'EACCES'];
const RETRIES = 20;
const RETRY_MS = 100;

/** Windows refuses to make the root of a drive or a share, even as a folder that may be there. */
export function makeFolders(folder: string): void {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) mkdirSync(folder, { recursive: true });
}

function throwUnlessInUse(error: unknown, retries: number): void {
  if (retries === RETRIES || !IN_USE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
}

/** Waits a little for a file that another program has open, as a virus scanner has every new one. */
export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (let retries = 0; ; retries++) {
    try {
      return await fs.rename(from, to);
    } catch (error) {
      throwUnlessInUse(error, retries);
      await sleep(RETRY_MS);
    }
  }
}

export function renameWhenFreeSync(from: string, to: string): void {
  for (let retries = 0; ; retries++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      throwUnlessInUse(error, retries);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Equal for two names of one file or folder. Ids are too large for a number, and are 0 where a share has none. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino ? `${dev} ${ino}` : realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return path;
    const ignoresCase = IS_WINDOWS || process.platform === 'darwin';
    return `${identityOf(dirname(path))}/${ignoresCase ? basename(path).toLowerCase() : basename(path)}`;
  }
}

function matchesOf(pattern: string): string[] {
  if (!WILDCARD.test(pattern) || existsSync(pattern)) return [pattern];
  const source = basename(pattern)
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replaceAll('*', '.*');
  const wanted = new RegExp(`^(?!\\.)${source}$`, 'iu');
  return matchesOf(dirname(pattern)).flatMap((folder) => {
    const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder).sort() : [];
    return names.filter((name) => wanted.test(name)).map((name) => join(folder, name));
  });
}

/** cmd and PowerShell leave * and ? to the program. A pattern with no match stays, so that it is reported. */
export function expandPatterns(paths: string[]): string[] {
  return paths.flatMap((path) => {
    try {
      const matches = matchesOf(path);
      return matches.length > 0 ? matches : path;
    } catch {
      return path;
    }
  });
}
