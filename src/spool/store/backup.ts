import { statSync } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import { renameWhenFree } from '../../system/paths';
import { flushFiles, flushFolders, isSystemError, namesIn, unlessAbsent } from './disk';
import { StateFolder } from './folder';
import { writeVersionFile } from './open';
import { StoreReader } from './reader';
import { Database } from './sqlite';
import { MAY_BE_MAILED } from './tables';

/** Files that are still being written have names that start with a dot. */
async function finishedFilesIn(folder: string): Promise<string[]> {
  const names = (await fs.readdir(folder, { recursive: true }).catch(unlessAbsent)) ?? [];
  const paths = names.filter((name) => !/(^|[\\/])\./.test(name)).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

async function copyState(reader: StoreReader, root: string): Promise<number> {
  const [from, to] = [reader.folder, new StateFolder(root)];
  const copies: string[] = [];
  async function copy(files: string[]): Promise<void> {
    for (const file of files) {
      const target = join(root, relative(from.root, file));
      await fs.mkdir(dirname(target), { recursive: true });
      // The service may have served a request, or forgotten an old job, meanwhile.
      await fs.copyFile(file, target).catch(unlessAbsent);
      copies.push(target);
    }
  }
  // The database shows which requests were carried out, so they are copied before it. A job's files are there before
  // its row and never change, so they are copied after it.
  await copy(await finishedFilesIn(from.path('requests')));
  const unfinished = `${to.database}.tmp`;
  reader.copyTo(unfinished);
  const database = new Database(unfinished, 'write');
  database.exec(MAY_BE_MAILED);
  const snapshot = new StoreReader(to, database);
  const ids = [...snapshot.ids()];
  snapshot.close();
  await copy(ids.map((id) => from.originalFile(id)));
  for (const part of ['kept', 'overlays'] as const) await copy(await finishedFilesIn(from.path(part)));
  await flushFiles([...copies, unfinished]);
  await flushFolders(copies.flatMap((file) => [dirname(file), dirname(dirname(file))]));
  await renameWhenFree(unfinished, to.database);
  await writeVersionFile(to);
  return ids.length;
}

/** Copies a state folder as it is at one moment, also while its service runs. Gives the number of jobs. */
export async function backUp(reader: StoreReader, root: string): Promise<number> {
  if ((await namesIn(root)).length > 0)
    throw new PagesprintError('output', msg('store.backupNotEmpty', { folder: root }));
  // It holds every customer's invoices, so it is closed to other users.
  await fs.mkdir(root, { recursive: true, mode: 0o700 });
  try {
    return await copyState(reader, root);
  } catch (error) {
    for (const name of await namesIn(root)) await fs.rm(join(root, name), { recursive: true, force: true });
    if (!isSystemError(error)) throw error;
    throw new PagesprintError('output', msg('store.backupFailed', { folder: root, cause: causeOf(error) }));
  }
}
