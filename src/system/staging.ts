import { closeSync, openSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { msg } from '../messages';
import { PagesprintError } from '../page/problems';
import { causeOf } from './files';
import { PendingFile } from './pending-file';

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

  commit(): void {
    for (const { pending, name } of this.files) writing(name, () => pending.commit(followLink(name)));
    this.files.length = 0;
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

/** Gives a staging area to `work`, and commits it only if that succeeds. */
export async function staged(work: (staging: Staging) => Promise<void>): Promise<void> {
  const staging = new Staging();
  try {
    await work(staging);
    staging.commit();
  } finally {
    staging.discard();
  }
}
