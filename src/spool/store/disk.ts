// File operations whose results must outlast a power cut.
import type { BigIntStats } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, relative } from 'node:path';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { renameWhenFree } from '../../system/paths';
import { STATE_VERSION } from './tables';

const FILES_AT_ONCE = 128;

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** It comes from the file system or the database, and is no bug. */
export const isSystemError = (error: unknown): boolean =>
  Boolean((error as NodeJS.ErrnoException).syscall) || String(codeOf(error)).startsWith('SQLITE_');

/** For `catch`: a file that is not there gives undefined. */
export function unlessAbsent(error: unknown): undefined {
  if (codeOf(error) === 'ENOENT') return undefined;
  throw error;
}

export async function namesIn(folder: string): Promise<string[]> {
  return (await fs.readdir(folder).catch(unlessAbsent)) ?? [];
}

/** The ids of files on Windows are too large for a number. */
export const statOf = (file: string): Promise<BigIntStats | undefined> =>
  fs.lstat(file, { bigint: true }).catch(unlessAbsent);

export async function removeFile(file: string): Promise<void> {
  await fs.unlink(file).catch(unlessAbsent);
}

/** Throws if the folder has gone, as with a share that is no longer connected. */
export async function checkFolder(folder: string): Promise<BigIntStats> {
  const stats = await fs.stat(folder, { bigint: true }).catch(unlessAbsent);
  if (stats) return stats;
  throw new PagesprintError('output', msg('store.folderGone', { folder }));
}

/** Makes the folders below `root`, and never `root` itself: files would go to a new tree while a share is away. */
export async function makeFolderIn(root: string, folder: string): Promise<void> {
  if (relative(root, folder) === '') return void (await checkFolder(root));
  if ((await fs.stat(folder).catch(unlessAbsent))?.isDirectory()) return;
  await makeFolderIn(root, dirname(folder));
  await fs.mkdir(folder).catch(async (error) => {
    // Another queue may have made it meanwhile.
    if (!(await statOf(folder))?.isDirectory()) throw error;
  });
}

/** Like Promise.all, but nothing is still under way when it fails. */
export async function allDone(work: Promise<unknown>[]): Promise<void> {
  for (const result of await Promise.allSettled(work)) if (result.status === 'rejected') throw result.reason;
}

/** Thousands of files at once would use up the process's descriptors. */
async function inGroups<Item>(items: Item[], work: (item: Item) => Promise<unknown>): Promise<void> {
  for (let at = 0; at < items.length; at += FILES_AT_ONCE) await allDone(items.slice(at, at + FILES_AT_ONCE).map(work));
}

export async function flushFile(file: string, flags = 'r+'): Promise<void> {
  const handle = await fs.open(file, flags);
  await handle.sync().finally(() => handle.close());
}

/** A file that is gone is passed over. */
export function flushFiles(files: string[]): Promise<void> {
  return inGroups(files, (file) => flushFile(file).catch(unlessAbsent));
}

/** Makes the folders' names outlast a power cut, where the system has a way: Windows and some shares have none. */
export async function flushFolders(folders: string[]): Promise<void> {
  const unlessUnsupported = (error: unknown): void => {
    if (['EIO', 'ENOSPC', 'EDQUOT'].includes(codeOf(error))) throw error;
  };
  await inGroups([...new Set(folders)], (folder) => flushFile(folder, 'r').catch(unlessUnsupported));
}

/** Gives a finished file its name, in one step. */
export async function replaceFile(temporary: string, file: string): Promise<void> {
  await flushFile(temporary);
  await renameWhenFree(temporary, file);
  await flushFolders([dirname(file)]);
}

export class DamagedFile extends PagesprintError {
  constructor(file: string) {
    super('input', msg('store.damaged', { file }));
  }
}

/** For `catch`: a file that is damaged gives undefined. */
export function unlessDamaged(error: unknown): undefined {
  if (error instanceof DamagedFile) return undefined;
  throw error;
}

export function checkVersion(file: string, version: unknown): void {
  if (typeof version !== 'number' || version < 1) throw new DamagedFile(file);
  if (version > STATE_VERSION) throw new PagesprintError('input', msg('store.laterVersion', { file, version }));
}

/** Gives undefined for a file that is not there. */
export async function readJsonFile<Content>(file: string): Promise<(Content & { version: number }) | undefined> {
  const text = await fs.readFile(file, 'utf8').catch(unlessAbsent);
  if (text === undefined) return undefined;
  let content: Content & { version: number };
  try {
    content = { ...JSON.parse(text) };
  } catch {
    throw new DamagedFile(file);
  }
  checkVersion(file, content.version);
  return content;
}
