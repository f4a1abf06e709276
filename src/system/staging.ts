import { closeSync, openSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { causeOf } from './files';
import { renameWhenFreeSync } from './paths';

const PREFIX = `.pagesprint-${process.pid}-`;
const foldersUsed = new Set<string>();

/** A file or folder that is made under a temporary name, so that nobody sees half of it. */
class PendingFile {
  readonly temporary: string;

  constructor(folder: string) {
    this.temporary = join(folder, `${PREFIX}${Math.random().toString(36).slice(2)}.tmp`);
    foldersUsed.add(folder);
  }

  commit(name: string): void {
    renameWhenFreeSync(this.temporary, name);
  }

  /** Does nothing after `commit`. */
  discard(): void {
    rmSync(this.temporary, { recursive: true, force: true });
  }
}

/** Gives `name` what `write` makes at the temporary path, whole or not at all. */
export function replaceWhole(name: string, write: (temporary: string) => void): void {
  const pending = new PendingFile(dirname(name));
  try {
    write(pending.temporary);
    pending.commit(name);
  } finally {
    pending.discard();
  }
}

/** For a process that is about to be stopped. It goes by name, so it finds the files of other threads too. */
export function removeTemporaryFiles(): void {
  for (const folder of foldersUsed) {
    for (const name of readdirSync(folder)) if (name.startsWith(PREFIX)) rmSync(join(folder, name), { force: true });
  }
}

/** Runs a file operation, and names the file if it fails. */
export function writing<Value>(file: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    throw new PagesprintError('output', msg('general.cannotWrite', { file, cause: causeOf(error) }));
  }
}

/** A device or a pipe, which is written as it is, since it must not be replaced by a file. */
export function isDevice(file: string): boolean {
  const stats = writing(file, () => statSync(file, { throwIfNoEntry: false }));
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

function followLink(file: string): string {
  return statSync(file, { throwIfNoEntry: false }) ? realpathSync(file) : file;
}

const isFile = (file: string): boolean => statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;

/** Throws for a file that is open in a program such as Excel. Renaming it to its own name changes nothing. */
export function checkNotInUse(file: string): void {
  writing(file, () => isFile(file) && renameWhenFreeSync(file, file));
}

/** Files that are written under temporary names, and get their own only when all are complete. */
export class Staging {
  private readonly files: { pending: PendingFile; name: string }[] = [];

  async write(name: string, chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
    const descriptor = writing(name, () => (isDevice(name) ? openSync(name, 'w') : this.create(name)));
    try {
      for await (const chunk of chunks) writing(name, () => writeFileSync(descriptor, chunk));
    } finally {
      writing(name, () => closeSync(descriptor));
    }
  }

  /** For a name that is settled only at the end. */
  renameLast(name: string): void {
    this.files[this.files.length - 1].name = name;
  }

  handTo(other: Staging): void {
    for (const file of this.files.splice(0)) other.files.push(file);
  }

  /** Older files are set aside until the last file has its name, and come back if one cannot get its own. */
  commit(): void {
    const replaced: PendingFile[] = [];
    const undoing: (() => void)[] = [];
    try {
      for (const file of this.files) {
        writing(file.name, () => {
          const name = followLink(file.name);
          if (file !== this.files.at(-1) && isFile(name)) {
            const old = new PendingFile(dirname(name));
            renameWhenFreeSync(name, old.temporary);
            replaced.push(old);
            undoing.push(() => writing(name, () => old.commit(name)));
          }
          file.pending.commit(name);
          undoing.push(() => writing(name, () => renameWhenFreeSync(name, file.pending.temporary)));
        });
      }
    } catch (error) {
      for (const undo of undoing.reverse()) undo();
      throw error;
    }
    this.files.length = 0;
    for (const old of replaced) old.discard();
  }

  discard(): void {
    for (const { pending } of this.files.splice(0)) pending.discard();
  }

  private create(name: string): number {
    const pending = new PendingFile(dirname(followLink(name)));
    const descriptor = openSync(pending.temporary, 'wx');
    this.files.push({ pending, name });
    return descriptor;
  }
}

/** Gives a staging area to `work`, and commits it only if that succeeds. With `outer`, its files wait for that one's. */
export async function staged(work: (staging: Staging) => Promise<void>, outer?: Staging): Promise<void> {
  const staging = new Staging();
  try {
    await work(staging);
    if (outer) staging.handTo(outer);
    else staging.commit();
  } finally {
    staging.discard();
  }
}
