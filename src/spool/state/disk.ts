import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { PagesprintError } from '../../page/problems';

export const STATE_VERSION = 2;
const FILES_AT_ONCE = 128;

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** For `catch`: a file that is not there gives undefined. */
export function unlessAbsent(error: unknown): undefined {
  if (codeOf(error) === 'ENOENT') return undefined;
  throw error;
}

export async function namesIn(folder: string): Promise<string[]> {
  return (await fs.readdir(folder).catch(unlessAbsent)) ?? [];
}

export async function removeFile(file: string): Promise<void> {
  await fs.unlink(file).catch(unlessAbsent);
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

export const jsonText = (content: object): string => `${JSON.stringify({ version: STATE_VERSION, ...content })}\n`;

/** Replaces each file atomically, in order, by way of the folder `scratch`. */
export async function writeJsonFiles(scratch: string, files: [file: string, content: object][]): Promise<void> {
  const temporary = files.map(() => join(scratch, randomUUID()));
  try {
    const texts = files.map(([, content]) => jsonText(content));
    await inGroups([...texts.entries()], ([index, text]) => fs.writeFile(temporary[index], text, { flush: true }));
    for (const [index, [file]] of files.entries()) await fs.rename(temporary[index], file);
  } catch (error) {
    await Promise.allSettled(temporary.map(removeFile));
    throw error;
  }
  await flushFolders(files.map(([file]) => dirname(file)));
}

export class DamagedFile extends PagesprintError {
  constructor(file: string) {
    super('input', `${file} is damaged`);
  }
}

/** For `catch`: a file that is damaged gives undefined. */
export function unlessDamaged(error: unknown): undefined {
  if (error instanceof DamagedFile) return undefined;
  throw error;
}

/** Gives undefined for a file that is not there. `upgrade` is for content that version 1 wrote in another shape. */
export async function readJsonFile<Content, Old = Content>(
  file: string,
  upgrade?: (old: Old) => Content,
): Promise<Content | undefined> {
  const text = await fs.readFile(file, 'utf8').catch(unlessAbsent);
  if (text === undefined) return undefined;
  let parsed: { version?: unknown };
  try {
    parsed = { ...JSON.parse(text) };
  } catch {
    throw new DamagedFile(file);
  }
  const { version, ...content } = parsed;
  if (version === 1 && upgrade) return upgrade(content as Old);
  if (version === 1 || version === STATE_VERSION) return content as Content;
  if (typeof version !== 'number' || version < STATE_VERSION) throw new DamagedFile(file);
  throw new PagesprintError('input', `${file} has version ${version}, which needs a newer pagesprint`);
}
