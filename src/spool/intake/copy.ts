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

export interface Copy {
  path: string;
  /** How many bytes of 00 it ends in. */
  zeros: number;
}

/** Gives undefined unless the copy is of the file as `stats` describes it. */
export async function copyUnchanged(source: Buffer, stats: Stats, target: string): Promise<Copy | undefined> {
  const from = await fs
    .open(source, READ_PLAINLY)
    .catch((error) => (error.code === 'ENOENT' ? undefined : unreadable(error)));
  if (!from) return undefined;
  let copied = 0;
  let endOfData = 0;
  async function* chunks(file: fs.FileHandle): AsyncGenerator<Uint8Array> {
    while (copied < stats.size) {
      const room = Buffer.allocUnsafe(Math.min(stats.size - copied, CHUNK_BYTES));
      const { bytesRead } = await file.read(room, 0, room.length, null).catch(unreadable);
      if (bytesRead === 0) return;
      const chunk = room.subarray(0, bytesRead);
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) endOfData = copied + last + 1;
      copied += bytesRead;
      yield chunk;
    }
  }
  try {
    await fs.writeFile(target, chunks(from));
    const isWhole = copied === stats.size && isUnchanged(stats, await from.stat().catch(unreadable));
    return isWhole ? { path: target, zeros: copied - endOfData } : undefined;
  } finally {
    await from.close();
  }
}
