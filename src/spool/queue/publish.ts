// Gives a finished PDF its name: never over another file, and only once.
import type { Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf, unlessAbsent } from '../state/disk';
import type { StagedPdf } from '../state/record';

// The name is at fault and not the folder, so waiting would not help.
const BAD_NAME = ['ENOTDIR', 'EEXIST', 'ENAMETOOLONG', 'EINVAL', 'EILSEQ', 'EXDEV'];

const statOf = (file: string): Promise<Stats | undefined> => fs.lstat(file).catch(unlessAbsent);
const plainStem = ({ file }: StagedPdf, id: number): string => join(dirname(file), `job-${id}`);

function twinSuffix(id: number, twins: number): string {
  if (twins === 0) return '';
  return twins === 1 ? `-${id}` : `-${id}-${twins}`;
}

/** A path that is free now and not among `claimed`. A twin gets the job's id, so that no long search is needed. */
export async function freeName(staged: StagedPdf, id: number, claimed = new Set<string>()): Promise<string> {
  try {
    const { stem } = staged;
    if (dirname(stem) !== dirname(staged.file)) await fs.mkdir(dirname(stem), { recursive: true });
    for (let twins = 0; ; twins++) {
      const name = `${stem}${twinSuffix(id, twins)}.pdf`;
      if (!claimed.has(name) && !(await statOf(name))) return name;
    }
  } catch (error) {
    if (!BAD_NAME.includes(codeOf(error)) || staged.stem === plainStem(staged, id)) throw error;
    staged.stem = plainStem(staged, id);
    return freeName(staged, id, claimed);
  }
}

/** After a crash: whether the PDF had already got its name. Someone may have moved it since. */
export async function wasPublished({ file, folderId }: StagedPdf, name: string): Promise<boolean> {
  const [temporary, named] = [await statOf(file), await statOf(name)];
  if (temporary) return temporary.nlink > 1 || temporary.ino === named?.ino;
  return named !== undefined || (await fs.stat(dirname(file)).catch(unlessAbsent))?.ino === folderId;
}

/** `taken` asks for another name, and `lost` for another PDF. The caller removes the temporary name. */
export async function publish(staged: StagedPdf, name: string, id: number): Promise<'done' | 'taken' | 'lost'> {
  try {
    await fs.link(staged.file, name);
    return 'done';
  } catch (error) {
    if (!(await statOf(staged.file))) return 'lost';
    if (codeOf(error) === 'EEXIST' || !(await statOf(dirname(name)))) return 'taken';
  }
  // Some file systems have no links. A rename would replace a file, so it must look first.
  try {
    if (await statOf(name)) return 'taken';
    await fs.rename(staged.file, name);
    return 'done';
  } catch (error) {
    if (!BAD_NAME.includes(codeOf(error)) || staged.stem === plainStem(staged, id)) throw error;
    staged.stem = plainStem(staged, id);
    return 'taken';
  }
}
