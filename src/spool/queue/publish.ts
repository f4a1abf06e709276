// Gives a finished PDF its name: never over another file, and only once.
import type { Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf, unlessAbsent } from '../state/disk';
import type { Staged, StagedPdf } from '../state/outcome';

// The name is at fault and not the folder, so waiting would not help.
const BAD_NAME = ['ENOTDIR', 'EEXIST', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ', 'EXDEV'];

export const statOf = (file: string): Promise<Stats | undefined> => fs.lstat(file).catch(unlessAbsent);

/** Gives a PDF a name that any file system takes, where its own was the cause of an error. */
function fallBackOnPlainName(pdf: StagedPdf, id: number, error: unknown): void {
  const plain = `job-${id}`;
  if (!BAD_NAME.includes(codeOf(error)) || pdf.stem === plain) throw error;
  pdf.stem = plain;
}

/** A twin gets the job's id, so that no long search is needed. */
function twinSuffix(id: number, twins: number): string {
  if (twins === 0) return '';
  return twins === 1 ? `-${id}` : `-${id}-${twins}`;
}

/** Finds free names for PDFs that are about to be published together. */
export class NameClaims {
  private readonly claimed = new Set<string>();
  /** By job and stem, so that thousands of twins do not each try the names of those before. */
  private readonly twinsSoFar = new Map<string, number>();

  async claim({ folder }: Staged, pdf: StagedPdf, id: number): Promise<void> {
    try {
      pdf.name = await this.freeName(folder, pdf.stem, id);
    } catch (error) {
      fallBackOnPlainName(pdf, id, error);
      pdf.name = await this.freeName(folder, pdf.stem, id);
    }
  }

  private async freeName(folder: string, stem: string, id: number): Promise<string> {
    if (dirname(stem) !== '.') await fs.mkdir(join(folder, dirname(stem)), { recursive: true });
    const key = `${id} ${stem}`;
    for (let twins = this.twinsSoFar.get(key) ?? 0; ; twins++) {
      const name = `${stem}${twinSuffix(id, twins)}.pdf`;
      const path = join(folder, name);
      if (this.claimed.has(path) || (await statOf(path))) continue;
      this.claimed.add(path);
      this.twinsSoFar.set(key, twins);
      return name;
    }
  }
}

export const pathOf = ({ folder }: Staged, { name = '' }: StagedPdf): string => join(folder, name);
export const temporaryPathOf = ({ folder }: Staged, { temporary }: StagedPdf): string => join(folder, temporary);

/** A second link tells, even when someone has moved the PDF since. */
async function isLinked(temporary: Stats, path: string): Promise<boolean> {
  return temporary.nlink > 1 || temporary.ino === (await statOf(path))?.ino;
}

/** After a crash: whether the PDF had already got its name. */
export async function wasPublished(staged: Staged, pdf: StagedPdf): Promise<boolean> {
  const path = pathOf(staged, pdf);
  const temporary = await statOf(temporaryPathOf(staged, pdf));
  if (temporary) return isLinked(temporary, path);
  if (await statOf(path)) return true;
  const folder = await fs.stat(staged.folder).catch(unlessAbsent);
  return folder?.ino === staged.folderId;
}

/** `taken` asks for another name, and `lost` for another PDF. The caller removes the temporary name. */
export async function publish(staged: Staged, pdf: StagedPdf, id: number): Promise<'done' | 'taken' | 'lost'> {
  const [file, path] = [temporaryPathOf(staged, pdf), pathOf(staged, pdf)];
  try {
    await fs.link(file, path);
    return 'done';
  } catch (error) {
    const temporary = await statOf(file);
    if (!temporary) return 'lost';
    // NFS repeats a call whose answer was lost, and then reports the failure of the repeat.
    if (await isLinked(temporary, path)) return 'done';
    if (codeOf(error) === 'EEXIST' || !(await statOf(dirname(path)))) return 'taken';
  }
  // Some file systems have no links. A rename would replace a file, so it must look first.
  try {
    if (await statOf(path)) return 'taken';
    await fs.rename(file, path);
    return 'done';
  } catch (error) {
    const wasRenamed = !(await statOf(file)) && (await statOf(path));
    if (wasRenamed) return 'done';
    fallBackOnPlainName(pdf, id, error);
    return 'taken';
  }
}
