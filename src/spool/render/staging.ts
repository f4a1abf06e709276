// A job's PDFs are written into the output folder under temporary names, so that a hard link can publish each at once.
import { join } from 'node:path';
import { removeFile, statOf } from '../store/disk';

export interface Staging {
  folder: string;
  prefix: string;
}

export function stagingOf(token: string, id: number, out: string | undefined): Staging | undefined {
  return out ? { folder: out, prefix: `.pagesprint-${token}-${id}` } : undefined;
}

/** `number` counts the job's documents from 1. */
export function temporaryName({ prefix }: Staging, number: number): string {
  return number === 1 ? `${prefix}.tmp` : `${prefix}-${number}.tmp`;
}

/** It finds the files by counting from 1. So the last is removed first, and a crash meanwhile leaves no gap. */
export async function removeStaged(staging: Staging | undefined): Promise<void> {
  if (!staging) return;
  const fileOf = (number: number): string => join(staging.folder, temporaryName(staging, number));
  let count = 0;
  while (await statOf(fileOf(count + 1))) count++;
  for (; count > 0; count--) await removeFile(fileOf(count));
}
