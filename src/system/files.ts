import { createReadStream, readFileSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { type Message, msg, type Param } from '../messages';
import { PagesprintError } from '../page/problems';
import { decodeTextFile } from './text-file';

const CHUNK_BYTES = 1 << 18;

const CAUSES: Record<string, Message | undefined> = {
  ENOENT: msg('general.noFile'),
  EACCES: msg('general.denied'),
  EPERM: msg('general.denied'),
  EBUSY: msg('general.inUse'),
  EISDIR: msg('general.isFolder'),
  ENOTDIR: msg('general.notFolder'),
  EEXIST: msg('general.inTheWay'),
  ENOSPC: msg('general.diskFull'),
  EDQUOT: msg('general.quota'),
  EROFS: msg('general.readOnly'),
  ENAMETOOLONG: msg('general.longName'),
  EPIPE: msg('general.readerGone'),
  EADDRINUSE: msg('general.portInUse'),
  EADDRNOTAVAIL: msg('general.noAddress'),
  SQLITE_FULL: msg('general.diskFull'),
};

/** The cause of any failure, in plain words where it is a file's. */
export function causeOf(error: unknown): Message {
  const { code = '', syscall, message = String(error), id, params } = (error ?? {}) as NodeJS.ErrnoException & Message;
  // Windows gives this for a file that cannot be replaced because it is open.
  if (code === 'EPERM' && syscall === 'rename') return msg('general.inUseOrDenied');
  return CAUSES[code] ?? { message, id, params };
}

export const inputName = (file: string): Param => (file === '-' ? msg('general.standardInput') : file);

export const cannotRead = (file: Param, error: unknown): Message =>
  msg('general.cannotRead', { file, cause: causeOf(error) });

/** For a package with a binary, which is not built for every machine. */
export function cannotLoad(name: string, error: unknown): PagesprintError {
  const [platform, cause] = [`${process.platform} ${process.arch}`, causeOf(error).message.split(/\n|\. /)[0]];
  return new PagesprintError('output', msg('general.noBinary', { name, platform, cause }));
}

/** The bytes of a file, or of standard input for `-`. */
export async function* readInput(file: string): AsyncGenerator<Uint8Array> {
  try {
    if (file === '-') return yield* process.stdin;
    // Setting up a stream takes longer than reading a small file.
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > CHUNK_BYTES)
      return yield* createReadStream(file, { highWaterMark: CHUNK_BYTES });
    // Lets signals in, during a run over many small files.
    await setImmediate();
    yield readFileSync(file);
  } catch (error) {
    throw new PagesprintError('input', cannotRead(inputName(file), error));
  }
}

export function readTextFile(file: string): string {
  return decodeTextFile(readFileSync(file));
}
