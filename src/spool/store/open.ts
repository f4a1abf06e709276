// Opening a state folder, which may be new, of an older version, or damaged.
import { randomBytes } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import { basename, join } from 'node:path';
import { clauses, type Message, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { renameWhenFree } from '../../system/paths';
import { checkVersion, namesIn, readJsonFile, removeFile, replaceFile, unlessAbsent, unlessDamaged } from './disk';
import type { StateFolder } from './folder';
import { importOldRecords, OLD_RECORDS } from './migrate';
import { StoreReader } from './reader';
import { recover } from './recovery';
import { copyFile, logFile, logLead, RecoveryLog } from './recovery-log';
import { readRequests } from './requests';
import { Database, isCorrupt } from './sqlite';
import { Store } from './store';
import { putMeta, STATE_VERSION, TABLES } from './tables';
import { needsUpgrade, upgrade, upgradedInMemory } from './upgrade';

const LEAST_ROOM_FOR_WAL = 1 << 18;

const versionInFile = async ({ versionFile }: StateFolder): Promise<number | undefined> =>
  (await readJsonFile(versionFile).catch(unlessDamaged))?.version;

/** Gives undefined for a folder that no service has used. A folder from a newer pagesprint is refused. */
export async function versionOf(folder: StateFolder): Promise<number | undefined> {
  const version = await versionInFile(folder);
  if (version) return version;
  if (existsSync(folder.database)) return STATE_VERSION;
  if (!existsSync(folder.blobs)) return undefined;
  if (existsSync(join(folder.root, 'active'))) return 2;
  return (await namesIn(folder.path('originals'))).length > 0 ? STATE_VERSION : undefined;
}

/** A folder that no service has used yet may hold a request for its first user. */
export async function isStateFolder(folder: StateFolder): Promise<boolean> {
  return (await versionOf(folder)) !== undefined || (await readRequests(folder)).length > 0;
}

const lacksDatabase = async (folder: StateFolder): Promise<boolean> => ((await versionOf(folder)) ?? 0) < 3;

export async function writeVersionFile(folder: StateFolder): Promise<void> {
  const temporary = `${folder.versionFile}.tmp`;
  await fs.writeFile(temporary, `${JSON.stringify({ version: STATE_VERSION })}\n`);
  await replaceFile(temporary, folder.versionFile);
}

/** For a file that is thrown away unless it is finished. */
function unjournalled(database: Database): Database {
  database.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF');
  return database;
}

function create(file: string): Database {
  const database = unjournalled(new Database(file, 'write'));
  database.exec(TABLES);
  database.run(...putMeta('token', randomBytes(4).toString('hex')));
  return database;
}

/** Gives undefined for a file that is damaged or missing. */
function openIfSound(file: string): Database | undefined {
  if (!existsSync(file)) return undefined;
  let database: Database | undefined;
  try {
    database = new Database(file, 'write');
    const version = database.value('PRAGMA user_version');
    if (version) checkVersion(file, version);
    if (version && database.value<string>('PRAGMA quick_check(1)') === 'ok') return database;
  } catch (error) {
    if (!isCorrupt(error)) throw error;
  }
  database?.close();
  return undefined;
}

/** Nothing is deleted, since someone may yet find a use for it. */
async function moveToDamaged(folder: StateFolder, paths: string[]): Promise<void> {
  const time = new Date().toISOString().replaceAll(':', '');
  for (const path of paths.filter(existsSync)) {
    await fs.mkdir(folder.path('damaged'), { recursive: true });
    await renameWhenFree(path, folder.path('damaged', `${time}-${basename(path)}`));
  }
}

async function install(folder: StateFolder, database: Database, file: string): Promise<void> {
  database.close();
  await moveToDamaged(
    folder,
    ['', '-wal', '-shm', '-journal'].map((ending) => folder.database + ending),
  );
  await replaceFile(file, folder.database);
}

async function migrate(folder: StateFolder): Promise<Message[]> {
  const file = folder.path('scratch', 'migrated.db');
  const database = create(file);
  const notes = await importOldRecords(folder, database, folder.path('old-records'));
  // These are there if someone has put an old folder's files back over a migrated one.
  await moveToDamaged(folder, [folder.path('old-records'), copyFile(folder), logFile(folder)]);
  await install(folder, database, file);
  return notes;
}

async function rebuild(folder: StateFolder, queues: string[]): Promise<Message> {
  const [copied, empty] = ['copied.db', 'empty.db'].map((name) => folder.path('scratch', name));
  await fs.copyFile(copyFile(folder), copied).catch(unlessAbsent);
  const copy = openIfSound(copied);
  const database = copy ? unjournalled(copy) : create(empty);
  const note = await recover(folder, database, copy !== undefined, queues);
  await install(folder, database, copy ? copied : empty);
  await moveToDamaged(folder, [logFile(folder)]);
  return note;
}

function damageError({ database: file }: StateFolder): PagesprintError {
  return new PagesprintError('input', clauses(msg('store.damaged', { file }), msg('store.recoveredAtStart')));
}

interface Opening {
  queues: string[];
  /** Hears what was found damaged, and what was done about it. */
  warn(note: Message): void;
  /** Hears of damage that is found later. The service must stop, and its next start recovers. */
  fail(error: Error): void;
}

/** For the service, once it holds the lock. */
export async function openStore(folder: StateFolder, { queues, warn, fail }: Opening): Promise<Store> {
  for (const name of await namesIn(folder.path('scratch'))) {
    await fs.rm(folder.path('scratch', name), { recursive: true, force: true });
  }
  const stated = await versionInFile(folder);
  if (!stated && existsSync(folder.versionFile)) warn(msg('store.versionFileRebuilt', { file: folder.versionFile }));
  if (await lacksDatabase(folder)) (await migrate(folder)).forEach(warn);
  // This is the step that makes a migration count. Until then the old records are untouched.
  if (stated !== STATE_VERSION) await writeVersionFile(folder);
  for (const name of OLD_RECORDS.filter((old) => existsSync(join(folder.root, old)))) {
    await fs.mkdir(folder.path('old-records'), { recursive: true });
    await renameWhenFree(join(folder.root, name), folder.path('old-records', name));
  }
  // The quick check misses some damage, so damage that is met while running leaves this mark.
  const mark = folder.path('recovery', 'needed');
  let database = existsSync(mark) ? undefined : openIfSound(folder.database);
  // A database that has lost its -wal file is sound, but would print its last jobs again.
  if (!database || logLead(folder, database) > 1) {
    database?.close();
    warn(await rebuild(folder, queues));
    await removeFile(mark);
    database = new Database(folder.database, 'write');
  }
  database.onError = (error) => {
    if (!isCorrupt(error)) return;
    fail(damageError(folder));
    writeFileSync(mark, '');
    throw damageError(folder);
  };
  database.exec('PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 8388608');
  if (needsUpgrade(database)) upgrade(database);
  // The service must start on a full disk too, where WAL mode cannot. The other mode is as safe, but slower.
  const { bavail, bsize } = await fs.statfs(folder.root);
  if (bavail * bsize > LEAST_ROOM_FOR_WAL) database.exec('PRAGMA journal_mode = WAL');
  return new Store(folder, database, new RecoveryLog(folder, database));
}

/** For any other process. It changes nothing, so an older folder is read into memory. */
export async function openReader(folder: StateFolder): Promise<StoreReader> {
  if (await lacksDatabase(folder)) {
    const database = create(':memory:');
    await importOldRecords(folder, database, folder.root);
    // A service may have moved the records away meanwhile.
    if (await lacksDatabase(folder)) return new StoreReader(folder, database);
  }
  if (!existsSync(folder.database)) throw damageError(folder);
  const database = new Database(folder.database, 'read');
  database.onError = (error) => {
    if (isCorrupt(error)) throw damageError(folder);
  };
  checkVersion(folder.database, database.value('PRAGMA user_version'));
  return new StoreReader(folder, needsUpgrade(database) ? upgradedInMemory(database) : database);
}
