import { createReadStream, readFileSync } from 'node:fs';
import { PagesprintError } from '../page/problems';
import { decodeTextFile } from './text-file';

const PROBLEMS: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EEXIST: 'a file of that name is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the file system is read-only',
  ENAMETOOLONG: 'the name is too long',
  EPIPE: 'the reader has gone',
};

/** A failed file operation's cause, in plain words. */
export function fileProblem(error: unknown): string {
  const { code = '', message = String(error) } = (error ?? {}) as NodeJS.ErrnoException;
  return PROBLEMS[code] ?? message;
}

export const inputName = (file: string): string => (file === '-' ? 'standard input' : file);

/** The bytes of a file, or of standard input for `-`. */
export async function* readInput(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* file === '-' ? process.stdin : createReadStream(file, { highWaterMark: 1 << 18 });
  } catch (error) {
    throw new PagesprintError('input', `cannot read ${inputName(file)}: ${fileProblem(error)}`);
  }
}

export function readTextFile(file: string): string {
  return decodeTextFile(readFileSync(file));
}
