// Copies of what a job was rendered with, named by their content, so that a thousand jobs share one.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import type { FormLookup } from '../../emulator/stored-form';
import { fileProblem, readTextFile } from '../../system/files';
import { OverlayLibrary } from '../../overlays/library';
import { hexId, parseRecord } from '../../overlays/record';
import { PagesprintError } from '../../page/problems';
import type { KeptForm, Recipe } from '../operator/spool-api';
import { readKeptForm, settingsOf } from './recipe';
import { replaceWhole } from '../../system/pending-file';

const knownFiles = new Map<string, { stamp: string; name: string }>();

const digest = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex').slice(0, 24);

/** Also marks the copy as in use. */
function isKept(kept: string, name: string): boolean {
  if (!fs.existsSync(join(kept, name))) return false;
  fs.utimesSync(join(kept, name), new Date(), new Date());
  return true;
}

const sizeOf = (file: string): number | undefined => fs.statSync(file, { throwIfNoEntry: false })?.size;

/** A copy that was cut short is made again, or it would spoil every later job with the same content. */
function isKeptWhole(kept: string, name: string, size: number): boolean {
  return sizeOf(join(kept, name)) === size && isKept(kept, name);
}

function create(kept: string, name: string, write: (temporary: string) => void): void {
  try {
    replaceWhole(join(kept, name), write);
  } catch (error) {
    // Another queue's renderer may have made the same copy meanwhile.
    if (!isKept(kept, name)) throw error;
  }
}

export function keepContent(kept: string, kind: string, content: Uint8Array | string): string {
  const name = `${kind}-${digest(content)}`;
  if (isKeptWhole(kept, name, Buffer.byteLength(content))) return name;
  create(kept, name, (file) => fs.writeFileSync(file, content, { flush: true }));
  return name;
}

function reading<Value>(file: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw new PagesprintError('input', `cannot read ${file}: ${fileProblem(error)}`);
  }
}

/** For a file that a setting names, if it names one. */
export function keepFile(kept: string, file: string): string {
  if (!file) return '';
  const { size, mtimeMs, ctimeMs } = reading(file, () => fs.statSync(file));
  const stamp = [size, mtimeMs, ctimeMs].join();
  const known = knownFiles.get(file);
  if (known?.stamp === stamp && isKeptWhole(kept, known.name, size)) return known.name;
  const content = reading(file, () => fs.readFileSync(file));
  const name = keepContent(kept, 'file', content);
  knownFiles.set(file, { stamp, name });
  return name;
}

function recordText(library: string, id: number): string | undefined {
  try {
    return readTextFile(join(library, `${hexId(id)}.json`));
  } catch {
    return undefined;
  }
}

function isFormWhole(copy: string, library: string, id: number, text: string): boolean {
  if (recordText(copy, id) !== text) return false;
  const { original, prepared = original } = parseRecord(text);
  // The copy is worth keeping where it is the library's file that is cut short or gone.
  return (sizeOf(join(copy, prepared)) ?? -1) >= (sizeOf(join(library, prepared)) ?? 0);
}

/** A form's record names its files by their digests, so the record stands for the whole form. */
function keepForm(recipe: Recipe, id: number): KeptForm | undefined {
  const { kept } = recipe;
  const settings = settingsOf(recipe);
  const text = recordText(settings.overlays, id);
  const copy = `form-${digest(text ?? '')}`;
  if (text && isKept(kept, copy)) {
    if (isFormWhole(join(kept, copy), settings.overlays, id, text)) return { copy };
    fs.rmSync(join(kept, copy), { recursive: true, force: true });
  }
  try {
    if (!new OverlayLibrary(settings.overlays).lookup(settings)(id) || !text) return undefined;
  } catch (error) {
    if (error instanceof PagesprintError && error.code === 'overlay') return { problem: error.message };
    throw error;
  }
  const { original, prepared = original } = parseRecord(text);
  create(kept, copy, (folder) => {
    fs.mkdirSync(folder);
    fs.writeFileSync(join(folder, prepared), fs.readFileSync(join(settings.overlays, prepared)), { flush: true });
    fs.writeFileSync(join(folder, `${hexId(id)}.json`), text, { flush: true });
  });
  return { copy };
}

/** Reads forms from the library by way of their copies, and notes each in `forms`. */
export function keepingLookup(recipe: Recipe, forms: Record<number, KeptForm>): FormLookup {
  return (id) => {
    const form = keepForm(recipe, id);
    if (form) forms[id] = form;
    return readKeptForm(recipe, id, form);
  };
}
