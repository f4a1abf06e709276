import { constants, type Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { fileProblem } from '../../system/files';
import { isUnchanged } from './settling';

const CHUNK_BYTES = 1 << 18;
// Something else may have taken the file's place since it was seen: a link is not followed, and a pipe not waited for.
const READ_PLAINLY = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

/** The fault is the file's, and not that of the place it was copied to. */
export class Unreadable extends Error {}

function unreadable(error: unknown): never {
  throw new Unreadable(fileProblem(error));
}

/** Tells whether the copy is of the file as `stats` describes it. */
export async function copyUnchanged(source: Buffer, stats: Stats, target: string): Promise<boolean> {
  const from = await fs
    .open(source, READ_PLAINLY)
    .catch((error) => (error.code === 'ENOENT' ? undefined : unreadable(error)));
  if (!from) return false;
  async function* chunks(file: fs.FileHandle): AsyncGenerator<Uint8Array> {
    for (let left = stats.size; left > 0;) {
      const chunk = Buffer.allocUnsafe(Math.min(left, CHUNK_BYTES));
      const { bytesRead } = await file.read(chunk, 0, chunk.length, null).catch(unreadable);
      if (bytesRead === 0) return;
      left -= bytesRead;
      copied += bytesRead;
      yield chunk.subarray(0, bytesRead);
    }
  }
  let copied = 0;
  try {
    await fs.writeFile(target, chunks(from));
    return copied === stats.size && isUnchanged(stats, await from.stat().catch(unreadable));
  } finally {
    await from.close();
  }
}
