// The blob store: copies of the printer memories, forms and files that jobs used. A blob is named by its content, so a
// thousand jobs share one.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { EMPTY_MEMORY, type PrinterMemory } from '../../emulator/printer/memory';
import { checkMemory } from '../../emulator/printer/memory-check';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { cannotRead, causeOf } from '../../system/files';
import { replaceWhole } from '../../system/staging';

const knownFiles = new Map<string, { stamp: string; name: string }>();

/** Its results are stored, so it must not change. */
export const digest = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 24);

export const sizeOf = (file: string): number | undefined => fs.statSync(file, { throwIfNoEntry: false })?.size;

/** Tells whether a blob is there, and marks it as in use. */
export function touchBlob(blobs: string, name: string): boolean {
  if (!fs.existsSync(join(blobs, name))) return false;
  fs.utimesSync(join(blobs, name), new Date(), new Date());
  return true;
}

/** A blob that was cut short is made again, or it would spoil every later job with the same content. */
function isWhole(blobs: string, name: string, size: number): boolean {
  return sizeOf(join(blobs, name)) === size && touchBlob(blobs, name);
}

export function createBlob(blobs: string, name: string, write: (temporary: string) => void): void {
  try {
    replaceWhole(join(blobs, name), write);
  } catch (error) {
    // Another queue's renderer may have made the same blob meanwhile.
    if (!touchBlob(blobs, name)) throw error;
  }
}

function putContent(blobs: string, kind: string, content: Uint8Array | string): string {
  const name = `${kind}-${digest(content)}`;
  if (isWhole(blobs, name, Buffer.byteLength(content))) return name;
  createBlob(blobs, name, (file) => fs.writeFileSync(file, content, { flush: true }));
  return name;
}

function reading<Value>(file: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw new PagesprintError('input', cannotRead(file, error));
  }
}

/** Gives the name of the file's blob. */
export function putFile(blobs: string, file: string): string {
  const { size, mtimeMs, ctimeMs } = reading(file, () => fs.statSync(file));
  const stamp = [size, mtimeMs, ctimeMs].join();
  const known = knownFiles.get(file);
  if (known?.stamp === stamp && isWhole(blobs, known.name, size)) return known.name;
  const content = reading(file, () => fs.readFileSync(file));
  const name = putContent(blobs, 'file', content);
  knownFiles.set(file, { stamp, name });
  return name;
}

export const putMemory = (blobs: string, memory: PrinterMemory): string =>
  putContent(blobs, 'memory', JSON.stringify(memory));

/** It fails only with a PagesprintError, which names the file. */
export function readMemory({ blobs, memory }: { blobs: string; memory?: string }): PrinterMemory {
  if (!memory) return EMPTY_MEMORY;
  const file = join(blobs, memory);
  try {
    return checkMemory(JSON.parse(fs.readFileSync(file, 'utf8')));
  } catch (error) {
    const cause = error instanceof SyntaxError ? msg('store.itIsDamaged') : causeOf(error);
    throw new PagesprintError('input', msg('store.memoryUnreadable', { file, cause }));
  }
}
